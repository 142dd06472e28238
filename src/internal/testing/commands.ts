/** Runs a world's fakes in place of programs. */
import * as Exit from "effect/Exit"
import * as Context from "#seam/Context"
import * as Effect from "#seam/Effect"
import * as Latch from "#seam/Latch"
import type { Scope } from "#seam/Scope"
import type { Disk } from "../disk/disk.js"
import { concat, readToEnd, toBytes, toText } from "../io/read.js"
import { Env, type Reader, Stdio, type StdioService } from "../io/services.js"
import type { Platform } from "../platform/services.js"
import type { World } from "../prompt/world.js"
import { type Child, type Ending, type Launch, type Launcher, missing } from "../seam/child.js"
import { errorAtStart, isFoundWithoutPath } from "./starting.js"

/** A program that was started. */
export interface Spawned {
  readonly command: string
  readonly args: ReadonlyArray<string>
  readonly cwd: string
}

/** What a fake program is given. */
export interface Call {
  readonly args: ReadonlyArray<string>
  readonly cwd: string
  readonly env: Readonly<Record<string, string>>
  /** All of its input. The world's own stdin is used up only by a fake that looks at this. */
  readonly stdin: string
}

/** What a fake program prints, and how it ends: with nothing and 0 unless told. */
export interface Outcome {
  readonly stdout?: string | Uint8Array | undefined
  readonly stderr?: string | Uint8Array | undefined
  readonly exitCode?: number | undefined
}

/** A fake program. As an Effect it may use the world's files and sleep, and its failure is a defect of the test. */
export type Fake = (
  call: Call
  // biome-ignore lint/suspicious/noConfusingVoidType: a fake that only writes a file returns nothing
) => Outcome | void | Effect.Effect<Outcome | void, unknown, World | Platform>

export type Fakes = Readonly<Record<string, Fake>>

const signalNumbers: Readonly<Record<string, number>> = { SIGHUP: 1, SIGINT: 2, SIGQUIT: 3, SIGKILL: 9, SIGTERM: 15 }

const endedBy = (signal: string): Ending => ({ status: 128 + (signalNumbers[signal] ?? 0), signal })

/** The fake for a program's name or path. */
export const fakeFor = (fakes: Fakes, disk: Disk, command: string): Fake | undefined => {
  const name = command.split(disk.paths.sep === "/" ? "/" : /[\\/]/).at(-1) ?? ""
  const key = [command, name, name.replace(/\.(exe|cmd|bat|com)$/i, "")].find((other) => Object.hasOwn(fakes, other))
  return key === undefined ? undefined : fakes[key]
}

/** Calls the fake with the rest of an inherited stdin, and hands that back unless the fake has looked at it. */
const callInheriting = (stdin: Reader, call: (input: () => string) => Effect.Effect<Outcome>): Effect.Effect<Outcome> =>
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

