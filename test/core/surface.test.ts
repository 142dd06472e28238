// What a flag or a command can say of itself, beyond its type.
import { Arg, Command, Config, Env, Flag, Output, Source } from "effect-halyard"
import { withConfigCommands, withDocs, withHelpCommand } from "effect-halyard/extensions"
import stringWidth from "string-width"
import { describe, expect, it } from "vitest"
import * as Effect from "#seam/Effect"
import * as Option from "#seam/Option"
import { handle, load, run } from "../run.js"

const done = Command.withHandler(() => Effect.void)

describe("withImplicitValue", () => {
  const color = Flag.choice("color", ["always", "never", "auto"]).pipe(
    Flag.withAlias("c"),
    Flag.withImplicitValue("always"),
    Flag.withDefault("auto")
  )

  it.each([
    ["", "auto"],
    ["--color", "always"],
    ["-c", "always"],
    ["--color=never", "never"],
    ["-cnever", "never"]
  ])("reads '%s'", async (line, value) => {
    expect((await load({ color }, line)).input.color).toBe(value)
  })

  it("never takes the next word, and says so", async () => {
    expect((await load({ color, file: Arg.string("file") }, "--color never")).input).toEqual({
      color: "always",
      file: "never"
    })
    expect((await load({ color }, "--color never")).stderr).toContain("must be attached, as in --color=never")
    expect((await load({ color }, "-h")).stdout).toMatch(/-c, --color\[=<choice>\].*alone: always/s)
  })

  it("is checked at once", () => {
    expect(() => color.pipe(Flag.withImplicitValue("x"))).toThrow("not of its type")
    expect(() => Flag.boolean("a").pipe(Flag.withImplicitValue("true"))).toThrow("is a switch")
  })
})

it("lists by heading in the order declared, the author's first and the extensions' last", async () => {
  const leaf = (name) => Command.make(name).pipe(done)
  const flags = {
    z: Flag.boolean("z").pipe(Flag.withGroup("Zeta")),
    p: Flag.boolean("p"),
    a: Flag.boolean("a").pipe(Flag.withGroup("Alpha"))
  }
  const app = Command.make("app", flags).pipe(
    withDocs(),
    withHelpCommand(),
    Command.withSubcommands([
      leaf("two").pipe(Command.withGroup("Work")),
      Command.lazy("one", "", async () => leaf("one")).pipe(Command.withGroup("Admin")),
      leaf("plain"),
      Command.make("db").pipe(Command.withSubcommands([leaf("dump")]))
    ])
  )
  expect(
    (await run(app, "-h")).stdout.match(/^\w[\w ]*:\n +[\w-]+/gm).map((pair) => pair.replace(/\s+/g, " "))
  ).toEqual([
    "Usage: app",
    "Groups: db",
    "Commands: plain",
    "Work: two",
    "Admin: one",
    "More commands: docs",
    "Flags: -p",
    "Zeta: -z",
    "Alpha: -a"
  ])
})

describe("commandLineOnly", () => {
  const force = Flag.boolean("force").pipe(Flag.commandLineOnly)
  const steps = [
    Command.withEnv(Env.prefix()),
    Command.withConfig(Config.project(), Config.file(".env")),
    Command.withPrecedence(Source.make("all", () => "true")),
    withConfigCommands()
  ]
  const world = { env: { APP_FORCE: "1" }, files: { ".app.yaml": "force: true", ".env": "APP_FORCE=1" } }

  it("reads no other source", async () => {
    expect((await load({ force }, "", world, ...steps)).input).toEqual({ force: false })
    expect((await load({ force }, "--force", world, ...steps)).input).toEqual({ force: true })
    expect(() => force.pipe(Flag.withEnv("FORCE"))).toThrow("commandLineOnly")
  })

  it("is no setting of a file", async () => {
    expect((await load({ force }, "config schema", world, ...steps)).stdout).not.toContain("force")
    const refusal = expect.stringContaining('"force" can be given only on the command line')
    expect((await load({ force }, "", world, ...steps)).stderr).toEqual(refusal)
    expect(await load({ force }, "config set force true --project", world, ...steps)).toMatchObject({
      exitCode: 2,
      stderr: refusal
    })
  })
})

