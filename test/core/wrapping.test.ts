import * as Data from "effect/Data"
import * as Redacted from "effect/Redacted"
import { Arg, Cli, CliError, Command, Flag, Stdio } from "effect-halyard"
import { withFormat, withHelpCommand, withVersion } from "effect-halyard/extensions"
import * as Testing from "effect-halyard/Testing"
import { describe, expect, it } from "vitest"
import * as Context from "#seam/Context"
import * as Effect from "#seam/Effect"
import * as Layer from "#seam/Layer"
import { handle, run } from "../run.js"

class Db extends Context.Service()("Db") {}
class Down extends Data.TaggedError("Down") {}
const say = (text) => Stdio.print(`${text} `)

describe("Command.around", () => {
  const wrapping = (name) => Command.around((run) => Effect.all([say(`<${name}`), run, say(`${name}>`)]))
  const layer = (name) =>
    Command.provide(
      Layer.effect(
        Db,
        Effect.acquireRelease(say(`<${name}`), () => say(`${name}>`))
      )
    )

  it("wraps hooks, subcommands and earlier layers, within later ones", async () => {
    const child = Command.make("child").pipe(
      Command.withHandler(() => say("handler")),
      wrapping("child")
    )
    const app = Command.make("app").pipe(
      Command.withSubcommands([child]),
      layer("earlier"),
      wrapping("app"),
      layer("later"),
      Command.withPreRun(() => say("pre")),
      Command.withPostRun(() => say("post"))
    )
    expect((await run(app, "child")).output).toBe(
      "<later <app <earlier pre <child handler child> post earlier> app> later> "
    )
    expect((await run(app, "child --help")).output).not.toContain("<app")
  })

  it("gets its own command's input, and may provide a service", async () => {
    const app = Command.make("app", { url: Flag.string("url") }).pipe(
      Command.withHandler(() => Effect.flatMap(Db, say)),
      Command.around((run, { url }) => Effect.provideService(run, Db, url))
    )
    expect((await run(app, "--url here")).output).toBe("here ")
  })

  it("may map an error, and try again", async () => {
    const steps = [
      Command.around((run) => Effect.retry(run, { times: 1 })),
      Command.around(Effect.mapError(() => new Down({ message: "mapped" }))),
      Command.withExitCodes({ Down: 69 })
    ]
    expect(await handle(Effect.andThen(say("try"), Effect.fail("no")), {}, ...steps)).toMatchObject({
      exitCode: 69,
      output: "try try error: mapped\n"
    })
  })

  it("has a scope of its own", async () => {
    const holding = Command.around((run) =>
      Effect.andThen(
        Effect.addFinalizer(() => say("closed")),
        run
      )
    )
    expect((await handle(say("ran"), {}, holding)).output).toBe("ran closed ")
  })
})

