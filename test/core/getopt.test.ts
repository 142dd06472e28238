import { spawnSync } from "node:child_process"
import { Arg, Cli, Command, Flag } from "effect-halyard"
import * as fc from "fast-check"
import { expect, it } from "vitest"
import * as Result from "#seam/Result"
import { bash } from "../process.js"

const hasGetopt = spawnSync("getopt", ["--test"]).status === 4
if (!hasGetopt) console.warn("util-linux getopt is not installed, so the comparison with it is skipped")

const names = { a: "all", b: "brief", o: "output", k: "key", c: "color" }
const takesValue = (name) => name === "output" || name === "key" || name === "color"
const command = Command.make("app", {
  ...Object.fromEntries(
    Object.entries(names).map(([short, name]) => [
      name,
      (name === "color"
        ? Flag.string(name).pipe(Flag.withImplicitValue(""))
        : (takesValue(name) ? Flag.string : Flag.boolean)(name)
      ).pipe(Flag.withAlias(short))
    ])
  ),
  words: Arg.string("word").pipe(Arg.repeated())
})

const byHalyard = (argv) => {
  const parsed = Result.getOrUndefined(Cli.parse(command, argv))
  return parsed ? { flags: Object.fromEntries(parsed.flags), args: parsed.args } : "error"
}

/** One shell runs getopt on all the lines, since each start from here would copy this large process. */
const byGetopt = (lines) => {
  const call = (argv) =>
    `getopt -q -o abo:k:c:: -l all,brief,output:,key:,color:: -- ${argv.map((word) => `'${word}'`).join(" ")}; echo $?`
  const answers = bash("sh", { input: lines.map(call).join("\n") }).stdout.match(/.*\n\d+\n/g)
  expect(answers).toHaveLength(lines.length)
  return answers.map(resultOf)
}

const resultOf = (answer) => {
  const [stdout, status] = answer.split("\n")
  if (status !== "0") return "error"
  const words = stdout.match(/'[^']*'|\S+/g)
  const flags = {}
  for (let word = words.shift(); word !== "--"; word = words.shift()) {
    const name = names[word.slice(1)] ?? word.slice(2)
    flags[name] = [...(flags[name] ?? []), takesValue(name) ? words.shift().slice(1, -1) : "true"]
  }
  return { flags, args: words.map((word) => word.slice(1, -1)) }
}

/** Each difference that is meant, as docs/flags.md lists them: how to spot it, and a line that shows it. */
const differences = [
  ["no abbreviations", /(^| )--(a|al|b|o|out|k|c)(=| |$)/, "--out x"],
  ["= after a letter", /(^| )-[ab]*[abokc]=/, "-o=x"],
  ["a switch with a value", /(^| )--(all|brief)=/, "--all=false"],
  ["negation", /(^| )--?no-/, "--no-all"],
  ["Go's spelling", /(^| )-(all|brief|output|key|color)(=| |$)/, "-output x"],
  ["negative numbers", /(^| )-\d/, "-7"],
  [
    "a flag is not a value",
    /(^| )(-[ab]*[ok]|--output|--key) (--( |$)|--(all|brief|output|key|color)(=| |$)|-[ab]+( |$)|-[ab]*[okc])/,
    "--output --all"
  ]
]

it.skipIf(!hasGetopt).each(differences)("differs from getopt on purpose: %s", (_, pattern, line) => {
  expect(line).toMatch(pattern)
  expect(byHalyard(line.split(" "))).not.toEqual(byGetopt([line.split(" ")])[0])
})

it.skipIf(!hasGetopt)("agrees with getopt on everything else", () => {
  const cluster = fc
    .stringOf(fc.constantFrom(..."aabbookkccx7=-"), { minLength: 1, maxLength: 3 })
    .map((letters) => `-${letters}`)
  const long = fc
    .tuple(
      fc.constantFrom(...Object.values(names), "out", "nope", "no-all"),
      fc.constantFrom("", "", "=", "=v", "=-a", "=a=b")
    )
    .map(([name, value]) => `--${name}${value}`)
  const word = fc.oneof(
    cluster,
    long,
    fc.constantFrom("x", "y", "", "-", "--", "a=b", "-all"),
    fc.constantFrom("-a", "-b", "-o", "v")
  )
  const lines = fc.sample(fc.array(word, { maxLength: 5 }), {
    seed: 5,
    numRuns: Number(process.env.GETOPT_LINES ?? 1500)
  })
  const compared = lines.filter((argv) => !differences.some(([, pattern]) => pattern.test(argv.join(" "))))
  const results = byGetopt(compared).map((result, index) => [compared[index], result])
  expect(results.filter(([, result]) => result !== "error").length).toBeGreaterThan(lines.length / 4)
  for (const [argv, result] of results) expect([argv, byHalyard(argv)]).toEqual([argv, result])
})
