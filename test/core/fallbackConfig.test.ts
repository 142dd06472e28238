import * as EffectConfig from "effect/Config"
import * as Option from "effect/Option"
import * as Redacted from "effect/Redacted"
import { Arg, Command, Config, Env, Flag, Stdio } from "effect-halyard"
import { withConfigCommands } from "effect-halyard/extensions"
import { expect, it } from "vitest"
import { optionOf } from "#seam/Config"
import * as Effect from "#seam/Effect"
import { configs, providerOf } from "../major.js"
import { handle, load, run } from "../run.js"

const fromConfig = Flag.withFallbackConfig(configs.string("PROFILE"))
const profile = Flag.string("profile")
const env = { PROFILE: "prod" }

it.each([
  ["before a default", profile.pipe(fromConfig, Flag.withDefault("usual")), "prod", "usual"],
  ["after a default", profile.pipe(Flag.withDefault("usual"), fromConfig), "prod", "usual"],
  ["before optional", profile.pipe(fromConfig, Flag.optional), Option.some("prod"), Option.none()],
  [
    "before a map",
    profile.pipe(
      fromConfig,
      Flag.withDefault(""),
      Flag.map((text) => text.length)
    ),
    4,
    0
  ],
  ["on an argument", Arg.string("profile").pipe(fromConfig, Arg.withDefault("usual")), "prod", "usual"],
  ["on a path", Flag.path("profile").pipe(fromConfig, Flag.withDefault("usual")), "/w/prod", "/w/usual"]
])("is asked %s", async (_, param, given, absent) => {
  expect((await load({ param }, "", { env, cwd: "/w" })).input).toEqual({ param: given })
  expect((await load({ param }, "", { cwd: "/w" })).input).toEqual({ param: absent })
})

it("reads the author's ConfigProvider, and not the variables", async () => {
  const world = { env, layer: providerOf({ PROFILE: "provided" }) }
  expect((await load({ profile: fromConfig(profile) }, "", world)).input).toEqual({ profile: "provided" })
})

it("comes after every other source, whatever their order", async () => {
  const sources = [
    Command.withEnv(Env.prefix("APP")),
    Command.withConfig(Config.file("/c.json")),
    Command.withPrecedence("config")
  ]
  const read = async (argv, world) => (await load({ p: fromConfig(profile) }, argv, world, ...sources)).input.p
  const files = { "/c.json": "{}" }
  expect(await read("--profile typed", { env, files })).toBe("typed")
  expect(await read("", { env: { ...env, APP_PROFILE: "env" }, files })).toBe("env")
  expect(await read("", { env, files: { "/c.json": '{"profile":"file"}' } })).toBe("file")
  expect(await read("", { env, files })).toBe("prod")
})

it("leaves a required flag missing, and reports a bad value with its name", async () => {
  const inputs = { port: Flag.integer("port").pipe(Flag.withFallbackConfig(configs.integer("PORT"))) }
  expect(await load(inputs)).toMatchObject({
    exitCode: 2,
    stderr: expect.stringContaining("missing required flag --port")
  })
  expect(await load(inputs, "", { env: { PORT: "x" } })).toMatchObject({
    exitCode: 78,
    stderr: expect.stringMatching(/invalid value for --port: (?!invalid value).*\n {2}from Config PORT\n/)
  })
})

it("is known to Command.origin and config explain, which shows no secret", async () => {
  const hidden = (name) => Flag.withFallbackConfig(EffectConfig.map(configs.string(name), Redacted.make))
  const inputs = {
    profile: fromConfig(profile),
    token: hidden("TOKEN")(Flag.redacted("token")),
    key: hidden("TOKEN")(Flag.string("key"))
  }
  const app = Command.make("app", inputs, () =>
    Effect.flatMap(Command.origin("profile"), (origin) => Stdio.print(JSON.stringify(origin)))
  ).pipe(Command.withConfig(Config.user("app")), withConfigCommands())
  const world = { env: { ...env, TOKEN: "hunter2" } }
  expect(JSON.parse((await run(app, "", world)).stdout)).toEqual({ _tag: "Source", name: "Config PROFILE" })
  const { output } = await run(app, "config explain", world)
  expect(output).toMatch(/profile +prod +Config PROFILE\n/)
  expect(output).toMatch(/token .* Config TOKEN\n/)
  expect(output).not.toContain("hunter2")
})

it("counts for constraints, where a typed rival beats it", async () => {
  const inputs = { a: profile.pipe(fromConfig, Flag.withDefault("none")), b: Flag.boolean("b") }
  expect((await load(inputs, "-b", { env }, Command.exclusive("a", "b"))).input).toEqual({ a: "none", b: true })
})

it.each([
  [() => profile.pipe(fromConfig, fromConfig), "two fallback Configs"],
  [() => profile.pipe(fromConfig, Flag.repeated()), "put repeated() before"],
  [() => profile.pipe(fromConfig, Flag.commandLineOnly), "commandLineOnly"]
])("refuses a description that cannot work (%#)", (describing, message) => {
  expect(describing).toThrow(message)
})

const pair = EffectConfig.all([configs.string("A"), configs.integer("B")])

it.each([{}, { A: "a" }, { A: "a", B: "1" }, { A: "a", B: "x" }, { B: "x" }])(
  "tells missing from wrong as Config.option does, with %j",
  async (env) => {
    const read = async (optional) => {
      const { exitCode, value } = await handle(optional(pair), { env })
      return [exitCode, value]
    }
    expect(await read(optionOf)).toEqual(await read(EffectConfig.option))
  }
)
