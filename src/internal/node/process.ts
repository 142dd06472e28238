/** Ties a program to the process: signals, stray exceptions, the last of the output, and the exit status. */
import * as Exit from "effect/Exit"
import * as Cause from "#seam/Cause"
import * as Effect from "#seam/Effect"
import { interruptUnsafe } from "#seam/Fiber"
import * as ExitCode from "../../ExitCode.js"
import { StreamFailure } from "../io/services.js"
import { escapeLines, maskPasswords } from "../text/escape.js"
import { childsSignalFor, dieBy, onSignals, type Signal, statusOf } from "./signals.js"
import { drained, type NodeWorld } from "./world.js"

/** How long output may take to leave after a signal, in milliseconds. Its reader may have stopped for good. */
const lastOutputWait = 1000

/** `reported` holds the failures that the program has printed itself. */
export const runProcess = (
  { io, mishaps }: NodeWorld,
  program: Effect.Effect<number>,
  reported: ReadonlySet<unknown>
): void => {
  let received: Signal | undefined
  let finished = false

  const print = (cause: Cause.Cause<unknown>): void =>
    io.stderr.unsafeWrite(`unexpected error: ${escapeLines(maskPasswords(Cause.pretty(cause)))}\n`)
  const interrupt = (): void => {
    io.stdout.stopWaiting()
    io.stderr.stopWaiting()
    // An exception can be thrown while the first steps of the fiber run.
    queueMicrotask(() => interruptUnsafe(fiber))
  }
  const stopListening = onSignals((signal) => {
    if (finished) dieBy(signal)
    received = signal
    mishaps.status = statusOf[signal]
    interrupt()
  }, dieBy)

  const onCrash = (error: unknown): void => {
    mishaps.status ??= ExitCode.software
    mishaps.crashes.push(error)
    if (finished) end(ExitCode.software)
    else interrupt()
  }
  // If the author listens for the event too, that listener decides what happens, as it would without Halyard.
  const isAlone = (event: string): boolean => process.listenerCount(event) === 1
  process.prependListener("uncaughtException", (error) => isAlone("uncaughtException") && onCrash(error))
  // Node and Deno raise a rejection that nothing handles as such an exception. Bun does not.
  if ("bun" in process.versions)
    process.prependListener(
      "unhandledRejection",
      (error) => isAlone("unhandledRejection") && process.emit("uncaughtException", error as Error)
    )

  /** Work that the handler left running, such as a server, has the signals from now on. */
  const leave = (): void => {
    stopListening()
    // Once a signal has had a listener, Node no longer makes the pipes blocking again when that signal ends it.
    io.stdout.makeBlocking()
    io.stderr.makeBlocking()
  }

  const end = (code: number, signal = childsSignalFor(code)): void => {
    for (const crash of mishaps.crashes.splice(0)) print(Cause.die(crash))
    if (signal !== undefined) setTimeout(dieBy, lastOutputWait, signal)
    Effect.runCallback(drained(io), {
      onExit: () => {
        clearInterval(keepAlive)
        if (signal !== undefined) dieBy(signal)
        // After success the process ends by itself, once work that the handler left running has.
        if (code !== ExitCode.success || io.stdin.holdsProcess()) process.exit(code)
        // Two turns of the event loop let a signal that has already arrived reach its listener before that is removed.
        setImmediate(() => setImmediate(leave))
      }
    })
  }

  // Without a timer, Node would exit while a handler waits on `Effect.never` or a `Deferred`.
  const keepAlive = setInterval(() => {}, 2 ** 30)
  const fiber = Effect.runFork(program)
  fiber.addObserver((exit) => {
    finished = true
    if (Exit.isSuccess(exit)) return end(mishaps.status ?? exit.value, received)
    // After a signal, a finalizer's defect is reported only here. A broken stream is not worth a report.
    const news = Cause.without(exit.cause, reported)
    if (Cause.defectsOf(news).some((defect) => !(defect instanceof StreamFailure))) print(news)
    if (mishaps.status !== undefined || !Cause.hasInterruptsOnly(exit.cause)) return end(ExitCode.software, received)
    const asked = Cause.interruptCodeOf(exit.cause)
    end(asked ?? ExitCode.interrupted, asked === undefined ? "SIGINT" : undefined)
  })
}
