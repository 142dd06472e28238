// A host with one copy of the package, and a plugin that brings another.
import { cpSync, mkdirSync, readFileSync, writeFileSync } from "node:fs"
import { join } from "node:path"
import { expect, it } from "vitest"
import { release } from "../../src/internal/seam/copies.js"
import { bash, major, root } from "../process.js"
import { forMajor, installPacked } from "./install.js"

const { project, installed } = installPacked()

const plugin = `
  import * as Effect from "effect/Effect"
  import * as Redacted from "effect/Redacted"
  import { Arg, CliError, Command, Config, Flag, Help, Value } from "effect-halyard"
  const quoting = (token) => Effect.fail("refused " + Redacted.value(token.value))
  const handlers = {
    done: CliError.exit(0),
    three: CliError.exit(3),
    usage: CliError.usage("not like that", "try this"),
    help: Help.show(),
    secret: Effect.flatMap(Config.get("token", Value.redacted), quoting)
  }
  export const command = Command.make("plugin", { what: Arg.string("what") }).pipe(
    Command.withHandler(({ what }) => handlers[what])
  )
  export const loud = Flag.boolean("loud")
  export const declining = Command.withFallback(() => Command.decline)`

const host = (folder) => `
  import * as Effect from "effect/Effect"
  import { CliError, Command, Env } from "effect-halyard"
  import * as Node from "effect-halyard/Node"
  import { command, declining, loud } from "./${folder}/index.js"
  const note = (error) => Effect.sync(() => error instanceof CliError.UsageError && console.log("is a UsageError"))
  Command.make("host", { loud }).pipe(
    Command.withSubcommands([command]),
    Command.withEnv(Env.prefix()),
    Command.around(Effect.tapError(note)),
    declining,
    Node.runMain
  )`

const hostOf = (folder, change = (text) => text) => {
  const copy = join(project, folder, "node_modules/effect-halyard")
  mkdirSync(copy, { recursive: true })
  cpSync(installed, copy, { recursive: true })
  const core = join(copy, major.dist, "chunks/core.js")
  writeFileSync(core, change(readFileSync(core, "utf8")))
  writeFileSync(join(project, folder, "index.js"), forMajor(plugin))
  writeFileSync(join(project, `${folder}.js`), forMajor(host(folder)))
  return (line) => bash(`node ${folder}.js ${line}`, { cwd: project, env: { HOST_TOKEN: "sk_123456" } })
}

const app = hostOf("same")

it.each([
  ["--loud plugin done", 0, "", ""],
  ["plugin three", 3, "", ""],
  ["plugin usage", 2, "is a UsageError\n", "error: not like that\n  try this\n\nRun 'host plugin --help' for usage.\n"],
  ["plugin help", 0, expect.stringMatching(/host plugin.*--help.*--loud/s), ""],
  ["plugin secret", 1, "", "error: refused <redacted>\n"],
  ["nope", 2, "", expect.stringContaining('unknown command "nope"')]
])("runs '%s' as one copy would", (line, status, stdout, stderr) => {
  expect(app(line)).toMatchObject({ status, stdout, stderr })
})

it("says which versions cannot mix", () => {
  const other = hostOf("other", (text) => text.replace(`release = "${release}"`, 'release = "9.9"'))
  expect(other("--help").stderr).toContain(
    `named "loud" was made by Halyard 9.9 for Effect ${major.number}, which cannot mix with Halyard ${release} for`
  )
})

it("brands with the package's own minor version", () => {
  expect(JSON.parse(readFileSync(join(root, "package.json"), "utf8")).version.replace(/\.\d+$/, "")).toBe(release)
})
