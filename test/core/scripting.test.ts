// What lets a script or an agent drive a program: it never hangs, and never destroys by accident.
import { Arg, Command, Config, Env, Flag, Help, Output, Prompt, Stdio } from "effect-halyard"
import { withHelpCommand, withNoInput, withPlugins } from "effect-halyard/extensions"
import { describe, expect, it } from "vitest"
import * as Context from "#seam/Context"
import * as Effect from "#seam/Effect"
import * as Layer from "#seam/Layer"
import { load, run } from "../run.js"

class Db extends Context.Service()("Db") {}
const say = (text) => Stdio.print(`${text} `)

describe("withConfirmation", () => {
  const appOf = (message = ({ name }) => (name === "temp" ? undefined : `Remove ${name}?`), inputs = {}) =>
    Command.make("app", inputs).pipe(
      Command.withSubcommands([
        Command.make("rm", { name: Arg.string("name") }, () => say("removed")).pipe(
          Command.withPreRun(() => say("hook")),
          Command.withConfirmation(message)
        )
      ]),
      Command.provide(Layer.effect(Db, Effect.as(say("layer"), 3))),
      Command.withEnv(Env.prefix("APP")),
      Command.withConfig(Config.project()),
      withNoInput()
    )
  const ran = { exitCode: 0, stdout: "layer hook removed " }
  const declined = { exitCode: 1, stdout: "" }
  const refused = {
    exitCode: 2,
    stdout: "",
    stderr: expect.stringMatching(/"Remove a\?" needs a confirmation.*\n.*--yes/)
  }

  it.each([
    ["rm a --yes", {}, ran],
    ["rm -y a --no-input", {}, ran],
    ["rm temp", {}, ran],
    ["rm a", { answers: [true] }, { ...ran, prompts: ["Remove a?"] }],
    ["rm a", { answers: [false] }, declined],
    ["rm a", { terminal: { keys: [] } }, { exitCode: 2, stdout: "" }],
    ["rm a", { answers: [""] }, declined],
    ["rm a", { stdin: "y\n" }, refused],
    ["rm a --yes=false", {}, refused],
    ["rm a --yes=maybe", {}, { exitCode: 2, stderr: expect.stringContaining("invalid value") }],
    ["rm a --no-input", { terminal: {} }, refused],
    ["rm a", { terminal: {}, env: { CI: "1" } }, refused],
    ["rm a", { env: { APP_YES: "1", APP_RM_YES: "1" }, files: { ".app.json": '{"yes":true}' } }, refused]
  ])("%s in %j", async (line, world, result) => {
    expect(await run(appOf(), line, world)).toMatchObject(result)
  })

  it("leaves stdin unread when it refuses", async () => {
    const app = appOf().pipe(Command.onExit(() => Effect.flatMap(Stdio.readAll, Stdio.print)))
    expect((await run(app, "rm a", { stdin: "y\n" })).stdout).toBe("y\n")
  })

  it("asks an Effect's message within the layers, before the hooks", async () => {
    const app = appOf(() => Effect.map(Db, (count) => `Remove ${count} rows?`))
    expect(await run(app, "rm a", { answers: [false] })).toMatchObject({
      exitCode: 1,
      stdout: "layer ",
      prompts: ["Remove 3 rows?"]
    })
  })

  it("takes a typed --yes of the author's, and not its variable", async () => {
    const app = appOf(undefined, { yes: Flag.boolean("yes") })
    expect(await run(app, "--yes rm a")).toMatchObject(ran)
    expect(await run(app, "rm a", { env: { APP_YES: "1" } })).toMatchObject(refused)
  })

  it("takes a fixed message", async () => {
    expect(await run(appOf("Remove a?"), "rm b")).toMatchObject(refused)
  })

  it("shows in help and in the facts", async () => {
    expect((await run(appOf(), "rm -h")).stdout).toContain("-y, --yes")
    const info = await Effect.runPromise(Help.describe(appOf()))
    expect([info.destructive, info.subcommands[0].destructive]).toEqual([undefined, true])
  })
})

