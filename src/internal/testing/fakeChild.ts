/** Gives one call of a fake the streams, the signals and the end of a child process. */
import * as Exit from "effect/Exit"
import * as Effect from "#seam/Effect"
import * as Latch from "#seam/Latch"
import type { Scope } from "#seam/Scope"
import { concat, readToEnd, toBytes, toText } from "../io/read.js"
import type { Reader, StdioService } from "../io/services.js"
import type { Child, Ending, Launch } from "../seam/child.js"

/** What a fake program prints, and how it ends: with nothing and 0 unless told. */
export interface Outcome {
  readonly stdout?: string | Uint8Array | undefined
  readonly stderr?: string | Uint8Array | undefined
  readonly exitCode?: number | undefined
}

type CallFake = (input: () => string) => Effect.Effect<Outcome>

const signalNumbers: Readonly<Record<string, number>> = { SIGHUP: 1, SIGINT: 2, SIGQUIT: 3, SIGKILL: 9, SIGTERM: 15 }

const endedBy = (signal: string): Ending => ({ status: 128 + (signalNumbers[signal] ?? 0), signal })

/** Calls the fake with the rest of an inherited stdin, and hands that back unless the fake has looked at it. */
const callInheriting = (stdin: Reader, call: CallFake): Effect.Effect<Outcome> =>
  Effect.gen(function* () {
    const text = stdin.isTerminal ? "" : yield* readToEnd(stdin)
    let wasRead = false
    const outcome = yield* call(() => {
      wasRead = true
      return text
    })
    if (!wasRead) stdin.unread(toBytes(text))
    return outcome
  })

interface Input {
  readonly feed: Child["feed"]
  /** Waits for the end of the input, and calls the fake with it. */
  readonly call: Effect.Effect<Outcome>
  /** A real program that needs no input ends without it. So this ends the input, unless a forked writer begins soon. */
  readonly endUnlessFed: Effect.Effect<void>
}

const inputOf = (launch: Launch, stdin: Reader, call: CallFake): Input => {
  const chunks: Array<Uint8Array> = []
  const complete = Latch.makeUnsafe(launch.stdin !== "pipe")
  let stage: "waiting" | "fed" | "called" = "waiting"
  const write = (bytes: Uint8Array): Effect.Effect<void> => Effect.sync(() => void chunks.push(bytes.slice()))
  const begin = Effect.suspend(() => {
    if (stage === "called" && launch.stdin === "pipe")
      return Effect.die(
        new Error(`Halyard: the fake "${launch.command}" has run, so write its input before you wait for it`)
      )
    stage = "fed"
    return Effect.succeed(write)
  })
  return {
    feed: Effect.acquireRelease(begin, () => Effect.sync(() => Latch.openUnsafe(complete))),
    call: Effect.flatMap(complete.await, () => {
      stage = "called"
      return launch.stdin === "inherit" ? callInheriting(stdin, call) : call(() => toText([concat(chunks)]))
    }),
    endUnlessFed: Effect.gen(function* () {
      for (let turn = 0; turn < 20 && stage === "waiting"; turn++) yield* Effect.yieldNow
      if (stage === "waiting") Latch.openUnsafe(complete)
    })
  }
}

/** What waits in the child's pipes. */
type Piped = Map<"stdout" | "stderr", Uint8Array>

/** Sends what the fake has printed where the launch says. */
const deliver = (outcome: Outcome, launch: Launch, io: StdioService, piped: Piped): Effect.Effect<Ending> =>
  Effect.gen(function* () {
    for (const name of ["stdout", "stderr"] as const) {
      const data = outcome[name]
      const route = launch[name]
      if (!data?.length || route === "ignore") continue
      if (route === "pipe") piped.set(name, toBytes(data))
      else yield* io[route === "stderr" ? route : name].write(data)
    }
    return { status: outcome.exitCode ?? 0 }
  })

interface Life extends Pick<Child, "ending" | "kill"> {
  readonly isOver: () => boolean
}

/** Runs the work in a fiber of its own, until it ends, is killed, or the scope closes. */
const lifeOf = (work: Effect.Effect<Ending>): Effect.Effect<Life, never, Scope> =>
  Effect.gen(function* () {
    const killed = Latch.makeUnsafe(false)
    const ended = Latch.makeUnsafe(false)
    let result: Exit.Exit<Ending> | undefined
    let signal = "SIGTERM"
    const finish = (exit: Exit.Exit<Ending>): Effect.Effect<void> =>
      Effect.sync(() => {
        result ??= exit
        Latch.openUnsafe(ended)
      })
    yield* Effect.addFinalizer(() => finish(Exit.succeed(endedBy("SIGTERM"))))
    const byKill = Effect.map(killed.await, () => endedBy(signal))
    // On Effect 3 a fork from a finalizer is uninterruptible, and its scope could never close.
    yield* Effect.forkScoped(Effect.interruptible(Effect.flatMap(Effect.exit(Effect.raceFirst(work, byKill)), finish)))
    return {
      ending: Effect.flatMap(ended.await, () => result as Exit.Exit<Ending>),
      isOver: () => result !== undefined,
      kill: (name) =>
        Effect.suspend(() => {
          signal = name
          Latch.openUnsafe(killed)
          return ended.await
        })
    }
  })

export const fakeChild = (
  pid: number,
  launch: Launch,
  io: StdioService,
  call: CallFake
): Effect.Effect<Child, never, Scope> =>
  Effect.gen(function* () {
    const input = inputOf(launch, io.stdin, call)
    const piped: Piped = new Map()
    const life = yield* lifeOf(Effect.flatMap(input.call, (outcome) => deliver(outcome, launch, io, piped)))
    const ending = Effect.andThen(input.endUnlessFed, life.ending)
    const take = (name: "stdout" | "stderr"): Child["stdout"] =>
      Effect.map(ending, () => {
        const bytes = piped.get(name)
        piped.delete(name)
        return bytes
      })
    return {
      pid,
      ending,
      isRunning: Effect.map(input.endUnlessFed, () => !life.isOver()),
      kill: life.kill,
      feed: input.feed,
      stdout: take("stdout"),
      stderr: take("stderr")
    }
  })
