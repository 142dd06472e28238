// Generated lines, through this major's CLI library and through the codemod's output for the same program.
import { readFileSync } from "node:fs"
import { join } from "node:path"
import { Command, Help } from "effect-halyard"
import { expect, it } from "vitest"
import * as Effect from "#seam/Effect"
import { root } from "../process.js"
import { runBoth } from "./lines/both.js"
import { differences, isExplained, isSpotted } from "./lines/differences.js"
import { generate } from "./lines/generate.js"
import { library } from "./lines/library.js"

const { constructors, modules } = library
const lineOf = (...argv) => ({ argv, env: {} })

const { booleanWords } = await Effect.runPromise(Help.describe(Command.make("app").pipe(Command.withBooleanWords)))
const otherWords = [..."tfYN2", "", "-1", "00", "True", "FALSE", "Yes", "ON", "ok", "none", "enable", "disabled"]
const words = [...new Set([...booleanWords, ...library.booleanWords, ...otherWords])]
const rm = [
  { name: "force", source: constructors.switch[0].flag("force") },
  { name: "files", source: `${constructors.text[0].arg("file")}.pipe(${modules.arg}.atLeast(0))` }
]

const { moved, results } = await runBoth([
  {
    commands: [{ name: "rm", params: rm }],
    lines: [
      ...words.map((word) => lineOf("--force", word, "a.txt")),
      lineOf("version", "--force"),
      lineOf("--help", "no", "--force")
    ]
  },
  ...differences.map(({ example: [commands, argv, env = {}] }) => ({ commands, lines: [{ argv, env }] })),
  ...generate(Number(process.env.MOVED_SEED ?? 1), Number(process.env.MOVED_PROGRAMS ?? 100), 15)
])
const generated = results.filter(({ index }) => index > differences.length)
const guide = readFileSync(join(root, "docs/equivalents.md"), "utf8").replace(/\s+/g, " ")

it("moves all of each program", () => {
  expect(moved.match(/\bOld\w+/g)).toBeNull()
})

it("lets a switch take just the words that the library's does, with the same meaning", () => {
  const lines = results.slice(0, words.length)
  const taken = lines.filter(({ before }) => before.input.files.length === 1).map(({ argv }) => argv[1])
  expect(taken).toEqual(booleanWords)
  for (const { argv, before, after } of lines) expect([argv, after]).toEqual([argv, before])
})

it("leaves the word version to an argument, and shows help whatever word follows --help", () => {
  const [version, help] = results.slice(words.length)
  expect([version.before.input.files, version.after.input.files]).toEqual([["version"], ["version"]])
  expect(help.after).toBe("built-in")
})

it.each(differences.map(({ name }, index) => [name, index + 1]))("differs as the guide says: %s", (name, row) => {
  const line = results.find(({ index }) => index === row)
  expect(line.before).not.toBe("refused")
  expect(line.after).not.toEqual(line.before)
  expect(guide).toContain(name)
})

it("agrees with the library on every other line", () => {
  const compared = generated.filter((line) => typeof line.before === "object" && !isSpotted(line))
  expect(compared.length).toBeGreaterThan(generated.length / 4)
  const unexplained = generated.filter((line) => !isExplained(line))
  expect(unexplained.slice(0, 3)).toEqual([])
})
