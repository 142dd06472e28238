// A program removes its own files while it runs: the installed package, or the chunks of its bundle.
import { cpSync, writeFileSync } from "node:fs"
import { join } from "node:path"
import { describe, expect, it } from "vitest"
import { bash, root, scratch } from "../process.js"
import { forMajor, installPacked } from "./install.js"

const program = `import { rmSync } from "node:fs"
import * as Effect from "effect/Effect"
import { Arg, Cli, Command, Config, Flag, Help, Output, Progress, Prompt, Stdio } from "effect-halyard"
import { withCompletion, withConfigCommands, withDocs, withFormat, withPlugins } from "effect-halyard/extensions"
import * as Node from "effect-halyard/Node"

const failed = Effect.fail({ _tag: "Failed", message: "no luck with sk_123456", hint: "try sk_123456 again" })
const inner = (...argv) => Cli.main(app, argv)
const afterwards = {
  fail: Effect.ensuring(failed, Stdio.printLine("finalized")),
  print: Output.print([{ a: 1 }]),
  spin: Progress.spinner("Waiting")(Effect.void),
  both: Effect.ensuring(failed, Progress.spinner("Ending")(Effect.tap(Output.print([{ a: 1 }]), () => Stdio.printLine("finalized")))),
  lazy: Effect.suspend(() => inner("lazy")),
  all: Effect.gen(function* () {
    yield* Progress.spinner("Waiting")(Output.print([{ city: "東京" }]))
    yield* Effect.provide(Output.print({ as: "yaml" }), Output.layer("yaml"))
    yield* Stdio.printLine(yield* Prompt.text({ message: "Name" }))
    yield* Stdio.runProgram("echo", ["a child"])
    yield* Help.show([])
    for (const file of ["a.toml", "a.yaml", "a.ini"]) yield* inner("config", "set", "token", "x", "--file", file)
    for (const line of ["config list --file a.toml", "docs markdown", "completion zsh", "nope"]) yield* inner(...line.split(" "))
    yield* failed
  })
}
const upgrade = Command.make("upgrade", { next: Arg.string("next"), preload: Flag.boolean("preload") }, ({ next, preload }) =>
  Effect.gen(function* () {
    if (preload) yield* Cli.preload
    rmSync(process.env.OWN_FILES, { recursive: true })
    yield* afterwards[next]
  })
).pipe(Command.onExit(({ exitCode }) => Stdio.printLine("ended with " + exitCode)))
const lazy = Command.make("lazy").pipe(Command.withLazyHandler(async () => (await import("./handler.js")).handler))
const app = Command.make("app", { token: Flag.optional(Flag.redacted("token")) }).pipe(
  Command.withSubcommands([upgrade, lazy]),
  Command.withExitCodes({ Failed: 9 }),
  Command.withConfig(Config.project()),
  withFormat(), withConfigCommands(), withDocs(), withCompletion(), withPlugins()
)
Node.runMain(app)`

const { project } = installPacked()
writeFileSync(join(project, "app.js"), forMajor(program))
writeFileSync(join(project, "handler.js"), "export const handler = () => {}")
const flags = "--platform node --minify --dir out --entryFileNames '[name].mjs' --chunkFileNames '[name]-[hash].mjs'"
const bundling = bash(`'${root}/node_modules/.bin/rolldown' app.js ${flags}`, { cwd: project })

const missing = /^error: a part of this program is missing, or was replaced while it ran: \S+\n$/

describe.each([
  ["the installed package", "node_modules", "app.js"],
  ["a bundle's chunks", "out", "out/app.mjs"]
])("without %s", (_, folder, entry) => {
  const upgrade = (line) => {
    expect(bundling.status).toBe(0)
    const cwd = scratch(project)
    for (const part of [folder, "app.js"]) cpSync(join(project, part), join(cwd, part), { recursive: true })
    return bash(`node ${entry} --token sk_123456 upgrade ${line}`, { cwd, env: { OWN_FILES: folder }, input: "Ada\n" })
  }

  it("the error, its code, finalizers and exit hooks survive", () => {
    expect(upgrade("fail")).toMatchObject({
      status: 9,
      stdout: "finalized\nended with 9\n",
      stderr: "error: no luck with <redacted>\n  try <redacted> again\n"
    })
    expect(JSON.parse(upgrade("fail --format json").stderr).error).toMatchObject({ exitCode: 9 })
  })

  it.each(["print", "spin"])("%s gives one sentence", (next) => {
    expect(upgrade(next)).toMatchObject({
      status: 70,
      stdout: "ended with 70\n",
      stderr: expect.stringMatching(missing)
    })
  })

  it("so does the author's lazy handler", () => {
    expect(upgrade("lazy --preload").stderr).toMatch(missing)
  })

  it("an error keeps its code where a finalizer meets a missing module", () => {
    expect(upgrade("both")).toMatchObject({
      status: 9,
      stdout: "finalized\nended with 9\n",
      stderr: expect.stringMatching(/^warning: .*is missing.*error: no luck/s)
    })
  })

  it("everything works after Cli.preload", () => {
    const { status, stdout, stderr } = upgrade("all --preload")
    expect([status, stderr]).toEqual([9, expect.not.stringContaining("is missing")])
    expect(stdout).toMatch(/東京.*as: yaml.*Ada.*a child.*Usage:.*token.*# app.*#compdef/s)
    expect(stderr).toContain('unknown command "nope"')
  })
})
