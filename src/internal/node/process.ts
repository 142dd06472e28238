/** Ties a program to the process: signals, the last of the output, and the exit status. */

import * as Exit from "effect/Exit"
import * as Cause from "#seam/Cause"
import * as Effect from "#seam/Effect"
import { interruptUnsafe } from "#seam/Fiber"
import * as ExitCode from "../../ExitCode.js"
import { StreamFailure } from "../io/services.js"
import { escapeLines } from "../text/escape.js"
import { drained, type NodeStdio } from "./world.js"

const codes = { SIGINT: ExitCode.interrupted, SIGTERM: ExitCode.terminated }
type Signal = keyof typeof codes
const signals = Object.keys(codes) as ReadonlyArray<Signal>

/** How long output may take to leave after a signal, in milliseconds. Its reader may have stopped for good. */
const lastOutputWait = 1000

export const runProcess = (io: NodeStdio, program: Effect.Effect<number>): void => {
  let received: Signal | undefined
  let finished = false

  /** Dying by the signal, and not with its code, is what stops a calling script too. */
  const dieBy = (signal: Signal): void => {
    process.emit("exit", codes[signal]) // restores the terminal and flushes
    process.removeAllListeners("exit")
    process.removeAllListeners(signal)
    if (process.platform !== "win32") process.kill(process.pid, signal)
    process.exit(codes[signal]) // on Windows, and as process 1, where the signal does not kill
  }
  const onSignal = (signal: Signal): void => {
    if (received !== undefined || finished) dieBy(signal)
    received = signal
    interruptUnsafe(fiber)
  }
  for (const signal of signals) process.on(signal, () => onSignal(signal))

  // A handler may wait on nothing that Node knows of, as `Effect.never` or a `Deferred` does.
  const keepAlive = setInterval(() => {}, 2 ** 30)
  const fiber = Effect.runFork(program)
  fiber.addObserver((exit) => {
    finished = true
    // After a signal nothing reports a finalizer that failed. One that only lost its reader needs no report.
    if (Exit.isFailure(exit) && Cause.defectsOf(exit.cause).some((defect) => !(defect instanceof StreamFailure))) {
      io.stderr.unsafeWrite(`${escapeLines(Cause.pretty(exit.cause))}\n`)
    }
    const signal = received ?? (Exit.isFailure(exit) && Cause.hasInterruptsOnly(exit.cause) ? "SIGINT" : undefined)
    const code = Exit.isSuccess(exit) ? exit.value : ExitCode.software
    if (signal !== undefined) setTimeout(dieBy, lastOutputWait, signal)
    Effect.runCallback(drained(io), {
      onExit: () => {
        clearInterval(keepAlive)
        if (signal !== undefined) dieBy(signal)
        // After success the process ends by itself, once work that the handler left running has.
        if (code !== ExitCode.success || io.stdin.holdsProcess()) process.exit(code)
      }
    })
  })
}
