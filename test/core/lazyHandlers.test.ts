// What each kind of run imports and builds of a program with lazy handlers and a lazy layer.
import { Cli, Command, Flag, Stdio } from "effect-halyard"
import { withCompletion, withDocs, withHelpCommand, withVersion } from "effect-halyard/extensions"
import * as Testing from "effect-halyard/Testing"
import { expect, it } from "vitest"
import * as Context from "#seam/Context"
import * as Effect from "#seam/Effect"
import * as Layer from "#seam/Layer"
import { run } from "../run.js"

class Url extends Context.Service()("Url") {}
class Db extends Context.Service()("Db") {}
const db = Layer.effect(
  Db,
  Effect.acquireRelease(Url, () => Stdio.print(" closed"))
)

const program = () => {
  const imports = []
  const importing = (name, value) => async () => imports.push(name) && value
  const size = Flag.integer("size").pipe(Flag.withDefault(1), Flag.withCompletion(Effect.succeed(["2"])))
  const leaf = (name) =>
    Command.make(name, { size }).pipe(
      Command.withLazyHandler(importing(name, ({ size }) => Effect.flatMap(Db, (url) => Stdio.print(`${url} ${size}`))))
    )
  const app = Command.make("app").pipe(
    Command.withSubcommands([Command.make("db").pipe(Command.withSubcommands([leaf("grow"), leaf("shrink")]))]),
    withVersion({ version: "1" }),
    withHelpCommand(),
    withDocs(),
    withCompletion()
  )
  return { app, imports, world: { layer: Layer.succeed(Url, "pg"), lazyLayer: importing("layer", db) } }
}

it.each([
  ["--help", 0],
  ["db", 0],
  ["db grow --help", 0],
  ["help db grow", 0],
  ["--version", 0],
  ["version", 0],
  ["docs json", 0],
  ["completion bash", 0],
  [["__complete", "flag", "db grow", "size", ""], 0],
  ["db nope", 2],
  ["db grow --size x", 2]
])("%s imports nothing", async (line, code) => {
  const { app, imports, world } = program()
  const { exitCode, output } = await run(app, line, world)
  expect([exitCode, imports, output === ""]).toEqual([code, [], false])
})

it.each([
  ["the root", (app) => app],
  ["a lazy root", (app) => Command.lazy("app", "", async () => app)]
])("a run of %s imports the layer and one handler, and closes the layer", async (_, change) => {
  const { app, imports, world } = program()
  expect((await run(change(app), "db grow --size 3", world)).stdout).toBe("pg 3 closed")
  expect(imports).toEqual(["layer", "grow"])
})

it("works with Testing.replace and Testing.layer", async () => {
  const { app, world } = program()
  const faked = app.pipe(Command.provide(db), Testing.replace(db, Layer.succeed(Db, "fake")))
  expect((await run(faked, "db grow")).stdout).toBe("fake 1")
  const running = Effect.andThen(Cli.run(app, ["db", "grow"]), Testing.captured)
  expect((await Effect.runPromise(Effect.provide(running, Testing.layer(world)))).stdout).toBe("pg 1")
})

it("reports a layer that fails, and an import that does", async () => {
  const { app } = program()
  const failing = await run(app, "db grow", { lazyLayer: async () => Layer.effectDiscard(Effect.fail("no database")) })
  expect(failing).toMatchObject({ exitCode: 1, stderr: "error: no database\n" })
  const misnamed = await run(app, "db grow", { lazyLayer: async () => undefined })
  expect(misnamed.stderr).toContain("the import of lazyLayer gave undefined, and no layer")
  const missing = await run(app, "db grow", { lazyLayer: () => Promise.reject(new Error("no such file")) })
  expect(missing).toMatchObject({ exitCode: 70, stderr: expect.stringContaining("no such file") })
})

it("says so where an import gives no handler", async () => {
  const app = Command.make("app").pipe(Command.withLazyHandler(async () => undefined))
  expect((await run(app)).stderr).toContain("the import of withLazyHandler gave undefined")
})
