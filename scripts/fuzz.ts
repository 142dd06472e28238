// Fuzzes the parsers that Halyard wrote itself. Usage: npm run fuzz -- [seconds for each] [seed] [parser...]
import assert from "node:assert"
import { Arg, Cli, Command, Flag, Value } from "effect-halyard"
import * as Result from "#seam/Result"
import { parseDialect } from "../src/internal/formats/dialectReader.js"
import { type Dialect, dialects } from "../src/internal/formats/dialects.js"
import { parseDotenv } from "../src/internal/formats/dotenv.js"
import { parseIni } from "../src/internal/formats/ini.js"
import { parsePlain } from "../src/internal/formats/plain.js"
import { FormatError, type Mapping } from "../src/internal/formats/tree.js"
import { decodeKey } from "../src/internal/terminal/keys.js"

const [seconds = "60", seed = "1", ...only] = process.argv.slice(2)

let state = Number(seed) >>> 0 || 1
const below = (bound: number): number => {
  state ^= state << 13
  state ^= state >>> 17
  state ^= state << 5
  return (state >>> 0) % bound
}

const flags = { port: Flag.string("port").pipe(Flag.withAlias("p")), v: Flag.count("v"), token: Flag.redacted("token") }
const app = Command.make("app", flags).pipe(
  Command.withSubcommands([
    Command.make("cp", { from: Arg.string("from").pipe(Arg.repeated()), to: Arg.string("to") }),
    Command.make("exec", { port: Flag.boolean("port"), name: Arg.string("name"), rest: Arg.rest("rest") }),
    Command.make("none")
  ])
)

const color = Flag.string("color").pipe(Flag.withAlias("c"), Flag.withImplicitValue("auto"), Flag.optional)
const push = Command.make("push", { color, message: Flag.string("m"), files: Arg.string("file").pipe(Arg.repeated()) })
const stash = Command.make("stash").pipe(
  Command.withSubcommands([Command.make("pop", { index: Flag.boolean("index") })]),
  Command.withDefaultSubcommand(push)
)
const git = Command.make("git", flags).pipe(
  Command.withSubcommands([Command.make("log", { color })]),
  Command.withDefaultSubcommand(stash),
  Command.withFallback(() => Command.decline)
)

const argvParser =
  (command: Command.Any) =>
  (text: string): void => {
    const parsed = Cli.parse(command, text.split(" "))
    if (Result.isFailure(parsed)) assert(Result.failureOf(parsed).problems.length > 0)
  }

const fileParser =
  (parse: (text: string) => Mapping) =>
  (text: string): void => {
    try {
      for (const { key, start, keyEnd, value, end } of parse(text).entries) {
        assert(start < keyEnd && keyEnd <= value.start && value.start <= end && end <= text.length)
        assert.equal(text.slice(keyEnd - key.length, keyEnd), key)
      }
    } catch (error) {
      if (!(error instanceof FormatError)) throw error
      assert(error.offset !== undefined && error.offset <= text.length)
    }
  }

/** An INI section holds entries, and a key may have `[]` after it. Spans follow each other, and lie in the text. */
const iniParser = (text: string): void => {
  try {
    let offset = 0
    for (const outer of parseIni(text).entries) {
      if (outer.value._tag === "Mapping") assert(text[outer.start] === "[" && text[outer.keyEnd - 1] === "]")
      for (const { key, start, keyEnd, value, end } of outer.value._tag === "Mapping" ? outer.value.entries : [outer]) {
        assert(offset <= start && start < keyEnd && keyEnd <= value.start && value.start <= end && end <= text.length)
        assert(text.startsWith(key, start))
        offset = end
      }
    }
  } catch (error) {
    if (!(error instanceof FormatError)) throw error
    assert(error.offset !== undefined && error.offset <= text.length)
  }
}

/** Settings follow each other, and lie in the text. A key is read in lower case. */
const dialectParser =
  (dialect: Dialect) =>
  (tail: string): void => {
    const text = `[s]\n${tail}`
    try {
      let offset = 0
      for (const { value: section } of parseDialect(dialect, text).entries) {
        for (const { key, start, keyEnd, value, end } of section._tag === "Mapping" ? section.entries : []) {
          assert(offset <= start && start < keyEnd && keyEnd <= value.start && value.start <= end && end <= text.length)
          assert.equal(text.slice(start, keyEnd).toLowerCase(), key)
          offset = end
        }
      }
    } catch (error) {
      if (!(error instanceof FormatError)) throw error
      assert(error.offset !== undefined && error.offset <= text.length)
    }
  }

