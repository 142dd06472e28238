import { it as withEffect } from "@effect/vitest"
import * as EffectConfig from "effect/Config"
import * as Console from "effect/Console"
import * as Data from "effect/Data"
import * as Random from "effect/Random"
import * as Redacted from "effect/Redacted"
import { Cli, CliError, Command, Flag, Stdio } from "effect-halyard"
import * as Testing from "effect-halyard/Testing"
import { expect, it } from "vitest"
import * as Context from "#seam/Context"
import * as Effect from "#seam/Effect"
import * as Layer from "#seam/Layer"
import { configs, loggers } from "../major.js"
import { major } from "../process.js"
import { handle, run } from "../run.js"

class Client extends Context.Service()("Client") {}
class Down extends Data.TaggedError("Down") {}
class Busy extends Data.TaggedError("Busy") {
  exitCode = 75
}

const say = (text) => () => Stdio.print(`${text} `)
const hooked = (name) => (self) =>
  self.pipe(Command.withPreRun(say(`pre:${name}`)), Command.withPostRun(say(`post:${name}`)))
const leaf = Command.make("leaf", { fail: Flag.boolean("fail") }).pipe(
  Command.withHandler(({ fail }) =>
    fail ? new Down({ message: "down" }) : Effect.flatMap(Client, (url) => say(url)())
  ),
  hooked("leaf")
)
const app = Command.make("app", { url: Flag.string("url").pipe(Flag.withDefault("u")) }).pipe(
  Command.withHandler(say("root handler")),
  Command.withSubcommands([leaf]),
  hooked("root"),
  Command.provide(({ url }) => Layer.effect(Client, Effect.acquireRelease(Effect.as(say("open")(), url), say("close"))))
)

it("builds a layer once, runs hooks down and back, and releases", async () => {
  expect((await run(app, "leaf --url x")).stdout).toBe("open pre:root pre:leaf x post:leaf post:root close ")
  expect((await run(app, "leaf --fail")).stdout).toBe("open pre:root pre:leaf close ")
  expect((await run(app, "leaf --help")).stdout).not.toContain("open")
})

it("runs one descriptor in two trees at once", async () => {
  const other = Command.make("other").pipe(
    Command.withSubcommands([leaf]),
    Command.provide(Layer.succeed(Client, "other"))
  )
  const results = await Promise.all([run(app, "leaf --url a"), run(other, "leaf"), run(app, "leaf --url b")])
  expect(results.map(({ stdout }) => /pre:leaf (\w+)/.exec(stdout)[1])).toEqual(["a", "other", "b"])
})

withEffect.effect("runs the phases one by one, and fails with typed errors", () =>
  Effect.gen(function* () {
    yield* Effect.provide(Cli.execute(app), Cli.layer(app, ["leaf"]))
    expect((yield* Testing.captured).stdout).toContain("pre:leaf u post:leaf")
    expect(yield* Effect.flip(Cli.run(app, ["leaf", "--fail"]))).toBeInstanceOf(Down)
    expect(CliError.isCliError(yield* Effect.flip(Cli.run(app, ["--nope"])))).toBe(true)
    expect((yield* Testing.captured).stderr).toBe("")
    expect(yield* Cli.main(app, ["--nope"])).toBe(2)
  }).pipe(Effect.provide(Testing.layer()))
)

it.each([
  ["an error without a code", new Down({ message: "no route" }), undefined, 1, "error: no route\n"],
  ["a mapped tag", new Down({ host: "db", nested: { a: 1 } }), { Down: 69 }, 69, "error: Down (host: db)\n"],
  [
    "a rejected promise",
    Effect.tryPromise(() => Promise.reject(new Error("refused"))),
    undefined,
    1,
    "error: refused\n"
  ],
  ["the catch-all", Effect.fail("plain text"), { _: 9 }, 9, "error: plain text\n"],
  ["a code of its own", new Busy({ message: "busy", hint: "try later" }), { _: 9 }, 75, "error: busy\n  try later\n"],
  ["a mapping over its own", new Busy(), { Busy: 3 }, 3, "error: Busy\n"],
  [
    "a usage error past the catch-all",
    CliError.usage("what?"),
    { _: 9 },
    2,
    "error: what?\n\nRun 'app --help' for usage.\n"
  ],
  ["an interruption", Effect.interrupt, { _: 9 }, 130, ""]
])("exits for %s", async (_, effect, codes, exitCode, stderr) => {
  expect(await handle(effect, {}, Command.withExitCodes(codes ?? {}))).toMatchObject({ exitCode, stderr, stdout: "" })
})

