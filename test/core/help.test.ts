import * as Duration from "effect/Duration"
import { Arg, Command, Env, Flag } from "effect-halyard"
import stringWidth from "string-width"
import { expect, it } from "vitest"
import * as Effect from "#seam/Effect"
import { run } from "../run.js"

const done = Command.withHandler(() => Effect.void)
const deploy = Command.make("deploy", {
  service: Arg.string("service").pipe(Arg.withDescription("What to roll out")),
  hosts: Arg.url("host").pipe(Arg.repeated()),
  mode: Flag.choice("mode", ["fast", "safe"]).pipe(
    Flag.withAlias("m"),
    Flag.withDescription("東京のサーバーへどのように展開するかを選びます")
  ),
  wait: Flag.duration("wait").pipe(Flag.withDefault(Duration.seconds(90)), Flag.withPlaceholder("time")),
  color: Flag.boolean("color").pipe(Flag.withDefault(true)),
  inner: Flag.boolean("inner").pipe(Flag.hidden)
}).pipe(
  done,
  Command.withAlias("up"),
  Command.withDescription("Roll out a service"),
  Command.withDetails("Takes a while, since every host is drained first.\n\n  kept   as is"),
  Command.withExample("ship up api -m fast", "In a hurry"),
  Command.withExitCodes({ _: 69 })
)
const ship = Command.make("ship", { region: Flag.string("region").pipe(Flag.withDefault("eu")) }).pipe(
  Command.withSubcommands([
    deploy,
    Command.make("db").pipe(
      Command.withDescription("Databases"),
      Command.withSubcommands([Command.make("dump").pipe(done)])
    ),
    Command.make("debug").pipe(done, Command.hidden)
  ]),
  Command.withEnv(Env.prefix()),
  Command.withExitCodes({ Other: 70 })
)

it("shows all that a command has", async () => {
  expect((await run(ship, "deploy --help", { env: { SHIP_WAIT: "broken" } })).stdout).toMatchInlineSnapshot(`
    "Roll out a service

    Usage:
      ship deploy --mode <choice> [flags] <service> [host]...

    Takes a while, since every host is drained first.

      kept   as is

    Aliases:
      up

    Arguments:
      <service>              What to roll out
      <host>...              (url)

    Flags:
      -m, --mode <choice>    東京のサーバーへどのように展開するかを選びます
                             (required; one of: fast, safe; env: SHIP_MODE)
          --wait <time>      (default: 1m30s; env: SHIP_WAIT)
          --[no-]color       (default: true; env: SHIP_COLOR)
      -h, --help             Show this help

    Inherited flags:
          --region <string>  (default: eu; env: SHIP_REGION)

    Examples:
      # In a hurry
      ship up api -m fast

    Exit codes:
      69  any other error
    "
  `)
})

it("lists groups apart from commands, and nothing hidden", async () => {
  const { stdout } = await run(ship)
  expect(stdout).toContain("Groups:\n  db          Databases\n\nCommands:\n  deploy, up  Roll out a service\n\n")
})

it.each([30, 40, 60, 80])("wraps to %i columns by display width", async (columns) => {
  const { stdout } = await run(ship, "deploy -h", { terminal: { columns } })
  expect(Math.max(...stdout.split("\n").map((line) => stringWidth(line)))).toBeLessThanOrEqual(columns)
  expect(stdout.replace(/\s/g, "")).toContain("東京のサーバーへどのように展開するかを選びます")
})

it("can be overridden", async () => {
  const help = async (step) => (await run(deploy.pipe(step), "-h")).stdout
  expect(await help(Command.withUsage("deploy THING", "deploy --all"))).toContain(
    "Usage:\n  deploy THING\n  deploy --all\n"
  )
  expect(await help(Command.withHelp("Ask a friend"))).toBe("Ask a friend\n")
  expect(await help(Command.withHelp((text, { name }) => `${name}!\n${text}`))).toMatch(/^deploy!\nRoll out/)
})

it.each([
  [{}, undefined, false],
  [{}, {}, true],
  [{ NO_COLOR: "1" }, {}, false],
  [{ NO_COLOR: "" }, {}, true],
  [{ TERM: "dumb" }, {}, false],
  [{ FORCE_COLOR: "1" }, undefined, true],
  [{ FORCE_COLOR: "0" }, {}, false],
  [{ FORCE_COLOR: "off" }, {}, false],
  [{ FORCE_COLOR: "" }, undefined, true]
])("colours by %j and terminal %j: %s", async (env, terminal, coloured) => {
  expect((await run(ship, "-h", { env, terminal })).stdout.includes("\x1b[")).toBe(coloured)
  expect((await run(ship, "--nope", { env, terminal })).stderr.includes("\x1b[")).toBe(coloured)
})

it("paints help and errors with the author's theme", async () => {
  const themed = ship.pipe(
    Command.withTheme({ flag: (text) => `<${text}>`, inheritedFlag: (text) => `{${text}}`, error: () => "oops" })
  )
  const { stdout } = await run(themed, "deploy -h", { terminal: {} })
  expect(stdout).toContain("<-m>, <--mode>")
  expect(stdout).toContain("{--region}")
  expect((await run(themed, "--nope", { terminal: {} })).stderr).toMatch(/^oops unknown flag/)
})

it("applies an inherited withHelp below, and then the command's own", async () => {
  const own = Command.make("own").pipe(Command.withHelp((text) => `${text}!`))
  const app = Command.make("app").pipe(
    Command.withSubcommands([own, Command.make("plain")]),
    Command.withHelp((_, { path }) => path.join("/"), { inherit: true })
  )
  const shown = await Promise.all(["-h", "plain -h", "own -h"].map(async (line) => (await run(app, line)).stdout))
  expect(shown).toEqual(["app\n", "app/plain\n", "app/own!\n"])
})