const lines = "a|export|é| |\t|\n|=|#|\"|'|`|\\|n|$|.|-|\u00a0|\u2028".split("|")

/** The pieces that inputs are made of, and a run that throws on a defect. */
const parsers: Record<string, { pieces: ReadonlyArray<string>; run: (text: string) => void }> = {
  argv: {
    pieces: " | | -| --|-|=|no-|port|p|v|h|token|cp|exec|none|7|.|x|__proto__|😀|\ud800".split("|"),
    run: argvParser(app)
  },
  defaults: {
    pieces: " | | | -| --| -- |=|color|c|m|v|index|token|help|stash|push|pop|log|x|/|😀".split("|"),
    run: argvParser(git)
  },
  durations: {
    pieces: "0|1|9|.|-|+| |h|m|s|ms|µs|d|w|seconds|e".split("|"),
    run: (text) => {
      const written = Result.map(Value.duration.decode(text), (duration) => Value.duration.encode?.(duration) ?? "")
      if (Result.isFailure(written)) return
      assert.equal(
        Value.duration.encode?.(Result.getOrThrow(Value.duration.decode(Result.successOf(written)))),
        Result.successOf(written)
      )
    }
  },
  plain: { pieces: lines, run: fileParser(parsePlain) },
  dotenv: { pieces: lines, run: fileParser(parseDotenv) },
  ini: { pieces: [...lines, ..."\n|\n |a=|[|]|[a]\n|;|:|!include".split("|")], run: iniParser },
  git: { pieces: [...lines, ...'\n|a=|[|]|[a]|[a "|;|\\\n'.split("|")], run: dialectParser(dialects.git) },
  python: { pieces: [...lines, ..."\n|\n |a=|[|]|[a]\n|;|:".split("|")], run: dialectParser(dialects.python) },
  keys: {
    pieces: "\x1b|\x1b[|O|[|1|200|;|~|A|a|\r|\n|\x7f|\xe6|\x9d|\xf0|\xff".split("|"),
    run: (text) => {
      const bytes = Buffer.from(text, "latin1")
      let offset = 0
      for (let key = decodeKey(bytes, 0); key !== undefined; key = decodeKey(bytes, offset)) {
        assert(key[1] > offset && key[1] <= bytes.length)
        offset = key[1]
      }
      assert(bytes.length - offset <= 32, "it waits for more than a key can hold")
    }
  }
}

const fastest = (run: () => void): number =>
  Math.min(
    ...[0, 1, 2].map(() => {
      const start = performance.now()
      run()
      return performance.now() - start
    })
  )

for (const [name, { pieces, run }] of Object.entries(parsers).filter(
  ([name]) => only.length === 0 || only.includes(name)
)) {
  const text = (most: number): string =>
    Array.from({ length: below(most + 1) }, () =>
      below(30) ? pieces[below(pieces.length)] : String.fromCharCode(below(0x3000))
    ).join("")
  const counts = { inputs: 0, growthChecks: 0, findings: 0 }
  const report = (finding: string, input: unknown): void => {
    if (counts.findings++ < 5) console.log(`${name}: ${finding}: ${JSON.stringify(input)}`)
    process.exitCode = 1
  }
  for (const end = Date.now() + Number(seconds) * 1000; Date.now() < end; counts.inputs++) {
    const input = text(24)
    try {
      run(input)
    } catch (error) {
      report(String(error), input)
    }
    if (counts.inputs % 2000 > 0) continue
    // Sixteen times the input may take 16 times as long; a square would take 256.
    const [head, middle, tail] = [text(3), text(3), text(3)]
    const time = (count: number): number => fastest(() => run(head + middle.repeat(count) + tail))
    const grows = (count: number): boolean => time(16 * count) > 5 + 64 * time(count)
    if (grows(1000) && grows(3000)) report("time grows faster than the input", { head, middle, tail })
    counts.growthChecks++
  }
  console.log(name, counts)
}
