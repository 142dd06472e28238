// What a prompt starts with, and what it refuses, in each of the three ways to ask.
import { Arg, Cli, Command, Prompt, Stdio, Value } from "effect-halyard"
import * as Testing from "effect-halyard/Testing"
import { describe, expect, it } from "vitest"
import * as Effect from "#seam/Effect"
import { FileSystem } from "../major.js"
import { handle } from "../run.js"
import { key, onScreen } from "./screen.js"

const choices = [
  { label: "a", value: "a", disabled: true, selected: true },
  { label: "b", value: "b" },
  { label: "c", value: "c", selected: true, description: "the third" }
]
const one = Prompt.select({ message: "One", choices })
const some = Prompt.multiSelect({ message: "Some", choices })
const title = Prompt.text({ message: "Title", initial: "old" })

describe.each([
  ["select starts on the selected choice", one, "c", [], "\n", [""]],
  ["select refuses a disabled choice", one, "b", ["1", key.enter, "2"], "a\nb\n", ["a", "b"]],
  ["multiSelect starts with the selected choices", some, ["c"], [], "\n", [""]],
  ["multiSelect refuses a disabled choice", some, ["b", "c"], ["1", "\x01"], "1,2\n2,3\n", [["a"], ["b", "c"]]],
  ["text keeps its initial", title, "old", [], "\n", ["old"]],
  ["text can be changed", title, "older", ["er"], "older\n", ["older"]],
  ["text can be emptied", title, "", ["\x15"], "-\n", [""]]
])("%s", (_, prompt, expected, keys, stdin, answers) => {
  it("in a terminal", async () => {
    const screen = onScreen(prompt)
    await screen.press(...keys, key.enter)
    expect(await screen.value()).toEqual(expected)
  })
  it("by lines", async () => expect((await handle(prompt, { stdin })).value).toEqual(expected))
  it("in a test", async () => expect((await handle(prompt, { answers })).value).toEqual(expected))
})

it("shows what is disabled, and a description", async () => {
  const screen = onScreen(one)
  expect(await screen.press()).toMatch(/1 a \(disabled\)\n.*2 b\n.*3 c {2}the third\n/)
  expect(await screen.press("1", key.enter)).toContain("a cannot be chosen")
  expect((await handle(one, { stdin: "\n" })).stderr).toContain("  1) a (disabled)\n  2) b\n  3) c (the third)\n")
})

describe("Tab in a prompt for a path", () => {
  const files = { "/w/notes.md": "", "/w/notebook/a b.txt": "", "/w/.hidden": "" }
  const onDisk = (effect) =>
    Effect.scoped(
      Effect.gen(function* () {
        const fs = yield* Effect.provide(Stdio.fileSystem, Testing.layer({ files }))
        return yield* Effect.provideService(effect, FileSystem, fs)
      })
    )
  const ask = (value) => onScreen(onDisk(Prompt.text({ message: "Path", value })))

  it("completes as far as the names agree, then lists them", async () => {
    const screen = ask(Value.file)
    expect(await screen.press("/w/", "\t")).toContain("│  /w/note\n")
    expect(await screen.press("\t")).toContain("└  notebook/ notes.md")
    await screen.press("b", "\t", "\t", key.enter)
    expect(await screen.value()).toBe("/w/notebook/a b.txt")
  })

  it("offers only folders for a directory, and says when nothing fits", async () => {
    const screen = ask(Value.directory)
    expect(await screen.press("/w/", "\t")).toContain("│  /w/notebook/\n")
    expect(await screen.press("no/such", "\t")).toContain("no match")
  })

  it("works for an argument that is asked for", async () => {
    const app = Command.make("app", { file: Arg.file("file") }, () => Effect.void)
    expect(await onScreen(onDisk(Cli.run(app, []))).press("/w/.", "\t")).toContain("│  /w/.hidden\n")
  })
})
