/** Ties a program to the process: signals, stray exceptions, the last of the output, and the exit status. */
import * as Exit from "effect/Exit"
import * as Cause from "#seam/Cause"
import * as Effect from "#seam/Effect"
import { interruptUnsafe } from "#seam/Fiber"
import * as ExitCode from "../../ExitCode.js"
import { StreamFailure } from "../io/services.js"
import { escapeLines } from "../text/escape.js"
import { masked, Secrets } from "../text/secrets.js"
import { afterPendingSignals, childsSignalFor, dieBy, onSignals, type Signal, statusOf } from "./signals.js"
import { drained, type NodeWorld } from "./world.js"

/** How long output may take to leave after a signal, in milliseconds. Its reader may have stopped for good. */
const lastOutputWait = 1000

const printUnexpected = ({ io, secrets }: NodeWorld, cause: Cause.Cause<unknown>): void =>
  io.stderr.unsafeWrite(`unexpected error: ${escapeLines(masked(Cause.pretty(cause), secrets, "parts"))}\n`)

/** If the author listens for such exceptions too, that listener decides what happens, as it would without Halyard. */
const onUncaught = (listener: (error: unknown) => void): void => {
  const isAlone = (event: string): boolean => process.listenerCount(event) === 1
  process.prependListener("uncaughtException", (error) => isAlone("uncaughtException") && listener(error))
  // Node and Deno raise a rejection that nothing handles as such an exception. Bun does not.
  if ("bun" in process.versions)
    process.prependListener(
      "unhandledRejection",
      (error) => isAlone("unhandledRejection") && process.emit("uncaughtException", error as Error)
    )
}

/** How the process ends: by the signal, if there is one. */
interface End {
  readonly code: number
  readonly signal?: Signal | undefined
}

/** `forced` is the status that a signal or an exception has set, and `received` that signal. */
const endOf = (exit: Exit.Exit<number>, forced: number | undefined, received: Signal | undefined): End => {
  if (Exit.isSuccess(exit)) return { code: forced ?? exit.value, signal: received }
  if (forced !== undefined || !Cause.hasInterruptsOnly(exit.cause)) return { code: ExitCode.software, signal: received }
  const asked = Cause.interruptCodeOf(exit.cause)
  return asked === undefined ? { code: ExitCode.interrupted, signal: "SIGINT" } : { code: asked }
}

/** After a signal, a finalizer's defect is reported only here. A broken stream is not worth a report. */
const printDefects = (world: NodeWorld, cause: Cause.Cause<unknown>): void => {
  if (Cause.defectsOf(cause).some((defect) => !(defect instanceof StreamFailure))) printUnexpected(world, cause)
}

/** Ends the process once its output has left. After a success it calls `stay`, and the process ends when its work has. */
const finish = (world: NodeWorld, { code, signal = childsSignalFor(code) }: End, stay: () => void): void => {
  const { io, events } = world
  for (const crash of events.crashes.splice(0)) printUnexpected(world, Cause.die(crash))
  if (signal !== undefined) setTimeout(dieBy, lastOutputWait, signal)
  Effect.runCallback(drained(io), {
    onExit: () => {
      if (signal !== undefined) dieBy(signal)
      if (code !== ExitCode.success || io.stdin.holdsProcess()) process.exit(code)
      stay()
    }
  })
}

/** `reported` holds the failures that the program has printed itself. */
export const runProcess = (world: NodeWorld, program: Effect.Effect<number>, reported: ReadonlySet<unknown>): void => {
  const { io, events } = world
  let received: Signal | undefined
  let finished = false

  const interrupt = (): void => {
    io.stdout.stopWaiting()
    io.stderr.stopWaiting()
    // An exception can be thrown while the first steps of the fiber run.
    queueMicrotask(() => interruptUnsafe(fiber))
  }
  const stopListening = onSignals((signal) => {
    if (finished) dieBy(signal)
    received = signal
    events.status = statusOf[signal]
    interrupt()
  }, dieBy)
  onUncaught((error) => {
    events.status ??= ExitCode.software
    events.crashes.push(error)
    if (finished) finish(world, { code: ExitCode.software }, stepBack)
    else interrupt()
  })

  // Without a timer, Node would exit while a handler waits on `Effect.never` or a `Deferred`.
  const keepAlive = setInterval(() => {}, 2 ** 30)
  /** Work that the handler left running, such as a server, has the signals from now on. */
  const stepBack = (): void => {
    clearInterval(keepAlive)
    afterPendingSignals(() => {
      stopListening()
      // Once a signal has had a listener, Node no longer makes the pipes blocking again when that signal ends it.
      io.stdout.makeBlocking()
      io.stderr.makeBlocking()
    })
  }

  const fiber = Effect.runFork(Effect.provideService(program, Secrets, world.secrets))
  fiber.addObserver((exit) => {
    finished = true
    if (Exit.isFailure(exit)) printDefects(world, Cause.without(exit.cause, reported))
    finish(world, endOf(exit, events.status, received), stepBack)
  })
}
