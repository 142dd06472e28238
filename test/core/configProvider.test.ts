// Which variables Effect's own `Config` reads, in and around Halyard's worlds.
import { Cli, Command, Env, Stdio } from "effect-halyard"
import * as Node from "effect-halyard/Node"
import * as Testing from "effect-halyard/Testing"
import { expect, it } from "vitest"
import * as Effect from "#seam/Effect"
import * as Layer from "#seam/Layer"
import { configs } from "../major.js"
import { handle } from "../run.js"

const path = configs.string("PATH")
const own = Env.layer({ PATH: "own" })

it.each([
  ["the process's under Node.layer", path, process.env.PATH],
  ["those of an Env.layer within Node.layer", Effect.provide(path, own), "own"],
  ["those of a test's world within it", Effect.provide(path, Testing.layer({ env: { PATH: "test" } })), "test"]
])("reads %s", async (_, effect, expected) => {
  expect(await Effect.runPromise(Effect.provide(effect, Node.layer))).toBe(expected)
})

it("reads the same as Env where Node.layer replaces an Env.layer", async () => {
  const both = Effect.all([path, Effect.map(Env.Env, (env) => env.get("PATH"))])
  const read = await Effect.runPromise(both.pipe(Effect.provide(Node.layer), Effect.provide(own)))
  expect(read).toEqual([process.env.PATH, process.env.PATH])
})

it("reads an Env that the layer of a run has put in the place of the world's", async () => {
  const layer = Layer.succeed(Env.Env, { get: (name) => ({ PATH: "own" })[name], names: () => ["PATH"] })
  expect((await handle(path, { layer })).value).toBe("own")
})

it("names a missing variable in the same words with Effect's own provider", async () => {
  const app = Command.make("app").pipe(Command.withHandler(() => configs.string("HALYARD_MISSING")))
  const written = []
  const report = Effect.flatMap(Stdio.Stdio, (io) => {
    const stderr = { ...io.stderr, write: (text) => Effect.sync(() => written.push(text)) }
    return Effect.provideService(Cli.main(app, []), Stdio.Stdio, { ...io, stderr })
  })
  await Effect.runPromise(Effect.provide(report, Node.layer))
  expect(written.join("")).toContain("HALYARD_MISSING is not set")
})