it("prints the stack of a defect, also one thrown outside any effect", async () => {
  const thrower = () => {
    throw new TypeError("boom")
  }
  for (const step of [
    Command.withHandler(thrower),
    Command.withPreRun(thrower),
    Command.provide(thrower),
    Command.validate(thrower)
  ]) {
    expect(await handle(Effect.void, {}, step)).toMatchObject({
      exitCode: 70,
      stderr: expect.stringMatching(/TypeError: boom\n +at /)
    })
  }
})

it("shows a handler's help as a usage error", async () => {
  const result = await handle(CliError.showHelp("say more"))
  expect(result).toMatchObject({
    exitCode: 2,
    stdout: "",
    stderr: expect.stringMatching(/^Usage:\n.*\n\nerror: say more\n$/s)
  })
})

it("takes an author's error renderer", async () => {
  const render = Command.withErrorRenderer(({ error, exitCode, text }) => `${error._tag}/${exitCode}/${text}`)
  expect((await handle(new Down({ message: "m" }), {}, render)).stderr).toBe("Down/1/error: m\n")
})

it("sends Console through Stdio, and every logger to stderr", async () => {
  const { stdout, stderr } = await handle(
    Effect.all([
      Console.log("%s has", "it", { a: 1 }),
      Console.error("bad"),
      Console.withGroup(Console.info("inner"), { label: "group" }),
      Effect.log("logged", Redacted.make("hunter2")),
      ...Object.entries(loggers).map(([name, logger]) =>
        Effect.provide(Effect.andThen(Effect.log(name), Console.log("out")), logger)
      )
    ])
  )
  expect(stdout).toBe("it has { a: 1 }\ngroup\n  inner\nout\nout\nout\n")
  expect(stderr).toMatch(/^bad\n.*logged.*redacted.*pretty.*json.*logFmt/s)
})

it("lets Effect's Config read the world's env and nothing else", async () => {
  const env = { DB_PORT: "5432", HOSTS: "a,b", MAP_X: "1" }
  const config = Effect.all([
    EffectConfig.nested(configs.integer("PORT"), "DB"),
    configs.list("HOSTS"),
    configs.record("MAP"),
    EffectConfig.withDefault(configs.string("PATH"), "unset")
  ])
  expect((await handle(config, { env })).value).toEqual([5432, ["a", "b"], { X: "1" }, "unset"])
  expect((await handle(configs.string("TOKEN"))).stderr).toBe("error: TOKEN is not set\n")
  for (const config of [configs.integer("DB_PORT"), configs.boolean("DB_PORT")]) {
    expect((await handle(config)).stderr).toBe("error: DB_PORT is not set\n")
    expect((await handle(config, { env: { DB_PORT: "x" } })).stderr).not.toContain("not set")
  }
})

it("seeds Random", async () => {
  const draw = async (seed) => (await handle(Random.nextInt, { seed })).value
  expect(await draw(1)).toBe(await draw(1))
  expect(await draw(1)).not.toBe(await draw(2))
})

withEffect.effect("discards everything under layerNull", () =>
  Effect.gen(function* () {
    expect(yield* Cli.main(app, ["leaf"])).toBe(0)
    expect(yield* Stdio.readAll).toBe("")
  }).pipe(Effect.provide(Testing.layerNull))
)

it.runIf(major.number === 4)("honours an error's own errorExitCode and errorReported", async () => {
  const error = (fields) => Effect.fail(Object.assign(new Down({ message: "down" }), fields))
  const coded = error({ "~effect/Runtime/errorExitCode": 9 })
  expect(await handle(coded, {}, Command.withExitCodes({ _: 3 }))).toMatchObject({
    exitCode: 9,
    stderr: "error: down\n"
  })
  expect(await handle(error({ "~effect/Runtime/errorReported": false }))).toMatchObject({ exitCode: 1, stderr: "" })
})

it("keeps worlds and their commands' layers apart, also under a layer that is already built", async () => {
  const world = Testing.layer()
  const once = Effect.provide(Effect.andThen(Cli.run(app, ["leaf"]), Testing.captured), world)
  const [first, second] = await Effect.runPromise(Effect.provide(Effect.all([once, once]), world))
  expect(second.stdout).toBe(first.stdout)
  const shared = Layer.effect(Client, Effect.as(say("built")(), "c"))
  const nested = Effect.provide(Testing.run(leaf.pipe(Command.provide(shared)), []), shared)
  expect((await Effect.runPromise(Effect.provide(nested, world))).stdout).toContain("built")
})
