/** Makes Effect's `Terminal` and `Stdio`. Loaded on first use. */
import type { Done } from "effect/Cause"
import * as Effect from "effect/Effect"
import * as Queue from "effect/Queue"
import * as Sink from "effect/Sink"
import * as Stdio from "effect/Stdio"
import * as Terminal from "effect/Terminal"
import type { Size, TerminalParts, UserInput } from "../terminal.js"
import { until } from "./Stream.js"

const terminalOf = (parts: TerminalParts): Terminal.Terminal =>
  Terminal.make({
    columns: Effect.map(parts.size, (size) => size?.columns ?? 0),
    rows: Effect.map(parts.size, (size) => size?.rows ?? 0),
    size: Effect.gen(function* () {
      const sizes = yield* Effect.acquireRelease(Queue.sliding<Size, Done>(1), Queue.end)
      Queue.offerUnsafe(sizes, (yield* parts.size) ?? { columns: 0, rows: 0 })
      yield* parts.onResize((size) => Queue.offerUnsafe(sizes, size))
      return sizes
    }),
    readInput: Effect.gen(function* () {
      const keys = yield* Queue.make<UserInput, Done>()
      const read = parts.readKeys((key) => Queue.offerUnsafe(keys, key), { endsAtEscape: true })
      // The scope must be able to stop the reader, even if it was started where nothing can be interrupted.
      yield* Effect.forkScoped(Effect.ensuring(Effect.interruptible(read), Queue.end(keys)), { startImmediately: true })
      return keys
    }),
    readLine: Effect.flatMap(parts.readLine, (line) =>
      line === undefined ? Effect.fail(new Terminal.QuitError({})) : Effect.succeed(line)
    ),
    display: (text) => parts.write("stdout", text)
  })

const writerOf =
  (parts: TerminalParts, stream: "stdout" | "stderr") =>
  (data: string | Uint8Array): Effect.Effect<void> =>
    parts.write(stream, data)

export const make = (
  parts: TerminalParts,
  argv: ReadonlyArray<string>
): { readonly terminal: Terminal.Terminal; readonly stdio: Stdio.Stdio } => ({
  terminal: terminalOf(parts),
  stdio: Stdio.make({
    args: Effect.succeed(argv),
    stdin: until(parts.read),
    stdout: () => Sink.forEach(writerOf(parts, "stdout")),
    stderr: () => Sink.forEach(writerOf(parts, "stderr")),
    stdinIsTerminal: parts.isTerminal("stdin"),
    stdoutIsTerminal: parts.isTerminal("stdout"),
    stderrIsTerminal: parts.isTerminal("stderr")
  })
})