describe("withNoInput", () => {
  const message = "Which?"
  const choices = [{ label: "a", value: "a" }]
  const appOf = (effect) =>
    Command.make("app", {}, () => effect).pipe(Command.withEnv(Env.prefix("APP")), withNoInput())
  const failed = { exitCode: 2, stderr: expect.stringContaining('no answer to "Which?"'), spawned: [] }

  it.each([
    ["text", Prompt.text({ message, default: "x" })],
    ["password", Prompt.password({ message })],
    ["confirm", Prompt.confirm({ message, default: true })],
    ["select", Prompt.select({ message, choices, default: "a" })],
    ["multiSelect", Prompt.multiSelect({ message, choices })],
    ["editor", Prompt.editor({ message })],
    ["form", Prompt.form({ message: "Form", fields: { a: Prompt.text({ message }) } })],
    ["prompt under a layer of the author's", Effect.provide(Prompt.text({ message }), Prompt.layerLines)]
  ])("fails a %s, though an answer waits", async (_, prompt) => {
    const world = { stdin: "a\n", env: { EDITOR: "vi" }, commands: { vi: {} } }
    expect(await run(appOf(prompt), "--no-input", world)).toMatchObject(failed)
    expect(await run(appOf(prompt), "", { ...world, env: { ...world.env, APP_NO_INPUT: "1" } })).toMatchObject(failed)
  })

  it("gives the problem a kind", async () => {
    const app = appOf(Prompt.text({ message })).pipe(Command.withErrorRenderer(({ problems }) => problems[0].kind))
    expect((await run(app, "--no-input")).stderr).toBe("missingAnswer\n")
  })

  it("covers the layer of the world", async () => {
    const layer = Layer.effect(Db, Prompt.text({ message }))
    expect(await run(appOf(Db), "--no-input", { layer, stdin: "a\n" })).toMatchObject(failed)
  })

  it("asks for no missing value, and pages nothing", async () => {
    const missing = await load({ name: Arg.string("name") }, "--no-input", { terminal: { keys: "a\r" } }, withNoInput())
    expect(missing).toMatchObject({ exitCode: 2, stderr: expect.stringContaining("missing argument") })
    const text = "line\n".repeat(50)
    const world = { terminal: {}, commands: { less: {} } }
    expect((await run(appOf(Output.page(text)), "", world)).spawned).toHaveLength(1)
    expect(await run(appOf(Output.page(text)), "--no-input", world)).toMatchObject({ stdout: text, spawned: [] })
  })
})

describe("a confirmation", () => {
  const scripts = Command.withFallback(({ name }) => say(`ran ${name}`))
  const appOf = (message, ...steps) => Command.make("app").pipe(Command.withConfirmation(message), ...steps)

  it.each([
    ["Really?", "Really?"],
    [() => "Really?", "Run 'app x'?"]
  ])("covers a fallback", async (message, question) => {
    const app = appOf(message, scripts)
    expect(await run(app, "x")).toMatchObject({
      exitCode: 2,
      stdout: "",
      stderr: expect.stringContaining("before 'x'")
    })
    expect(await run(app, "x", { answers: [false] })).toMatchObject({ exitCode: 1, stdout: "", prompts: [question] })
    expect(await run(app, "x", { answers: [true] })).toMatchObject({ exitCode: 0, stdout: "ran x " })
    expect(await run(app, "--yes x")).toMatchObject({ exitCode: 0, stdout: "ran x " })
  })

  it("covers a plugin, and is not asked for a typo", async () => {
    const app = appOf("Really?", withPlugins())
    const world = { env: { PATH: "/bin" }, files: { "/bin/app-wipe": "" }, commands: { "app-wipe": () => ({}) } }
    expect(await run(app, "wipe", world)).toMatchObject({ exitCode: 2, spawned: [] })
    expect(await run(app, "--yes wipe", world)).toMatchObject({ exitCode: 0, spawned: [{ command: "app-wipe" }] })
    expect((await run(app, "wipr", world)).stderr).toContain("did you mean wipe?")
  })

  it.each([
    ["a promise", async () => "Really?"],
    ["null", () => null],
    ["boolean", () => Effect.succeed(false)]
  ])("is a defect where its message is %s", async (what, message) => {
    const { exitCode, stdout, stderr } = await run(
      appOf(
        message,
        Command.withHandler(() => say("ran"))
      )
    )
    expect([exitCode, stdout, stderr]).toEqual([70, "", expect.stringContaining(`withConfirmation is ${what}`)])
  })

  it("is not claimed for a standalone command", async () => {
    const info = await Effect.runPromise(Help.describe(appOf("Really?", withHelpCommand())))
    expect([info.destructive, info.subcommands[0].destructive]).toEqual([true, undefined])
  })
})

it.each([
  ["Command.validate", {}, Command.validate(async () => "no")],
  ["filter", { x: Flag.boolean("x").pipe(Flag.filter(async () => false, "no")) }, (self) => self]
])("does not take the promise of an async %s for a pass", async (name, inputs, step) => {
  const { exitCode, stderr } = await load(inputs, "", {}, step)
  expect([exitCode, stderr]).toEqual([70, expect.stringContaining(`${name} gave a promise`)])
})

describe("terminalPrompts", () => {
  const rm = Command.make("rm", {}, () => Effect.flatMap(Stdio.readAll, say)).pipe(
    Command.withConfirmation("Remove?"),
    withNoInput()
  )
  const piped = { terminalPrompts: true, stdin: "7", terminal: { keys: "y\r" } }

  it("asks at the terminal, and leaves stdin unread", async () => {
    expect(await run(rm, "", piped)).toMatchObject({ exitCode: 0, stdout: "7 " })
    expect(await run(rm, "--yes", piped)).toMatchObject({ exitCode: 0, stdout: "7 " })
  })

  it.each([
    ["without a terminal", "", { terminal: undefined }],
    ["with CI", "", { env: { CI: "1" } }],
    ["under --no-input", "--no-input", {}]
  ])("changes nothing %s", async (_, line, world) => {
    expect(await run(rm, line, { ...piped, ...world })).toMatchObject({ exitCode: 2, stdout: "" })
  })

  it("still reads an answer from stdin where there is no terminal", async () => {
    const ask = Command.make("ask", {}, () => Effect.flatMap(Prompt.text({ message: "Name" }), say))
    expect((await run(ask, "", { terminalPrompts: true, stdin: "Ada\n" })).stdout).toBe("Ada ")
  })
})
