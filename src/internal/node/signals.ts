/** Decides what each signal means: end the run, end the process at once, or nothing. */
import * as ExitCode from "../../ExitCode.js"

export const statusOf = {
  SIGINT: ExitCode.interrupted,
  SIGTERM: ExitCode.terminated,
  SIGHUP: ExitCode.hangUp,
  SIGBREAK: 149
}

export type Signal = keyof typeof statusOf

/** Milliseconds within which a repeat is the same press: npm passes on a Ctrl-C that the terminal has sent to both. */
const samePress = 1000

let handOvers = 0
/** When a Ctrl-C was last left to a child. */
let leftAt = Number.NEGATIVE_INFINITY

const leaveToChild = (signal: NodeJS.Signals): void => {
  if (signal === "SIGINT") leftAt = performance.now()
}

/** As `system` does in C: Ctrl-C and Ctrl-\ are the child's, until the returned function is called. */
export const leaveKeysToChild = (): (() => void) => {
  const keys = process.platform === "win32" ? (["SIGINT"] as const) : (["SIGINT", "SIGQUIT"] as const)
  handOvers++
  for (const key of keys) process.on(key, leaveToChild)
  return () => {
    handOvers--
    for (const key of keys) process.off(key, leaveToChild)
  }
}

/** The `signal-exit` package listens only to run its hooks, and acts only where it is alone. */
const passiveListeners = (): number =>
  (Reflect.get(globalThis, Symbol.for("signal-exit: emitter"))?.count ?? 0) +
  (Reflect.get(process, "__signal_exit_emitter__")?.count ?? 0)

/** A server may listen for SIGHUP itself, to reload. */
const isAnothers = (signal: Signal): boolean => {
  if (signal === "SIGINT") return handOvers > 0 || performance.now() - leftAt < samePress
  return signal !== "SIGTERM" && process.listenerCount(signal) - passiveListeners() > 1
}

export const onSignals = (first: (signal: Signal) => void, again: (signal: Signal) => void): void => {
  const firstAt = new Map<Signal, number>()
  const onSignal = (signal: Signal): void => {
    if (isAnothers(signal)) return
    const earlier = firstAt.get(signal)
    if (earlier === undefined) firstAt.set(signal, performance.now())
    if (earlier !== undefined) {
      if (performance.now() - earlier > samePress) again(signal)
    } else if (firstAt.size === 1) first(signal)
    // A window that closes during the cleanup, or systemd's SIGHUP after its SIGTERM, is nobody's impatience.
    else if (signal !== "SIGHUP") again(signal)
  }
  for (const signal of Object.keys(statusOf) as Array<Signal>) {
    if (signal !== "SIGBREAK" || process.platform === "win32") process.prependListener(signal, () => onSignal(signal))
  }
}

/** Dying by the signal, and not with its code, is what stops a calling script too. */
export const dieBy = (signal: Signal): void => {
  process.emit("exit", statusOf[signal]) // restores the terminal
  process.removeAllListeners("exit")
  process.removeAllListeners(signal)
  if (process.platform !== "win32") process.kill(process.pid, signal)
  process.exit(statusOf[signal]) // on Windows, and as process 1, where the signal does not kill
}
