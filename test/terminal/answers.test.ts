import * as Redacted from "effect/Redacted"
import { Arg, Command, Env, Flag, Prompt, Value } from "effect-halyard"
import { describe, expect, it } from "vitest"
import * as Effect from "#seam/Effect"
import { handle, load } from "../run.js"
import { choices } from "./screen.js"

const fruit = choices("Apple", "Banana", "Cherry")
const all = Effect.all([
  Prompt.text({ message: "Count", value: Value.integer, default: 3 }),
  Effect.map(Prompt.password({ message: "Token" }), Redacted.value),
  Prompt.confirm({ message: "Sure?" }),
  Prompt.select({ message: "One", choices: fruit }),
  Prompt.multiSelect({ message: "Some", choices: fruit, min: 1 })
])
const expected = [3, "t", true, "banana", ["apple", "cherry"]]

describe("lines", () => {
  it("reads one line for each prompt, and asks again after a bad one", async () => {
    const { value, stdout, stderr } = await handle(all, { stdin: "x\n\nt\ny\n2\n\ncherry, 1\n" })
    expect([value, stdout]).toEqual([expected, ""])
    expect(stderr).toContain("? Count (default: 3) \n  expected an integer\n")
    expect(stderr).toContain("  1) Apple\n  2) Banana\n  3) Cherry\n? One \n")
  })

  it("takes a number for a label where labels are numbers", async () => {
    const size = Prompt.select({ message: "Size", choices: choices("2", "4", "8") })
    expect((await handle(size, { stdin: "1\n2\n" })).value).toBe("2")
  })

  it("fails at the end of the input, even with a default", async () => {
    expect(await handle(all, { stdin: "" })).toMatchObject({
      exitCode: 2,
      stderr: expect.stringContaining('no answer to "Count"')
    })
  })

  it("can be chosen in a terminal, and is on a dumb one", async () => {
    const ask = Prompt.text({ message: "Name" })
    const results = [
      await handle(Effect.provide(ask, Prompt.layerLines), { terminal: { keys: "a\n" } }),
      await handle(ask, { terminal: { keys: "a\n" }, env: { TERM: "dumb" } })
    ]
    expect(results).toMatchObject([
      { value: "a", stderr: "? Name " },
      { value: "a", stderr: "? Name " }
    ])
  })
})

describe("scripted answers", () => {
  it("answers each prompt in order", async () => {
    const result = await handle(all, { answers: ["", "t", true, "Banana", ["cherry", "Apple"]] })
    expect(result).toMatchObject({ value: expected, stderr: "", prompts: ["Count", "Token", "Sure?", "One", "Some"] })
  })

  it("shows the error that left them unused", async () => {
    await expect(handle(Effect.andThen(Effect.fail("no login"), all), { answers: [1] })).rejects.toThrow(
      /1 of 1 answers went unused.*\nerror: no login$/
    )
  })

  it("fails the test when they run out or are left over", async () => {
    await expect(handle(all, { answers: [1] })).rejects.toThrow('no answer is left for the prompt "Token"')
    await expect(handle(all, { answers: ["x"] })).rejects.toThrow(
      '"Count", which refused the last one: expected an integer'
    )
    await expect(handle(Prompt.confirm({ message: "Sure?" }), { answers: [true, 1] })).rejects.toThrow(
      '1 of 2 answers went unused; the last prompt was "Sure?"'
    )
    await expect(handle(Effect.provide(all, Prompt.layerAnswers([1])))).resolves.toMatchObject({ exitCode: 70 })
  })

  it("feeds keys to a terminal", async () => {
    const keys = ["\r", "t\r", "y\r", "\x1b[B", "\r", "13\r"]
    expect(await handle(all, { terminal: { columns: 40, keys } })).toMatchObject({ value: expected, stdout: "" })
  })
})

describe("missing values", () => {
  const inputs = {
    service: Arg.string("service-name"),
    mode: Flag.choice("mode", ["fast", "safe"]).pipe(Flag.withPrompt("How?")),
    token: Flag.redacted("token").pipe(Flag.map(Redacted.value)),
    port: Flag.integer("port").pipe(Flag.filter((port) => port > 0, "expected a port")),
    zones: Flag.choice("zone", ["a", "b"]).pipe(Flag.repeated({ min: 1 })),
    optional: Flag.string("optional").pipe(Flag.withDefault("d"))
  }
  const input = { service: "api", mode: "safe", token: "hunter2", port: 80, zones: ["b"], optional: "d" }

  it("asks for each, and checks the answer", async () => {
    expect(await load(inputs, "", { answers: ["", "api", "safe", "hunter2", 0, 80, ["b"]] })).toMatchObject({
      input,
      prompts: ["Service Name", "Service Name", "How?", "Token", "Port", "Port", "Zone"],
      stderr: "Service Name: a value is required\nPort: expected a port\n"
    })
  })

  it("asks in the form that fits the type", async () => {
    const result = await load(inputs, "", {
      terminal: { keys: ["api\r", "\x1b[B", "\r", "hunter2", "\r", "80\r", "2\r"] }
    })
    expect(result.input).toEqual(input)
    expect(result.stderr).not.toContain("hunter2")
  })

  it("gives the prompt as the origin", async () => {
    let origin
    await load(
      { a: Arg.string("a") },
      "",
      { answers: ["x"] },
      Command.withHandler(() => Effect.map(Command.origin("a"), (found) => (origin = found)))
    )
    expect(origin).toEqual({ _tag: "Prompt" })
  })

  it.each([
    ["without a terminal", "", { stdin: "x\n" }, []],
    ["with piped input", "", { terminal: {}, stdin: "x\n" }, []],
    ["under CI", "", { terminal: {}, env: { CI: "1" } }, []],
    ["after another error", "--nope", { terminal: {} }, []],
    ["with withoutPrompts", "", { terminal: {} }, [Command.withoutPrompts]]
  ])("does not ask %s", async (_, line, world, steps) => {
    const result = await load({ port: inputs.port }, line, world, Command.withEnv(Env.prefix()), ...steps)
    expect(result).toMatchObject({
      exitCode: 2,
      stderr: expect.stringMatching(/missing required flag --port\n.*APP_PORT/)
    })
  })
})
