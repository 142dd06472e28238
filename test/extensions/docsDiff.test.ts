import { readFileSync } from "node:fs"
import { Arg, Command, Config, Env, Flag, Help, Value } from "effect-halyard"
import { withDocs, withFormat } from "effect-halyard/extensions"
import { diff, toJson } from "effect-halyard/extensions/docs"
import { describe, expect, it } from "vitest"
import * as Effect from "#seam/Effect"
import { program } from "../fixtures/docsJson/program.js"
import { run } from "../run.js"

const cmd = (name, inputs = {}, ...steps) => Command.make(name, inputs, () => Effect.void).pipe(...steps)
const app = (inputs = {}, ...steps) => cmd("app", inputs, ...steps)
const sub = (...children) => Command.withSubcommands(children)
const group = (...steps) => Command.make("app").pipe(...steps)
const saved = async (command) => toJson(await Effect.runPromise(Help.describe(command)))
const whole = (command) => Effect.runPromise(Help.describeAll(command))
const breaksOf = ({ changes }) => changes.filter(({ kind }) => kind === "break").map(({ message }) => message)
const compared = async (old, now) => diff(await saved(old), await whole(now))

const x = Flag.string("x").pipe(Flag.optional)
const on = Flag.boolean("on")
const a = Arg.string("a")
const b = Arg.string("b")
const list = (options) => app({ x: Flag.string("x").pipe(Flag.repeated(options)) })
const config = (...keys) => Command.withConfig(Config.project(), ...keys)
const env = Command.withEnv(Env.prefix("APP"))
const post = cmd("post", { a, x, on }, config(), Command.atLeastOne("x", "on"))

