// Whatever part of whatever failure holds a secret, no report shows it.
import { inspect } from "node:util"
import * as Data from "effect/Data"
import * as Redacted from "effect/Redacted"
import * as Schema from "effect/Schema"
import { Arg, Cli, CliError, Command, Config, Flag, Prompt, Source, Value } from "effect-halyard"
import { withFormat, withLogLevel } from "effect-halyard/extensions"
import * as fc from "fast-check"
import { expect, it } from "vitest"
import * as Effect from "#seam/Effect"
import * as Layer from "#seam/Layer"
import { schemas } from "../major.js"
import { run } from "../run.js"

class Failed extends Data.TaggedError("Failed") {}
const token = Flag.redacted("token")

/** Each gives the inputs, the words, the world and the steps by which a run comes to know the secret. */
const sources = {
  flag: (secret) => ({ inputs: { token }, argv: [`--token=${secret}`] }),
  argument: (secret) => ({ inputs: { token: Arg.redacted("token") }, argv: ["--", secret] }),
  variable: (secret) => ({ inputs: { token: token.pipe(Flag.withEnv("T")) }, world: { env: { T: secret } } }),
  file: (secret) => ({
    inputs: { token },
    world: { files: { "/c.json": JSON.stringify({ token: secret }) } },
    steps: [Command.withConfig(Config.file("/c.json"))]
  }),
  source: (secret) => ({ inputs: { token }, steps: [Command.withPrecedence(Source.make("vault", () => secret))] }),
  default: (secret) => ({ inputs: { token: token.pipe(Flag.withDefault(Redacted.make(secret))) } }),
  mapped: (secret) => ({ inputs: { token: Flag.string("t").pipe(Flag.map(Redacted.make)) }, argv: [`-t=${secret}`] }),
  global: (secret) => ({
    argv: [`--token=${secret}`],
    steps: [Command.withGlobals(Command.global(Flag.optional(token)))]
  }),
  missing: (secret) => ({ inputs: { token }, world: { answers: [secret] } }),
  password: (secret) => ({
    world: { answers: [secret] },
    steps: [Command.validate(() => Effect.asVoid(Prompt.password({ message: "Token" })))]
  }),
  stored: (secret) => ({
    world: { files: { "/c.json": JSON.stringify({ token: secret }) } },
    steps: [Command.withConfig(Config.file("/c.json")), Command.validate(() => Config.get("token", Value.redacted))]
  }),
  decoded: (secret) => ({
    world: { files: { "/c.json": JSON.stringify({ db: { key: secret } }) } },
    steps: [
      Command.withConfig(Config.file("/c.json")),
      Command.validate(() => Config.decode("db", Schema.Struct({ key: schemas.redactedFromText(Schema.String) })))
    ]
  })
}

const spellings = {
  raw: (secret) => secret,
  json: (secret) => JSON.stringify({ secret }),
  twice: (secret) => JSON.stringify(JSON.stringify(secret)),
  url: (secret) => `https://example.com/${encodeURIComponent(secret)}`,
  query: (secret) => String(new URLSearchParams({ secret }))
}

const handler = (effect) => Command.withHandler(() => effect)
const problem = (fields) => handler(new CliError.UsageError({ problems: [{ message: "no", ...fields }] }))
const places = {
  message: (text) => handler(new Failed({ message: text })),
  hint: (text) => handler(new Failed({ message: "no", hint: text })),
  field: (text) => handler(new Failed({ detail: text })),
  tag: (text) => handler(Effect.fail({ _tag: text })),
  cause: (text) => handler(new Failed({ cause: new Error(`${"x".repeat(195)}${text}`) })),
  member: (text) => handler(Effect.fail([new Failed({ message: "no" }), text])),
  defect: (text) => handler(Effect.die(new Error("no", { cause: new Error(text) }))),
  thrownObject: (text) => handler(Effect.die({ text })),
  usage: (text) => handler(CliError.usage(text)),
  usageHint: (text) => handler(CliError.usage("no", text)),
  help: (text) => handler(CliError.showHelp(text)),
  parameter: (text) => problem({ parameter: text, kind: text, causes: [text] }),
  origin: (text) => problem({ origin: { _tag: "File", path: text } }),
  validate: (text) => (self) =>
    self.pipe(
      handler(Effect.void),
      Command.validate(() => text)
    ),
  confirmation: (text) => (self) =>
    self.pipe(handler(Effect.void), Command.withConfirmation(`${"x".repeat(185)} ${text}`)),
  finalizer: (text) => handler(Effect.ensuring(CliError.usage("no"), Effect.die(text))),
  layer: (text) => (self) =>
    self.pipe(handler(Effect.void), Command.provide(Layer.effectDiscard(Effect.fail(new Error(text))))),
  exitHook: (text) => (self) =>
    self.pipe(
      handler(Effect.void),
      Command.onExit(() => new Failed({ hint: text }))
    ),
  innerRun: (text) =>
    handler(
      Cli.run(
        Command.make("inner", {}, () => CliError.usage(text)),
        []
      )
    ),
  renderer: (text) => (self) =>
    self.pipe(
      handler(new Failed({ detail: text })),
      Command.withErrorRenderer(({ error }) => `error: ${error.detail}`)
    )
}

