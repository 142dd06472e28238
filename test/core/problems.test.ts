// The kind and the parameter of each problem, by which a program words it anew.
import { Arg, Command, Config, Flag } from "effect-halyard"
import { withFormat } from "effect-halyard/extensions"
import { expect, it } from "vitest"
import * as Effect from "#seam/Effect"
import { run } from "../run.js"

const inputs = {
  count: Flag.integer("count"),
  a: Flag.boolean("all"),
  b: Flag.boolean("both"),
  c: Flag.boolean("copy"),
  token: Flag.redacted("token").pipe(Flag.optional),
  name: Arg.string("migration name")
}
const go = Command.make("go", inputs, () => Effect.void).pipe(
  Command.exclusive("a", "b"),
  Command.requires("c", "token"),
  Command.validate(({ count }) => (count === 13 ? "unlucky" : undefined))
)
const pick = Command.make("pick", { a: inputs.a, b: inputs.b }, () => Effect.void).pipe(Command.atLeastOne("a", "b"))
const app = Command.make("app", { quiet: Flag.boolean("quiet") }).pipe(
  Command.withSubcommands([go, pick]),
  Command.withConfig(Config.file("/c.json", { unknownKeys: "error" })),
  withFormat()
)

it.each([
  ["go x --count 1 --nope", "unknownFlag", "nope"],
  ["go x --count 1 -z", "unknownFlag", "z"],
  ["go x --count 1 --tokenhunter2", "unknownFlag", "token..."],
  ["nope", "unknownCommand", "nope"],
  ["go x --count", "missingValue", "count"],
  ["go x --count y", "invalidValue", "count"],
  ["go x", "missingFlag", "count"],
  ["go --count 1", "missingArgument", "migration name"],
  ["go x y --count 1", "unexpectedArgument", undefined],
  ["go x --count 1 --no-all=1", "unexpectedValue", "no-all"],
  ["go x --count 1 --all --both", "conflict", "all"],
  ["go x --count 1 --copy", "missingFlag", "token"],
  ["go x --count 13", "invalidInput", undefined],
  ["pick", "missingOneOf", undefined],
  ["-- go x --all", "ambiguous", "all"],
  ["pick --all", "unknownKey", "nope", '{"nope":1}'],
  ["pick --all", "invalidFile", undefined, "{"]
])("%s is %s", async (line, kind, parameter, file = "{}") => {
  const world = { files: { "/c.json": file } }
  const { problems } = JSON.parse((await run(app, `--format json ${line}`, world)).stderr).error
  expect(problems.map((problem) => [problem.kind, problem.parameter])).toEqual([[kind, parameter]])
  const own = Command.withErrorRenderer(({ problems: [first] }) => `${first.kind} ${first.parameter}`)
  expect((await run(own(app), line, world)).stderr).toBe(`${kind} ${parameter}\n`)
})

it("names a default path that does not exist", async () => {
  const specs = Flag.directory("specs").pipe(Flag.withDefault(".specs"))
  expect((await run(Command.make("app", { specs }, () => Effect.void))).stderr).toContain(
    'invalid value ".specs" for --specs: it does not exist\n  from the default\n'
  )
})
