import { Output, Progress, Prompt, Stdio, Value } from "effect-halyard"
import { describe, expect, it } from "vitest"
import * as Effect from "#seam/Effect"
import { handle } from "../run.js"
import { choices, key, onScreen } from "./screen.js"

const text = (message, options) => Prompt.text({ message, ...options })

it("lets two prompts take turns, in raw mode throughout", async () => {
  const screen = onScreen(Effect.all([text("A"), text("B")], { concurrency: 2 }))
  expect(await screen.press("a")).toBe("◆  A\n│  a\n└")
  expect(await screen.press(key.enter, "b")).toBe("◇  A · a\n◆  B\n│  b\n└")
  expect(screen.state.raw).toBe(true)
  await screen.press(key.enter)
  expect([await screen.value(), screen.state.raw]).toEqual([["a", "b"], false])
})

it("keeps a form's turn until it ends", async () => {
  const form = Prompt.form({ message: "Form", fields: { a: text("A"), b: text("B") } })
  const both = Effect.all([form, text("C")], { concurrency: 2 })
  expect((await handle(both, { stdin: "1\n2\n3\n" })).value).toEqual([{ a: "1", b: "2" }, "3"])
})

it("lets a bound key ask a question of its own", async () => {
  const keys = [
    { key: "f2", hint: "", run: () => Effect.map(Effect.orDie(text("Inner")), (inner) => ({ text: inner })) }
  ]
  const screen = onScreen(text("Outer", { keys }))
  await screen.press("\x1bOQ")
  await screen.shows("◆  Inner")
  await screen.press("x", key.enter)
  await screen.shows("◇  Inner · x")
  expect(screen.state.raw).toBe(true)
  await screen.press("y", key.enter)
  expect(await screen.value()).toBe("xy")
})

describe("refused lines", () => {
  const count = text("Count", { value: Value.integer })

  it("end a prompt at the third in a row", async () => {
    expect((await handle(count, { stdin: "y\ny\n7\n" })).value).toBe(7)
    expect(await handle(count, { stdin: "y\ny\ny\n7\n" })).toMatchObject({
      exitCode: 2,
      stderr: expect.stringContaining(
        'no answer to "Count": 3 lines of stdin in a row were refused: expected an integer'
      )
    })
  })

  it("are asked again at a dumb terminal, and of a test's answers", async () => {
    const both = Effect.all([count, Prompt.confirm({ message: "Sure?" })])
    const lines = ["a", "b", "c", "d", "7", "17", "y"]
    const terminal = { keys: lines.map((line) => `${line}\n`) }
    expect((await handle(both, { terminal, env: { TERM: "dumb" } })).value).toEqual([7, true])
    expect((await handle(both, { answers: lines })).value).toEqual([7, true])
  })
})

it.each([
  [{ LANG: "C" }, "posix", true],
  [{ LANG: "en_US.UTF-8", LC_ALL: "de_DE.ISO-8859-1" }, "posix", true],
  [{ TERM: "linux" }, "posix", true],
  [{}, "windows", true],
  [{ WT_SESSION: "1" }, "windows", false],
  [{ LANG: "ja_JP.utf8" }, "posix", false]
])("draws in ASCII under %j on %s: %s", async (env, platform, isAscii) => {
  const list = choices("x".repeat(200), "B")
  const fields = {
    a: Prompt.password({ message: "A" }),
    b: Prompt.confirm({ message: "B" }),
    c: Prompt.select({ message: "C", choices: list }),
    d: Prompt.multiSelect({ message: "D", choices: list })
  }
  const all = Effect.andThen(
    Prompt.form({ message: "F", fields }),
    Progress.forEach([1], () => Effect.void, { message: "P" })
  )
  const { stderr, exitCode } = await handle(all, {
    env,
    platform,
    terminal: { keys: ["s", "\r", "\r", "\r", " ", "\r"] }
  })
  expect([exitCode, /^[\0-\x7f]*$/.test(stderr)]).toEqual([0, isAscii])
})

describe("in the test world", () => {
  const asked = Effect.provide(Effect.all([Stdio.readAll, Prompt.confirm({ message: "Sure?" })]), Prompt.layerTty)
  const edit = Prompt.editor({ message: "Text", default: "old", extension: ".md" })

  it("layerTty takes the keys or the answers, and leaves stdin", async () => {
    expect((await handle(asked, { stdin: "n\n", terminal: { keys: ["y", "\r"] } })).value).toEqual(["n\n", true])
    expect((await handle(asked, { stdin: "n\n", answers: [true] })).value).toEqual(["n\n", true])
    expect((await handle(asked, { stdin: "y\n" })).exitCode).toBe(2)
  })

  it("an editor is a fake, or else an answer", async () => {
    const code = ({ args }) => Effect.flatMap(Stdio.fileSystem, (fs) => fs.writeFileString(args[1], "\ufeffnew\r\n"))
    const result = await handle(edit, { env: { EDITOR: "'/my apps/code' --wait" }, commands: { code } })
    expect([result.value, result.files]).toEqual(["new\n", {}])
    expect(result.spawned).toMatchObject([
      { command: "/my apps/code", args: ["--wait", expect.stringMatching(/\.md$/)] }
    ])
    expect((await handle(edit, { answers: ["scripted"] })).value).toBe("scripted")
    expect((await handle(edit)).stderr).toContain("neither VISUAL nor EDITOR")
    expect(await handle(edit, { terminal: {} })).toMatchObject({
      exitCode: 127,
      stderr: expect.stringContaining("cannot run vi")
    })
  })

  it.each([
    ["a long text", 24, { terminal: {} }, true],
    ["a short one", 23, { terminal: {} }, false],
    ["a pipe", 99, {}, false],
    ["an empty PAGER", 99, { terminal: {}, env: { PAGER: "" } }, false]
  ])("pages %s", async (_, count, world, isPaged) => {
    const lines = "x\n".repeat(count)
    const { stdout } = await handle(Output.page(lines), {
      ...world,
      commands: { less: ({ stdin }) => ({ stdout: `[${stdin}]` }) }
    })
    expect(stdout).toBe(isPaged ? `[${lines}]` : lines)
  })
})