const modes = [[], ["--format=json"], ["--format=yaml"], ["--log-level=debug"], ["--format=json", "--log-level=debug"]]

/** No spelling changes these runs of letters, so any of them in the output is a leak. */
const pieces = ["QZXJ", "WVKY", "JQXZ"]
const glue = fc.stringOf(fc.constantFrom(..."\"'\\ \t\n/@:%&+<é\x1b$.-_7"), { maxLength: 3 })
const secrets = fc.tuple(glue, glue).map(([a, b]) => pieces[0] + a + pieces[1] + b + pieces[2])
const nameIn = (record) => fc.constantFrom(...Object.keys(record))

it("shows no secret, from any source, in any part of a failure and in any format", async () => {
  const property = fc.asyncProperty(
    ...[secrets, nameIn(sources), nameIn(spellings), nameIn(places), fc.constantFrom(...modes)],
    async (secret, source, spelling, place, mode) => {
      const { inputs, argv = [], world, steps = [] } = sources[source](secret)
      const text = `refused ${spellings[spelling](secret)}`
      const app = Command.make("app", inputs).pipe(...steps, places[place](text), withFormat(), withLogLevel())
      // Under CI nobody is asked for a confirmation, nor for a missing value.
      fc.pre(place !== "confirmation" || source !== "missing")
      const env = { ...world?.env, ...(place === "confirmation" && { CI: "1" }) }
      const { stderr } = await run(app, [...mode, ...argv], { ...world, env })
      expect(stderr).toMatch(/error|warning/)
      expect(
        pieces.filter((piece) => stderr.includes(piece)),
        inspect(stderr)
      ).toEqual([])
    }
  )
  await fc.assert(property, { seed: 26, numRuns: Number(process.env.SECRET_RUNS ?? 600) })
})

it.each([
  ["one that starts another", ["admin", "admin-9f8e7d6c"], "as admin-9f8e7d6c", "as <redacted>"],
  ["two that overlap", ["abcdef", "defghi"], "as abcdefghi!", "as <redacted>!"],
  ["a short one", ["123"], "pin 123, not 12345", "pin <redacted>, not 12345"],
  ["a part of the mask", ["dact"], "as dact", "as <redacted>"],
  ["an empty one", [""], "as nobody", "as nobody"],
  ["a URL's password", [], "see pg://me:pw@db", "see pg://me:<redacted>@db"]
])("masks %s", async (_, tokens, text, shown) => {
  const app = Command.make(
    "app",
    { tokens: token.pipe(Flag.repeated()) },
    () => new Failed({ message: text, hint: text })
  )
  const { stderr } = await run(
    app,
    tokens.map((secret) => `--token=${secret}`)
  )
  expect(stderr).toBe(`error: ${shown}\n  ${shown}\n`)
})

it("keeps the secrets of one run out of the next", async () => {
  const app = Command.make("app", { token }, () => new Failed({ message: "first second" }))
  expect((await run(app, "--token first")).stderr).toBe("error: <redacted> second\n")
  expect((await run(app, "--token second")).stderr).toBe("error: first <redacted>\n")
})
