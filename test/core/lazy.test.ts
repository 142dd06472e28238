import { Command, Config, Flag, Help, Stdio } from "effect-halyard"
import { withConfigCommands, withHelpCommand } from "effect-halyard/extensions"
import { expect, it } from "vitest"
import * as Effect from "#seam/Effect"
import { run } from "../run.js"

const make = () => {
  const loads = []
  const root = Command.make("app", { region: Flag.string("region").pipe(Flag.withDefault("eu")) })
  const logs = Command.make("logs", {
    lines: Flag.integer("lines").pipe(Flag.withDefault(10)),
    regions: Flag.boolean("regions")
  }).pipe(
    Command.withHandler(({ lines }) =>
      Effect.flatMap(Command.input(root), ({ region }) => Stdio.print(`${lines} ${region}`))
    )
  )
  const app = root.pipe(
    Command.withSubcommands([
      Command.lazy("logs", "Show logs", async () => loads.push("logs") && logs).pipe(Command.withAlias("l")),
      Command.make("up").pipe(Command.withHandler(() => Effect.void))
    ]),
    Command.withConfig(Config.file("c.yaml", { optional: true })),
    withConfigCommands(),
    withHelpCommand()
  )
  return { app, loads }
}

it.each([
  ["--help", "logs, l  Show logs", 0],
  ["help", "Show logs", 0],
  ["up", "", 0],
  ["l --lines 3 --region us", "3 us", 1],
  ["logs --help", "--lines <integer>", 1],
  ["help logs", "--lines <integer>", 1],
  ["config schema", '"lines"', 1],
  ["config explain logs", "lines", 1]
])("%s loads it as often as it must", async (line, printed, count) => {
  const { app, loads } = make()
  const result = await run(app, line, { files: { "c.yaml": "lines: 5\nlogs: { lines: 6 }" } })
  expect(result).toMatchObject({ exitCode: 0, stderr: "", stdout: expect.stringContaining(printed) })
  expect(loads).toHaveLength(count)
})

it("asks a lazy command before it blames a key", async () => {
  expect((await run(make().app, "up", { files: { "c.yaml": "regions: true" } })).stderr).toBe("")
  expect((await run(make().app, "up", { files: { "c.yaml": "regoin: us" } })).stderr).toContain("did you mean region?")
})

it("is in the facts about the tree", async () => {
  const { subcommands } = await Effect.runPromise(Help.describe(make().app))
  expect(subcommands[0]).toMatchObject({
    name: "logs",
    aliases: ["l"],
    flags: [{ name: "lines" }, { name: "regions" }, { name: "help" }]
  })
})

it("reports a module that gives another command", async () => {
  const app = Command.make("app").pipe(Command.withSubcommands([Command.lazy("a", "", async () => Command.make("b"))]))
  expect(await run(app, "a")).toMatchObject({
    exitCode: 70,
    stderr: expect.stringContaining('loaded a command called "b"')
  })
})
