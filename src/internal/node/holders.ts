/** Puts the terminal back when the process stops or ends without its finalizers, and takes it again after `fg`. */
import type { Holder } from "../io/host.js"

const holders = new Set<Holder>()

const onWindows = process.platform === "win32"
/** The signals of Ctrl-Z and Ctrl-\. Windows has neither, and no SIGCONT. */
const stops: ReadonlyArray<NodeJS.Signals> = onWindows ? [] : ["SIGTSTP", "SIGQUIT"]
const continues: ReadonlyArray<NodeJS.Signals> = onWindows ? [] : ["SIGCONT"]

const leave = (): void => {
  for (const holder of [...holders].reverse()) holder.leave()
}

const resume = (): void => {
  for (const holder of [...holders]) holder.resume()
}

const listen = (method: "on" | "off"): void => {
  process[method]("exit", leave)
  for (const signal of stops) process[method](signal, onStop)
  for (const signal of continues) process[method](signal, resume)
}

/**
 * Puts the terminal back and sends the signal again without Halyard's listener, so that it has its usual effect unless
 * the author listens too. `kill` returns after `fg`.
 */
const stop = (signal: NodeJS.Signals, target: number): void => {
  leave()
  listen("off")
  if (target === 0 || process.listenerCount(signal) === 0) process.kill(target, signal)
  if (holders.size > 0) listen("on")
  resume()
}

const onStop = (signal: NodeJS.Signals): void => stop(signal, process.pid)

/**
 * Stops the whole job, as the terminal does. If only this process stopped, a parent such as npm would go on waiting.
 */
export const suspend = (): void => {
  if (stops.length > 0) stop("SIGTSTP", 0)
}

export const hold = (holder: Holder): (() => void) => {
  if (holders.size === 0) listen("on")
  holders.add(holder)
  return () => {
    if (holders.delete(holder) && holders.size === 0) listen("off")
  }
}
