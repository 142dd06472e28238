import { Arg, Cli, CliError, Command, Config, Env, Flag, Output, Stdio } from "effect-halyard"
import {
  withCompletion,
  withConfigCommands,
  withCwd,
  withFormat,
  withHelpCommand,
  withLogLevel,
  withVersion
} from "effect-halyard/extensions"
import * as Testing from "effect-halyard/Testing"
import { describe, expect, it } from "vitest"
import * as Cause from "#seam/Cause"
import * as Context from "#seam/Context"
import * as Effect from "#seam/Effect"
import * as Layer from "#seam/Layer"
import { configs } from "../major.js"
import { handle, run } from "../run.js"

class Db extends Context.Service()("Db") {}
const show = Command.withHandler(() => Effect.flatMap(Db, Stdio.print))
const real = Layer.effect(Db, Effect.die("the real one was built"))
const fake = Layer.succeed(Db, "fake")

describe("Testing.replace", () => {
  const connect = () => real
  const leaf = (name, provider) =>
    Command.make(name, { url: Flag.string("url").pipe(Flag.withDefault("u")) }).pipe(show, Command.provide(provider))
  const tree = (...children) => Command.make("app").pipe(Command.withSubcommands(children))
  const lazy = Command.lazy("lazy", "", async () => leaf("lazy", real))

  it("swaps a layer and a function at any depth, lazy commands included", async () => {
    const app = tree(leaf("a", real).pipe(Command.withAlias("alias")), leaf("b", connect), lazy).pipe(
      Testing.replace(real, fake),
      Testing.replace(connect, ({ url }) => Layer.succeed(Db, url))
    )
    const results = await Promise.all(["a", "alias", "b --url x", "lazy"].map((line) => run(app, line)))
    expect(results.map(({ output }) => output)).toEqual(["fake", "fake", "x", "fake"])
    expect((await run(tree(lazy).pipe(Testing.replace(real, fake)), "lazy")).output).toBe("fake")
  })

  it("fails the test when the tree lacks the real one", async () => {
    expect(() => tree(leaf("a", connect)).pipe(Testing.replace(real, fake))).toThrow('no Command.provide in "app"')
    await expect(run(tree(lazy).pipe(Testing.replace(connect, fake)), "--help")).rejects.toThrow("no Command.provide")
  })
})

it("closes a handler's scope when it ends, and a hook's after the hooks", async () => {
  const held = (name) => () => Effect.acquireRelease(Effect.void, () => Stdio.print(`close:${name} `))
  const steps = [
    Command.withPreRun(held("hook")),
    Command.withPostRun(() => Stdio.print("post ")),
    Command.provide(Layer.effect(Db, held("layer")()))
  ]
  expect((await handle(held("handler")(), {}, ...steps)).stdout).toBe("close:handler post close:hook close:layer ")
})

