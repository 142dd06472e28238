import xterm from "@xterm/headless"
import * as Queue from "effect/Queue"
import { Stdio } from "effect-halyard"
import * as Testing from "effect-halyard/Testing"
import * as Effect from "#seam/Effect"
import { until } from "../process.js"

/** A terminal emulator, and what it shows, scrollback included. */
export const emulator = (columns, rows) => {
  const terminal = new xterm.Terminal({
    cols: columns,
    rows,
    allowProposedApi: true,
    convertEol: true,
    scrollback: 10_000
  })
  const text = async () => {
    await new Promise((resolve) => terminal.write("", resolve))
    const buffer = terminal.buffer.active
    const lines = Array.from({ length: buffer.length }, (_, index) =>
      buffer.getLine(index).translateToString(true).trimEnd()
    )
    return lines.join("\n").trimEnd()
  }
  let last = ""
  const shows = async (wanted) => {
    await until(
      async () => (last = await text()).includes(wanted),
      () => `${wanted} in:\n${last}`
    )
    return last
  }
  return { terminal, text, shows }
}

/** Runs an effect against an emulator, in a world whose keys the test presses while it runs. */
export const onScreen = (effect, { columns = 60, rows = 24, env } = {}) => {
  const screen = emulator(columns, rows)
  const keys = Effect.runSync(Queue.unbounded())
  const resized = new Set()
  const state = { raw: false, writes: 0, idle: false }
  const result = Effect.gen(function* () {
    const io = yield* Stdio.Stdio
    const size = () => ({ columns: screen.terminal.cols, rows: screen.terminal.rows })
    const writer = (base) => {
      const unsafeWrite = (data) => {
        base.unsafeWrite(data)
        state.writes++
        screen.terminal.write(data)
      }
      const onResize = (listener) => resized.add(listener) && (() => resized.delete(listener))
      return Object.defineProperty(
        { ...base, unsafeWrite, onResize, write: (data) => Effect.sync(() => unsafeWrite(data)) },
        "size",
        { get: size }
      )
    }
    const pressed = Effect.suspend(() => {
      state.idle = true
      return Queue.take(keys)
    })
    const read = Effect.flatMap(io.stdin.read, (bytes) => (bytes ? Effect.succeed(bytes) : pressed))
    const stdin = { ...io.stdin, read, setRawMode: (raw) => (state.raw = raw) }
    return yield* Effect.provideService(effect, Stdio.Stdio, {
      ...io,
      stdin,
      stdout: writer(io.stdout),
      stderr: writer(io.stderr)
    })
  }).pipe(Effect.provide(Testing.layer({ terminal: {}, env })), Effect.runPromiseExit)

  let ended = false
  result.then(() => (ended = true))
  const settled = () => until(() => state.idle || ended, "the prompt")
  return {
    ...screen,
    state,
    result,
    value: () => result.then(Effect.runPromise),
    /** Presses keys one by one, and gives the screen. */
    press: async (...sequences) => {
      await settled()
      for (const sequence of sequences) {
        state.idle = false
        Effect.runSync(Queue.offer(keys, typeof sequence === "string" ? new TextEncoder().encode(sequence) : sequence))
        await settled()
      }
      return screen.text()
    },
    resize: async (width, height = rows) => {
      await screen.text()
      screen.terminal.resize(width, height)
      for (const listener of resized) listener()
      return screen.text()
    }
  }
}

export const key = {
  up: "\x1b[A",
  down: "\x1b[B",
  right: "\x1b[C",
  left: "\x1b[D",
  home: "\x1b[H",
  end: "\x1bOF",
  delete: "\x1b[3~",
  backspace: "\x7f",
  enter: "\r",
  escape: "\x1b"
}

export const choices = (...labels) => labels.map((label) => ({ label, value: label.toLowerCase() }))