describe("diff", () => {
  it.each([
    ["the command a is gone", app({}, sub(cmd("a"), cmd("b"))), app({}, sub(cmd("b")))],
    ["the alias b is gone", app({}, sub(cmd("a", {}, Command.withAlias("b")))), app({}, sub(cmd("a")))],
    ["-x is gone", app({ x }, sub(cmd("a"))), app({}, sub(cmd("a")))],
    ['the choice "b" of -c is gone', app({ c: Flag.choice("c", ["a", "b"]) }), app({ c: Flag.choice("c", ["a"]) })],
    ["the variable APP_X of -x is gone", app({ x }, env), app({ x })],
    ["the config key x of -x is gone", app({ x }, config()), app({ x })],
    ["config key k is gone", app({}, config(Config.key("k", Value.string))), app({}, config())],
    ["now takes a following word", app({ on }, sub(cmd("a"))), app({ on }, sub(cmd("a")), Command.withBooleanWords)],
    ["no longer takes a following word", app({ on }, Command.withBooleanWords), app({ on })],
    ["-x is now required", app({ x }), app({ x: Flag.string("x") })],
    ["<a> is new and required", app(), app({ a })],
    ["from string to integer", app({ x }), app({ x: Flag.integer("x").pipe(Flag.optional) })],
    ["from false to true", app({ on }), app({ on: on.pipe(Flag.withDefault(true)) })],
    ["--on now takes a value", app({ on }), app({ on: Flag.make("on", Value.boolean).pipe(Flag.withDefault(false)) })],
    ["<a> moved from position 1 to 2", app({ a, b }), app({ b, a })],
    ["from 2 to 64", app(), app({}, Command.withExitCodes({ UsageError: 64 }))],
    ["takes a word that went to an argument", app({ a }), app({ a }, sub(cmd("list")))],
    ["shadows", app({ x }, sub(cmd("a"))), app({ x }, sub(cmd("a", { x })))],
    ["-h now means -x", app({ x }), app({ x: x.pipe(Flag.withAlias("h")) })],
    ["no longer turns --on off", app({ on }), app({ on, off: Flag.boolean("no-on") })],
    ["can no longer be repeated", list({}), app({ x })],
    ["at most 2", list({}), list({ max: 2 })],
    ["separator", list({}), list({ separator: "," })],
    ["only on the command line", app({ x }), app({ x: x.pipe(Flag.commandLineOnly) })],
    ["given together", app({ x, on }), app({ x, on }, Command.exclusive("x", "on"))],
    ["-x now needs --on", app({ x }), app({ x, on }, Command.requires("x", "on"))],
    ["one of -x, --on", app({ x, on }), app({ x, on }, Command.atLeastOne("x", "on"))],
    ["no longer the default", group(Command.withDefaultSubcommand(post)), group(sub(post))]
  ])("finds a break: %s", async (message, old, now) => {
    const result = await compared(old, now)
    expect(breaksOf(result).filter((found) => found.includes(message))).toHaveLength(1)
    expect(result.breaking).toBe(true)
    for (const same of [old, now]) expect((await compared(same, same)).changes).toEqual([])
  })

  it.each([
    ["a new flag and command", app(), app({ x }, sub(cmd("a")))],
    ["wording", app({ a }), app({ b }, Command.withDescription("New"))],
    ["a hidden flag", app({ x }), app({ x: x.pipe(Flag.hidden) })],
    ["a hidden command", app({}, sub(post)), app({}, sub(post.pipe(Command.hidden)))],
    [
      "a hidden default",
      group(Command.withDefaultSubcommand(post)),
      group(Command.withDefaultSubcommand(post.pipe(Command.hidden)))
    ],
    ["a new name", app({ x }), app({ x: Flag.string("y").pipe(Flag.withAlias("x"), Flag.optional) })],
    ["a flag that moved up", app({}, sub(cmd("a", { x }))), app({ x }, sub(cmd("a")))],
    ["more words", app({ a }), app({ a: a.pipe(Arg.repeated({ min: 1 })) })]
  ])("lists and passes %s", async (_, old, now) => {
    const result = await compared(old, now)
    expect(breaksOf(result)).toEqual([])
    expect(result.changes).not.toEqual([])
    expect((await compared(now, now)).changes).toEqual([])
  })

  it("finds a field that is gone and a command that became destructive", async () => {
    const info = await whole(app())
    const result = diff(toJson({ ...info, fields: ["id", "name"] }), { ...info, fields: ["id"], destructive: true })
    expect(breaksOf(result)).toEqual(["the field name is gone", "it is now destructive, so a script must give --yes"])
  })

  it("names nothing that was always hidden", async () => {
    const constraints = [Command.exclusive("on", "h"), Command.atLeastOne("on", "h"), Command.requires("on", "h")]
    const h = Flag.boolean("covert").pipe(Flag.hidden)
    const command = app({ a, on, h }, ...constraints, sub(cmd("covert", {}, Command.hidden)))
    expect(await saved(command)).not.toMatch(/covert|hidden/)
    expect((await compared(command, command)).changes).toEqual([])
  })

  it.each(["7859c17", "2363040", "fb32719"])("reads what commit %s printed", async (commit) => {
    const text = readFileSync(new URL(`../fixtures/docsJson/${commit}.txt`, import.meta.url), "utf8")
    expect(diff(text, await whole(program)).changes).toEqual([])
    const result = diff(text.replace("@db", "@old"), await whole(program))
    expect(breaksOf(result)).toEqual([expect.stringContaining("the default of --db changed")])
    expect(JSON.stringify(result)).not.toContain("hunter2")
  })
})

describe("docs diff", () => {
  const built = (inputs) => app(inputs, withFormat(), withDocs())
  const against = (stdin, inputs, flags = "") => run(built(inputs), `docs diff - ${flags}`, { stdin })

  it("exits with 1 only for a break, and follows --format", async () => {
    const text = await saved(built({ x }))
    expect(await against(text, { x })).toMatchObject({ exitCode: 0, stdout: "No changes.\n" })
    expect(await against(text, { x: x.pipe(Flag.hidden), on })).toMatchObject({
      exitCode: 0,
      stdout: "addition: app: --on is new\nwording: app: -x is now hidden\n"
    })
    const { exitCode, stdout, stderr } = await against(text, {}, "--format json")
    expect([exitCode, stderr]).toEqual([1, ""])
    expect(JSON.parse(stdout)).toEqual({
      breaking: true,
      changes: [{ kind: "break", command: "app", message: "-x is gone" }]
    })
  })

  it.each(["", "TOKEN=hunter2", "null", "[]", '{"formatVersion":2}', '{"formatVersion":1,"command":{"name":"app"}}'])(
    "refuses %j with 65",
    async (text) => {
      const { exitCode, stderr } = await against(text, {})
      expect(exitCode).toBe(65)
      expect(stderr).toContain("is not the output of docs json")
      expect(stderr).not.toContain("hunter2")
    }
  )

  it("exits with 2 for a missing file", async () => {
    expect((await run(built({}), "docs diff none.json")).exitCode).toBe(2)
  })
})