describe("an outer layer", () => {
  const app = Command.make("app").pipe(
    Command.withSubcommands([Command.make("get", { id: Arg.integer("id"), key: Flag.string("key") }).pipe(show)]),
    Command.withEnv(Env.prefix()),
    Command.withConfig(Config.user()),
    Command.withAction(Flag.boolean("ping"), Effect.flatMap(Db, Stdio.print)),
    withVersion({ version: "1" }),
    withHelpCommand(),
    withCompletion(),
    withConfigCommands(),
    withFormat(),
    withLogLevel(),
    withCwd()
  )
  const layer = Layer.effect(Db, Effect.andThen(Effect.logDebug("connecting"), configs.string("DB_URL")))

  it("gives its services to a run and to Testing.layer", async () => {
    const world = { layer, env: { DB_URL: "db" } }
    expect((await run(app, "get 1 --key k", world)).output).toBe("db")
    expect(
      await Effect.runPromise(Effect.provide(Effect.andThen(Cli.run(app, ["-v"]), Db), Testing.layer(world)))
    ).toBe("db")
  })

  it.each([
    "--help",
    "",
    "get --help",
    "help get",
    "--version",
    "version",
    "completion bash",
    "gte",
    "get 1 --key k --nope",
    "get x --key k",
    "get --key k"
  ])("that cannot be built changes nothing for '%s'", async (line) => {
    expect(await run(app, line, { layer })).toEqual(await run(app, line))
  })

  it.each(["get 1 --key k", "get 1", "--ping", "config set a b"])(
    "that cannot be built fails '%s', with nothing written",
    async (line) => {
      const result = await run(app, line, { layer, env: { HOME: "/me" } })
      expect([result.exitCode, result.output, result.files]).toEqual([1, "error: DB_URL is not set\n", {}])
    }
  )

  it("may replace the world's services, for help too", async () => {
    const toStderr = Layer.effect(
      Stdio.Stdio,
      Effect.map(Stdio.Stdio, (io) => ({ ...io, stdout: io.stderr }))
    )
    expect(await run(app, "--help", { layer: toStderr })).toMatchObject({
      stdout: "",
      stderr: expect.stringContaining("Usage")
    })
    expect((await run(app, "get 1", { layer: Layer.merge(fake, Env.layer({ APP_KEY: "k" })) })).output).toBe("fake")
  })

  it("is covered by --log-level, --format and -C, which also beat what it sets", async () => {
    const env = { DB_URL: "db", APP_KEY: "k" }
    expect((await run(app, "get 1 --log-level debug", { layer, env })).stderr).toContain("connecting")
    const { stderr } = await run(app, "get 1 --format json", { layer, env: { APP_LOG_LEVEL: "debug", APP_KEY: "k" } })
    expect(stderr.trim().split("\n").map(JSON.parse)).toMatchObject([
      { log: { message: "connecting" } },
      { error: { message: "DB_URL is not set" } }
    ])
    expect(
      (await run(app, "get 1 -C a", { layer: Layer.effect(Db, Stdio.cwd), env, files: { "a/a/": "" } })).output
    ).toBe("/a")
    expect((await run(app, "-v --format text", { layer: Output.layer("json") })).output).toBe("app version 1\n")
  })
})

describe("a layer around the run", () => {
  const telling = (name) =>
    Layer.effect(
      Db,
      Effect.acquireRelease(Effect.void, (_, exit) =>
        Stdio.print(`${name}:${exit._tag === "Success" ? "ok" : failuresIn(exit.cause)} `)
      )
    )
  const failuresIn = (cause) => [...Cause.errorsOf(cause), ...Cause.defectsOf(cause)].map((one) => one._tag ?? one)
  const flags = [
    Command.withGlobalFlag(Flag.boolean("a"), () => telling("flag")),
    Command.withGlobalFlag(Flag.boolean("b"), () => telling("outermost"), { outermost: true })
  ]
  const told = (what) => ["outermost", "flag", "layer", "outermost"].map((name) => `${name}:${what} `).join("")

  it.each([
    ["success", Effect.void, "ok", 0, ""],
    ["an error", Effect.fail("no"), "no", 1, "error: no\n"],
    ["a defect", Effect.die("bug"), "bug", 70, expect.stringMatching(/^unexpected error: Error: bug\s*$/)],
    ["a status", CliError.exit(3), "Exit", 3, ""],
    ["the status 0, as success", CliError.exit(0), "ok", 0, ""],
    ["an interruption", Effect.interrupt, "", 130, ""]
  ])("is told of %s, which is reported once", async (_, effect, what, exitCode, stderr) => {
    const result = await handle(effect, { layer: telling("layer") }, ...flags)
    expect(result).toMatchObject({ stdout: told(what), exitCode, stderr })
  })

  it("is told of a usage error", async () => {
    const result = await run(Command.make("app").pipe(...flags), "--nope", { layer: telling("layer") })
    expect([result.stdout, result.stderr.match(/error:/g)]).toEqual([told("UsageError"), ["error:"]])
  })

  it("has its finalizer's defect reported after the run's error, and not with it", async () => {
    const layer = Layer.effect(
      Db,
      Effect.acquireRelease(Effect.void, () => Effect.die("stuck"))
    )
    expect(await handle(Effect.fail("no"), { layer })).toMatchObject({
      exitCode: 70,
      stderr: expect.stringMatching(/^error: no\nunexpected error: Error: stuck\s*$/)
    })
  })
})
