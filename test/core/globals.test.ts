import { Cli, Command, Env, Flag, Stdio } from "effect-halyard"
import { withCwd, withVersion } from "effect-halyard/extensions"
import * as Testing from "effect-halyard/Testing"
import { describe, expect, it } from "vitest"
import * as Context from "#seam/Context"
import * as Effect from "#seam/Effect"
import * as Layer from "#seam/Layer"
import { run } from "../run.js"

class Api extends Context.Service()("Api") {}

const level = Command.global(Flag.integer("level").pipe(Flag.withDefault(1)))
const verbose = Command.global(Flag.boolean("verbose").pipe(Flag.withAlias("v")))
const api = Layer.effect(Api, level)
const child = Command.make("child", {}, () =>
  Effect.flatMap(Effect.all([level, verbose, Api]), (values) => Stdio.print(values.join(" ")))
)
const globals = Command.withGlobals(level, verbose)
const children = Command.withSubcommands([child])

describe("Command.global", () => {
  const apps = {
    first: [Command.make("app").pipe(globals, children, Command.provide(api))],
    last: [Command.make("app").pipe(children, Command.provide(api), globals)],
    "under the world's layer": [Command.make("app").pipe(children, globals), { layer: api }],
    "also on the child": [Command.make("app").pipe(Command.withSubcommands([globals(child)]), globals), { layer: api }]
  }

  it.each(Object.entries(apps))("reaches handlers and layers when it is added %s", async (_, [app, world]) => {
    expect((await run(app, "child", world)).stdout).toBe("1 false 1")
    expect((await run(app, "--level 2 child -v", world)).stdout).toBe("2 true 2")
    expect(await run(app, "child --help", world)).toMatchObject({
      exitCode: 0,
      stdout: expect.stringContaining("--level")
    })
    expect(await run(app, "child --level x", world)).toMatchObject({
      exitCode: 2,
      stderr: expect.stringContaining('invalid value "x" for --level')
    })
  })

  it("is there when loading and running are apart", async () => {
    const [app] = apps.last
    const program = Effect.andThen(
      Effect.provide(Cli.execute(app), Cli.layer(app, ["child", "--level=3"])),
      Testing.captured
    )
    expect((await Effect.runPromise(Effect.provide(program, Testing.layer()))).stdout).toBe("3 false 3")
  })

  it("reads the prefixed variable, unless it is for the command line only", async () => {
    const force = Command.global(Flag.boolean("force").pipe(Flag.commandLineOnly))
    const app = Command.make("app", {}, () =>
      Effect.flatMap(Effect.all([level, force]), (all) => Stdio.print(`${all}`))
    ).pipe(Command.withGlobals(level, force), Command.withEnv(Env.prefix("APP")))
    expect((await run(app, "", { env: { APP_LEVEL: "5", APP_FORCE: "1" } })).stdout).toBe("5,false")
  })

  it("takes a name from an extension that came before it", async () => {
    const app = Command.make("app").pipe(withVersion({ version: "1" }), children, Command.provide(api), globals)
    expect((await run(app, "child -v")).stdout).toBe("1 true 1")
  })

  it.each([{}, { layer: Layer.empty }])("resolves a path under -C", async (world) => {
    const out = Command.global(Flag.path("out").pipe(Flag.withDefault("usual")))
    const app = Command.make("app", {}, () => Effect.flatMap(out, Stdio.print)).pipe(
      Command.withGlobals(out),
      withCwd()
    )
    const place = { ...world, cwd: "/w", files: { "/w/sub/x": "" } }
    expect((await run(app, "-C sub --out a", place)).stdout).toBe("/w/sub/a")
    expect((await run(app, "-C sub", place)).stdout).toBe("/w/sub/usual")
  })

  it("is a defect that names the flag where the tree lacks it", async () => {
    const { exitCode, stderr } = await run(Command.make("app", {}, () => level))
    expect([exitCode, stderr]).toEqual([70, expect.stringContaining("--level is read, but no running command has it")])
  })

  it.each([
    [() => Command.global(Flag.string("x")), "needs a default"],
    [() => Command.global(Flag.boolean("x").pipe(Flag.withConfigKey("y"))), "cannot have a config key"],
    [() => Command.withGlobals(Flag.boolean("x"))(child), "takes what Command.global gives"],
    [() => Command.withGlobals(Command.global(Flag.boolean("v")))(globals(child)), "declares -v twice"]
  ])("refuses a description that cannot work (%#)", (describing, message) => {
    expect(describing).toThrow(message)
  })
})
