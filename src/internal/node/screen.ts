/** Gives the terminal its cursor back when the process stops or ends without running its finalizers. */
import { eraseDown, pasteOff, releaseScreen, takeScreen } from "../text/ansi.js"
import type { NodeWriter } from "./writer.js"

/** Ctrl-Z and Ctrl-\. Windows has neither. */
const signals = process.platform === "win32" ? [] : (["SIGTSTP", "SIGQUIT"] as const)

/** Returns the function to call at exit. */
export const guardScreen = (stderr: NodeWriter): (() => void) => {
  let isTaken = false
  const restore = (): void => {
    if (isTaken) stderr.unsafeWrite(eraseDown + pasteOff + releaseScreen)
    stderr.flush()
  }
  const onSignal = (signal: NodeJS.Signals): void => {
    restore()
    process.off(signal, onSignal)
    // Without the listener the signal does what it usually does, unless the author has one too.
    if (process.listenerCount(signal) === 0) process.kill(process.pid, signal)
    stderr.unsafeWrite(takeScreen)
  }
  stderr.onWrite((data) => {
    if (data !== takeScreen && data !== releaseScreen) return
    isTaken = data === takeScreen
    for (const signal of signals) {
      process.off(signal, onSignal)
      if (isTaken) process.on(signal, onSignal)
    }
  })
  return restore
}
