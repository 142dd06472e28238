/** The terminal's settings beyond raw mode, which only `stty` can read and write. */
import { fs } from "./builtIns.js"
import { isInForeground } from "./processTable.js"
import { runTool } from "./tools.js"

/** Runs `stty`, unless the process is in the background, where a change to the terminal would stop the whole job. */
const stty = (setting: string): string | undefined => {
  if (process.platform === "win32" || !isInForeground()) return undefined
  try {
    const terminal = fs.openSync("/dev/tty", "r")
    const { output } = runTool("stty", [setting], terminal)
    fs.closeSync(terminal)
    return output
  } catch {
    return undefined
  }
}

/** Gives the function that restores the present settings; undefined without a terminal. */
export const saveMode = (): (() => void) | undefined => {
  const saved = stty("-g")
  return saved === undefined ? undefined : () => void stty(saved)
}

/** Turns the echo off until the returned function is called. What is typed still waits for its reader. */
export const muteEcho = (): (() => void) | undefined => {
  const restore = saveMode()
  if (restore !== undefined) stty("-echo")
  return restore
}