describe("Command.onExit", () => {
  const handlers = {
    ok: Effect.void,
    error: new Down(),
    defect: Effect.die("bug"),
    zero: CliError.exit(0),
    three: CliError.exit(3),
    interrupt: Effect.interrupt
  }
  const watched = (...steps) => {
    const endings = []
    const app = Command.make("app").pipe(
      Command.withSubcommands([
        Command.make("do", { what: Arg.string("what") }).pipe(Command.withHandler(({ what }) => handlers[what])),
        Command.lazy("lazy", "", () => Promise.reject(new Error("no module")))
      ]),
      Command.withFallback(({ name }) => (name === "hi" ? Effect.void : Command.decline)),
      Command.withExitCodes({ Down: 69 }),
      withVersion({ version: "1" }),
      withHelpCommand(),
      Command.onExit(({ exit, exitCode, path }) =>
        Effect.sync(() => endings.push([exit._tag, exitCode, path.join(" ")]))
      ),
      ...steps
    )
    return { app, endings }
  }
  const inWorld = (effect) => Effect.runPromiseExit(Effect.provide(effect, Testing.layer()))

  describe.each([
    ["Testing.run", (app, argv) => run(app, argv)],
    ["Testing.run with a layer", (app, argv) => run(app, argv, { layer: Layer.succeed(Db, "db") })],
    ["Cli.run", (app, argv) => inWorld(Cli.run(app, argv))],
    ["Cli.execute", (app, argv) => inWorld(Effect.provide(Cli.execute(app), Cli.layer(app, argv)))]
  ])("under %s", (_, runIt) => {
    it.each([
      ["do ok", "Success", 0, "app do"],
      ["do error", "Failure", 69, "app do"],
      ["do defect", "Failure", 70, "app do"],
      ["do zero", "Success", 0, "app do"],
      ["do three", "Failure", 3, "app do"],
      ["do interrupt", "Failure", 130, "app do"],
      ["do --help", "Success", 0, "app do"],
      ["help do", "Success", 0, "app help"],
      ["--version", "Success", 0, "app"],
      ["do", "Failure", 2, "app do"],
      ["hi", "Success", 0, "app"],
      ["nope", "Failure", 2, "app"],
      ["lazy", "Failure", 70, "app"]
    ])("sees '%s' once", async (line, ...ending) => {
      const { app, endings } = watched()
      await runIt(app, line.split(" "))
      expect(endings).toEqual([ending])
    })
  })

  it("runs after the report, from the chosen command up, with the layers around the run", async () => {
    const hook = (name) => Command.onExit(() => Effect.flatMap(Db, (db) => say(`${name}:${db}`)))
    const child = Command.make("child").pipe(
      Command.withHandler(() => Effect.fail("no")),
      hook("child")
    )
    const app = Command.make("app").pipe(Command.withSubcommands([child]), hook("app"))
    const layer = Layer.effect(
      Db,
      Effect.acquireRelease(Effect.succeed("db"), () => say("closed"))
    )
    expect((await run(app, "child", { layer })).output).toBe("error: no\nchild:db app:db closed ")
  })

  it.each([
    ["an error", () => Effect.fail("offline"), "warning: offline\n"],
    ["a defect", () => Effect.die(new Error("offline")), "warning: offline\n"],
    ["an exception", () => JSON.parse("{"), expect.stringMatching(/^warning: .*JSON/)],
    ["a status", () => CliError.exit(9), ""],
    ["an interruption", () => Effect.interrupt, ""],
    ["a timeout", () => Effect.ignore(Effect.timeout(Effect.never, 1)), ""]
  ])("keeps the result, and runs the next hook, after %s in one", async (_, hook, warning) => {
    const steps = [Command.onExit(hook), Command.onExit(() => say("next"))]
    expect(await handle(Effect.void, {}, ...steps)).toMatchObject({ exitCode: 0, stderr: warning, stdout: "next " })
    expect(await handle(Effect.fail("no"), {}, ...steps)).toMatchObject({
      exitCode: 1,
      stderr: expect.stringMatching(/^error: no\n/)
    })
  })

  it("warns in the run's format, and without its secrets", async () => {
    let token
    const app = Command.make("app", { token: Flag.redacted("token") }).pipe(
      Command.withHandler((input) => Effect.sync(() => (token = Redacted.value(input.token)))),
      Command.onExit(() => Effect.fail(`refused ${token}`)),
      withFormat()
    )
    expect((await run(app, "--token sk_123456 --format json")).stderr).toBe(
      '{"warning":{"message":"refused <redacted>"}}\n'
    )
  })

  it("runs when a layer cannot be built, and says nothing of the service that it then lacks", async () => {
    const broken = Layer.effect(Db, Effect.fail("no db"))
    const needy = Command.onExit(() => Db)
    for (const [steps, world] of [
      [[needy], { layer: broken }],
      [[needy, Command.withGlobalFlag(Flag.boolean("x"), () => broken)], {}]
    ]) {
      const { app, endings } = watched(...steps)
      expect([(await run(app, "do ok", world)).output, endings]).toEqual(["error: no db\n", [["Failure", 1, "app do"]]])
    }
  })
})