const childOf = (
  pid: number,
  launch: Launch,
  io: StdioService,
  call: (input: () => string) => Effect.Effect<Outcome>
): Effect.Effect<Child, never, Scope> =>
  Effect.gen(function* () {
    const input: Array<Uint8Array> = []
    const hasInput = Latch.makeUnsafe(launch.stdin !== "pipe")
    const killed = Latch.makeUnsafe(false)
    const ended = Latch.makeUnsafe(false)
    const piped: { stdout?: Uint8Array | undefined; stderr?: Uint8Array | undefined } = {}
    let stage: "waiting" | "fed" | "called" = "waiting"
    let result: Exit.Exit<Ending> | undefined
    let signal = "SIGTERM"

    const run = Effect.gen(function* () {
      yield* hasInput.await
      stage = "called"
      const outcome = yield* launch.stdin === "inherit"
        ? callInheriting(io.stdin, call)
        : call(() => toText([concat(input)]))
      for (const name of ["stdout", "stderr"] as const) {
        const data = outcome[name]
        const route = launch[name]
        if (!data?.length || route === "ignore") continue
        if (route === "pipe") piped[name] = toBytes(data)
        else yield* io[route === "stderr" ? route : name].write(data)
      }
      return { status: outcome.exitCode ?? 0 }
    })
    const byKill = Effect.map(killed.await, () => endedBy(signal))
    const finish = (exit: Exit.Exit<Ending>): Effect.Effect<void> =>
      Effect.sync(() => {
        result ??= exit
        Latch.openUnsafe(ended)
      })
    yield* Effect.addFinalizer(() => finish(Exit.succeed(endedBy("SIGTERM"))))
    const life = Effect.flatMap(Effect.exit(Effect.raceFirst(run, byKill)), finish)
    // On Effect 3 a fork from a finalizer is uninterruptible, and its scope could never close.
    yield* Effect.forkScoped(Effect.interruptible(life))

    // A real program that needs no input ends without it. So the fake is called unless a forked writer begins within a
    // few turns.
    const asked = Effect.gen(function* () {
      for (let turn = 0; turn < 20 && stage === "waiting"; turn++) yield* Effect.yieldNow
      if (stage === "waiting") Latch.openUnsafe(hasInput)
    })
    const ending = Effect.flatMap(Effect.andThen(asked, ended.await), () => result as Exit.Exit<Ending>)
    const take = (name: keyof typeof piped): Child["stdout"] =>
      Effect.map(ending, () => {
        const bytes = piped[name]
        piped[name] = undefined
        return bytes
      })
    const write = (bytes: Uint8Array): Effect.Effect<void> => Effect.sync(() => void input.push(bytes.slice()))
    const begin = Effect.suspend(() => {
      if (stage === "called" && launch.stdin === "pipe")
        return Effect.die(
          new Error(`Halyard: the fake "${launch.command}" has run, so write its input before you wait for it`)
        )
      stage = "fed"
      return Effect.succeed(write)
    })
    return {
      pid,
      ending,
      isRunning: Effect.map(asked, () => result === undefined),
      kill: (name) =>
        Effect.suspend(() => {
          signal = name
          Latch.openUnsafe(killed)
          return ended.await
        }),
      feed: Effect.acquireRelease(begin, () => Effect.sync(() => Latch.openUnsafe(hasInput))),
      stdout: take("stdout"),
      stderr: take("stderr")
    }
  })

const throughShell = (launch: Launch): Launch =>
  launch.shell
    ? {
        ...launch,
        command: launch.shell === true ? "sh" : launch.shell,
        args: ["-c", [launch.command, ...launch.args].join(" ")]
      }
    : launch

export const fakeLauncher =
  (fakes: Fakes, disk: Disk, spawned: Array<Spawned>, world: () => Context.Context<World | Platform>): Launcher =>
  (given) =>
    Effect.gen(function* () {
      const launch = throughShell(given)
      const { command, args, cwd, env } = launch
      const context = Context.merge(world(), yield* Effect.context<never>())
      const fake = fakeFor(fakes, disk, command)
      const error = errorAtStart(disk, launch)
      if (error !== undefined) return yield* Effect.fail(error)
      // A command that drops PATH would not find its program. That can be checked only if the world has a PATH.
      const hasLostPath = env.PATH === undefined && Context.get(context, Env).get("PATH") !== undefined
      const isOutOfReach = hasLostPath && !isFoundWithoutPath(disk, command)
      if (fake === undefined || isOutOfReach) return yield* Effect.fail(missing(command))
      const call = (input: () => string): Effect.Effect<Outcome> =>
        Effect.suspend(() => {
          const outcome = fake(Object.defineProperty({ args, cwd, env, stdin: "" }, "stdin", { get: input }))
          return Effect.isEffect(outcome) ? Effect.orDie(Effect.provide(outcome, context)) : Effect.succeed(outcome)
        }).pipe(Effect.map((outcome) => outcome ?? {}))
      return yield* childOf(1000 + spawned.push({ command, args, cwd }), launch, Context.get(context, Stdio), call)
    })
