/** Decides what each signal means: end the run, end the process at once, or nothing. */
import * as ExitCode from "../../ExitCode.js"
import { resetStdio } from "./reset.js"

export const statusOf = {
  SIGINT: ExitCode.interrupted,
  SIGTERM: ExitCode.terminated,
  SIGHUP: ExitCode.hangUp,
  SIGQUIT: 131,
  SIGBREAK: 149
}

export type Signal = keyof typeof statusOf

/** Milliseconds within which a repeat is the same press: npm passes on a Ctrl-C that the terminal has sent to both. */
const samePress = 1000

/** What the run and the children that have its terminal know of each other's signals. */
interface Shared {
  /** Set during a hand-over. It is told of a signal that is about to end the run. */
  warnChildren?: ((signal: Signal) => void) | undefined
  /** Set during `Node.runMain`. */
  endRun?: ((signal: Signal) => void) | undefined
  /** When a Ctrl-C was last left to a child. */
  leftAt: number
  /** The signal that killed the last child that had the terminal. */
  killer?: Signal | undefined
}

export const signals: Shared = { leftAt: Number.NEGATIVE_INFINITY }

/** Waits two turns of the event loop, in which a signal that one of Node's threads has taken reaches its listeners. */
export const afterPendingSignals = (then: () => void): void => {
  setImmediate(() => setImmediate(then))
}

/** The `signal-exit` package listens only to run its hooks, and acts only where it is alone. */
const passiveListeners = (): number =>
  (Reflect.get(globalThis, Symbol.for("signal-exit: emitter"))?.count ?? 0) +
  (Reflect.get(process, "__signal_exit_emitter__")?.count ?? 0)

/** Whether the author listens beside Halyard, as a server does for SIGHUP, to reload. */
export const hasOtherListener = (signal: NodeJS.Signals): boolean =>
  process.listenerCount(signal) - passiveListeners() > 1

const isLeftToOthers = (signal: Signal): boolean => {
  if (signal === "SIGINT") return signals.warnChildren !== undefined || performance.now() - signals.leftAt < samePress
  return signal !== "SIGTERM" && hasOtherListener(signal)
}

const ending: ReadonlyArray<Signal> =
  process.platform === "win32" ? ["SIGINT", "SIGTERM", "SIGHUP", "SIGBREAK"] : ["SIGINT", "SIGTERM", "SIGHUP"]

/** Listens until the returned function is called. */
export const onSignals = (first: (signal: Signal) => void, again: (signal: Signal) => void): (() => void) => {
  const firstAt = new Map<Signal, number>()
  const endRun = (signal: Signal): void => {
    const earlier = firstAt.get(signal)
    if (earlier !== undefined) {
      if (performance.now() - earlier > samePress) again(signal)
      return
    }
    firstAt.set(signal, performance.now())
    if (firstAt.size === 1) {
      signals.warnChildren?.(signal)
      first(signal)
    }
    // A second signal ends the process at once, unless it is SIGHUP: that comes when the window closes during the
    // cleanup, or from systemd after its SIGTERM.
    else if (signal !== "SIGHUP") again(signal)
  }
  const listeners = ending.map((signal) => [signal, () => isLeftToOthers(signal) || endRun(signal)] as const)
  for (const [signal, listener] of listeners) process.prependListener(signal, listener)
  signals.endRun = endRun
  return () => {
    for (const [signal, listener] of listeners) process.off(signal, listener)
    signals.endRun = undefined
  }
}

/** If a signal killed a child and the run ends with that child's status, the process should die by the same signal. */
export const childsSignalFor = (status: number): Signal | undefined =>
  signals.killer !== undefined && statusOf[signals.killer] === status ? signals.killer : undefined

/** Ends the process by the signal itself. A calling script would carry on after a plain exit with the same status. */
export const dieBy = (signal: Signal): void => {
  process.emit("exit", statusOf[signal]) // restores what Halyard has changed of the terminal
  process.removeAllListeners("exit")
  resetStdio()
  process.removeAllListeners(signal)
  if (process.platform !== "win32") process.kill(process.pid, signal)
  process.exit(statusOf[signal]) // on Windows, and as process 1, where the signal does not kill
}
