import { spawn } from "@lydell/node-pty"
import { expect, onTestFinished } from "vitest"
import { cleanEnv } from "../process.js"
import { emulator } from "./screen.js"

/**
 * Runs a line of bash in a real pty, where `probe` is the program. Afterwards the shell prints the status, and whether
 * the tty is as it was.
 */
export const ptyFor =
  (program) =>
  (line, { env, flags = [] } = {}) => {
    const screen = emulator(60, 24)
    const script = `probe() { bash -c 'echo "pid $$" >&2; exec "$@"' - '${process.execPath}' '${program}' "$@"; }
    trap : INT; before=$(stty -g); ${line}; echo "status $? tty $([ "$before" = "$(stty -g)" ] && echo same || echo changed) over"; read`
    const pty = spawn("bash", ["--norc", ...flags, "-c", script], {
      cols: 60,
      rows: 24,
      env: cleanEnv({ TERM: "xterm-256color", ...env })
    })
    let raw = ""
    pty.onData((data) => {
      raw += data
      screen.terminal.write(data)
    })
    onTestFinished(() => pty.kill())
    const hidesCursor = () => raw.lastIndexOf("\x1b[?25h") < raw.lastIndexOf("\x1b[?25l")
    return {
      ...screen,
      pty,
      hidesCursor,
      raw: () => raw,
      signal: (name) => process.kill(Number(/pid (\d+)/.exec(raw)[1]), name),
      ended: async () => {
        const text = await screen.shows(" over")
        expect([hidesCursor(), screen.terminal.modes.bracketedPasteMode]).toEqual([false, false])
        return text.replace(/^pid \d+\n/, "")
      }
    }
  }
