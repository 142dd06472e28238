import { Arg, Command, Flag } from "effect-halyard"
import { expect, it } from "vitest"
import * as Effect from "#seam/Effect"
import { load, run } from "../run.js"

const inputs = {
  force: Flag.boolean("force").pipe(Flag.withAlias("f")),
  all: Flag.boolean("all").pipe(Flag.withAlias("a")),
  verbose: Flag.count("v"),
  files: Arg.string("file").pipe(Arg.repeated())
}
const absent = { force: false, all: false, verbose: 0, files: [] }

it.each([
  ["--force false a.txt", { files: ["a.txt"] }],
  ["--force y a.txt", { force: true, files: ["a.txt"] }],
  ["--force=n y", { files: ["y"] }],
  ["-af off x", { all: true, files: ["x"] }],
  ["--force FALSE t", { force: true, files: ["FALSE", "t"] }],
  ["--force -- false", { force: true, files: ["false"] }],
  ["--no-force true", { files: ["true"] }],
  ["-v 1", { verbose: 1, files: ["1"] }]
])("reads %s", async (line, expected) => {
  expect((await load(inputs, line, {}, Command.withBooleanWords)).input).toEqual({ ...absent, ...expected })
})

it("holds for the commands below, and not for those beside", async () => {
  const seen = []
  const rm = (name) => Command.make(name, inputs, ({ files }) => Effect.sync(() => seen.push(files)))
  const old = Command.make("old").pipe(Command.withSubcommands([rm("rm")]), Command.withBooleanWords)
  const app = Command.make("app").pipe(Command.withSubcommands([old, rm("rm")]))
  await run(app, "old rm --force false a")
  await run(app, "rm --force false a")
  expect(seen).toEqual([["a"], ["false", "a"]])
})
