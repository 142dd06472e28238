import * as Option from "effect/Option"
import * as Effect from "#seam/Effect"
import * as Stream from "#seam/Stream"
import * as major from "../../major.js"
import { noteEach } from "./facts.js"
import { main, note } from "./main.js"

const { Terminal, takeKey } = major
/** Only Effect 4 has it. */
const Stdio = Reflect.get(major, "Stdio")

const lineOf = ({ input, key }) =>
  [key.name, ...["ctrl", "meta", "shift"].filter((held) => key[held]), Option.getOrElse(input, () => "none")].join(" ")

/** Notes each key as far as `last`, or until the keys end. */
const noteKeys = (keys, last) =>
  Effect.matchEffect(takeKey(keys), {
    onFailure: () => note("the end"),
    onSuccess: (input) =>
      Effect.andThen(note(lineOf(input)), input.key.name === last ? Effect.void : noteKeys(keys, last))
  })

const readKeys = (last) =>
  Effect.gen(function* () {
    const keys = yield* (yield* Terminal).readInput
    yield* note("ready", process.stdin.isRaw)
    yield* noteKeys(keys, last)
  })

const sizes = Effect.flatMap(Terminal, (terminal) =>
  noteEach({
    members: Effect.succeed(Reflect.ownKeys(terminal).sort()),
    size: Effect.all([terminal.columns, terminal.rows]),
    "is a terminal": terminal.isTTY ?? Effect.void,
    "first size": terminal.size === undefined ? Effect.void : Effect.flatMap(terminal.size, takeKey),
    display: terminal.display("é\n")
  })
)

const noteLine = Effect.flatMap(Terminal, ({ readLine }) => noteEach({ line: readLine }))

const noteLines = Effect.flatMap(Terminal, ({ readLine }) =>
  noteEach({ end: Effect.forever(Effect.flatMap(readLine, (line) => note(line))) })
)

const ofEffect4 = Stdio && {
  "lines until the end": noteLines,
  "keys until the end": readKeys(),
  "Effect's Stdio": Effect.flatMap(Stdio, (io) =>
    noteEach({
      members: Effect.succeed(Reflect.ownKeys(io).sort()),
      terminals: Effect.all([io.stdinIsTerminal, io.stdoutIsTerminal, io.stderrIsTerminal]),
      copy: Stream.run(io.stdin, io.stderr()),
      "after the end": Stream.runCount(io.stdin),
      text: Stream.run(Stream.make("a", new Uint8Array([0xc3]), new Uint8Array([0xa9, 10])), io.stdout())
    })
  )
}

main({
  "sizes in a pipe": sizes,
  "sizes at a terminal": sizes,
  "keys in a pipe": readKeys(),
  "keys at a terminal": readKeys(),
  "Esc at a terminal": Effect.gen(function* () {
    const keys = yield* (yield* Terminal).readInput
    yield* note("ready")
    yield* noteKeys(keys, "escape")
    // Only on Effect 4 do the keys end here.
    if (Stdio !== undefined) yield* Effect.timeoutOption(noteKeys(keys), "5 seconds")
  }),
  "keys that were acquired as a resource": Effect.gen(function* () {
    const { readInput } = yield* Terminal
    const acquired = Effect.acquireRelease(readInput, () => note("released"))
    yield* Effect.scoped(Effect.flatMap(acquired, (keys) => Effect.andThen(note("ready"), noteKeys(keys, "a"))))
    yield* note("closed")
  }),
  "a line in a pipe": noteLine,
  "a line at a terminal": Effect.all([noteLine, Effect.delay(note("ready"), 1)], { concurrency: 2 }),
  ...ofEffect4
})