describe("fileText", () => {
  const inputs = {
    body: Flag.fileText("body").pipe(
      Flag.map((text) => `[${text}]`),
      Flag.optional
    ),
    more: Arg.fileText("more").pipe(Arg.repeated())
  }
  const files = {
    a: "\ufeffé\r\n",
    b: new Uint8Array([0xff, 0xfe, 0x68, 0]),
    latin: new Uint8Array([0x61, 0xe9]),
    big: new Uint8Array(2 ** 23 + 1)
  }

  it("reads files and stdin as text", async () => {
    expect((await load(inputs, "--body a b -", { files, stdin: "in" })).input).toEqual({
      body: Option.some("[é\r\n]"),
      more: ["h", "in"]
    })
    expect(
      (await load({ body: Flag.fileText("body").pipe(Flag.withDefault("-")) }, "", { stdin: "in" })).input.body
    ).toBe("in")
  })

  it.each([
    ["--body none", "for --body: cannot read /none: it does not exist"],
    ["--body latin", "for --body: cannot read /latin: it is not UTF-8"],
    ["big", "for <more>: cannot read /big: it is larger than 8 MiB"],
    ["--body - -", "--body and <more> cannot both read stdin"]
  ])("refuses %s", async (line, message) => {
    expect(await load(inputs, line, { files })).toMatchObject({ exitCode: 2, stderr: expect.stringContaining(message) })
  })
})

it("needs at least one, where a default or a switch that is off does not count", async () => {
  const inputs = { all: Flag.boolean("all"), id: Arg.integer("id").pipe(Arg.withDefault(1)) }
  const check = (line) => load(inputs, line, {}, Command.atLeastOne("all", "id"))
  expect([(await check("--all")).exitCode, (await check("3")).exitCode]).toEqual([0, 0])
  expect((await check("--no-all")).stderr).toContain("error: give at least one of --all, <id>")
  expect((await check("-h")).stdout).toContain("Give at least one of --all, <id>.")
})

it("warns of a deprecated command, and marks it", async () => {
  const old = Command.lazy("old", "Gone", async () => Command.make("old").pipe(done)).pipe(
    Command.deprecated("use new")
  )
  const app = Command.make("app").pipe(Command.withSubcommands([old]))
  expect(await run(app, "old")).toMatchObject({ exitCode: 0, stderr: "warning: 'app old' is deprecated: use new\n" })
  expect((await run(app, "-h")).stdout).toContain("old  Gone (deprecated: use new)")
  expect((await run(app, "old -h")).output).toMatch(/^Gone\n\nThis command is deprecated: use new\n/)
})

it("turns off an exclusive switch that is on by default", async () => {
  const inputs = { linked: Flag.boolean("linked"), local: Flag.boolean("local").pipe(Flag.withDefault(true)) }
  const values = async (line) => (await load(inputs, line, {}, Command.exclusive("linked", "local"))).input
  expect(await values("--linked")).toEqual({ linked: true, local: false })
  expect(await values("--no-linked")).toEqual({ linked: false, local: true })
})

describe("a table", () => {
  const rows = [
    { name: "api", count: 7, note: "東京 is a rather long note that cannot fit" },
    { name: "x".repeat(30), count: 1200, note: "ok" }
  ]
  const printed = async (data, terminal) =>
    (await handle(Output.print(data), { terminal, env: { NO_COLOR: "1" } })).stdout

  it("fits a terminal, with numbers to the right", async () => {
    expect(await printed(rows, { columns: 45 })).toBe(`NAME                COUNT  NOTE
api                     7  東京 is a rather
                           long note that
                           cannot fit
xxxxxxxxxxxxxxxxxx   1200  ok
xxxxxxxxxxxx
`)
  })

  it("marks the columns that find no room", async () => {
    const lines = (
      await printed([Object.fromEntries([..."abcdefghijklmnop"].map((name) => [name, "wide text"]))], { columns: 30 })
    ).split("\n")
    expect([lines[0], Math.max(...lines.map((line) => stringWidth(line))) <= 30]).toEqual([
      "A       B       C       …",
      true
    ])
  })

  it("stays whole in a pipe", async () => {
    expect((await printed(rows)).split("\n")[1]).toBe(
      `api${" ".repeat(29)}7      東京 is a rather long note that cannot fit`
    )
  })
})
