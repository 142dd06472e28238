import { expect, it } from "@effect/vitest"
import * as Effect from "effect/Effect"
import { Stdio } from "effect-halyard"
import * as Testing from "effect-halyard/Testing"
import { notes } from "./notes.js"

const env = { HOME: "/me", EDITOR: "nano" }
const files = { "/me/notes/.git/": "", "/me/notes/tea.md": "Buy tea\n" }
const git: Testing.Fake = () => {}
const nano: Testing.Fake = ({ args: [file = ""] }) =>
  Effect.flatMap(Stdio.fileSystem, (fs) => fs.writeFileString(file, "and milk\n", { flag: "a" }))

it.effect("lists the notes when no command is named", () =>
  Effect.gen(function* () {
    expect((yield* Testing.run(notes, [], { env, files })).stdout).toBe("NAME  TITLE    SIZE\ntea   Buy tea  8\n")
    expect(yield* Testing.run(notes, ["-m", "coffee"], { env, files })).toMatchObject({ exitCode: 1, output: "" })
  })
)

it.effect("commits what the editor saved", () =>
  Effect.gen(function* () {
    const result = yield* Testing.run(notes, ["edit", "tea"], { env, files, commands: { git, nano } })
    expect(result.files).toEqual({ "/me/notes/tea.md": "Buy tea\nand milk\n" })
    expect(result.spawned.slice(1)).toEqual([
      { command: "git", args: ["add", "tea.md"], cwd: "/me/notes" },
      { command: "git", args: ["commit", "--message", "Edit tea", "tea.md"], cwd: "/me/notes" }
    ])
  })
)

it.effect("says why git failed", () =>
  Effect.gen(function* () {
    const argv = ["edit", "tea", "--from", "-"]
    const commands = { git: () => ({ stderr: "fatal: the index is locked\n", exitCode: 128 }) }
    expect((yield* Testing.run(notes, argv, { env, files, stdin: "New\n", commands })).stderr).toBe(
      "error: git add failed\n  caused by: fatal: the index is locked\n"
    )
    expect((yield* Testing.run(notes, argv, { env, files, stdin: "New\n" })).stderr).toContain(
      "there is no such program"
    )
  })
)

it.effect("pages a long history", () =>
  Effect.gen(function* () {
    const less: Testing.Fake = ({ stdin }) => ({ stdout: `paged ${stdin.length} characters` })
    const commands = { less, git: () => ({ stdout: "x\n".repeat(50) }) }
    expect((yield* Testing.run(notes, ["log"], { env, files, commands, terminal: {} })).stdout).toBe(
      "paged 100 characters"
    )
  })
)

it.effect("runs a plugin, and ends with its status", () =>
  Effect.gen(function* () {
    const words: Testing.Fake = ({ args }) => ({ stdout: args.join(" "), exitCode: 3 })
    const result = yield* Testing.run(notes, ["words", "--help"], { commands: { "notes-words": words } })
    expect(result).toMatchObject({ exitCode: 3, output: "--help" })
  })
)
