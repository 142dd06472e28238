// Moves a program of this major's CLI library with the packed codemod, and compares the two versions.
import { spawnSync } from "node:child_process"
import { cpSync, readFileSync } from "node:fs"
import { join } from "node:path"
import { expect, it } from "vitest"
import { cleanEnv, major, root, until } from "../process.js"
import { ptyFor } from "../terminal/pty.js"
import { compileErrors, copyPrograms, installPacked } from "./install.js"

const { project, installed } = installPacked()
const node = (...args) =>
  spawnSync(process.execPath, args, { cwd: project, encoding: "utf8", env: cleanEnv({ PROFILE: "work" }) })
const codemod = () => node(join(installed, "codemod/bin.js"), "after")

copyPrograms("test/codemod/programs", join(project, "before"))
cpSync(join(project, "before/notes.ts"), join(project, "after/notes.ts"))
cpSync(join(root, "test/codemod/programs/table.js"), join(project, "table.js"))
codemod()
const errors = compileErrors(project, ["before", "after"], { declaration: false })

const on = (number, rows) => (major.number === number ? rows : [])

const same = [
  "add --tag shop milk",
  "add --tag a -t b --rank 7 --mode fast --size large --trace milk and eggs",
  "add --profile home -t a milk",
  "--verbose add -t a milk",
  "copy --out /not/there",
  "copy --out /x --from / --token secret one",
  ...on(4, ["copy --out not/there --from before"]),
  ...on(3, ["-V add -t a milk"]),
  ...on(4, ["a milk -t a --verbose", "--log-level warn add milk -t a", "--version"])
]

const mistakes = [
  "add milk",
  "add -t a",
  "add -t a --rank many milk",
  "add -t a --mode slow milk",
  "copy --out x --from not/there",
  "remove",
  ...on(4, ["add milk -t a --rank 0"])
]

const exits = (before, after) => [{ code: before }, { code: after }]
const printing = (text) => ({ code: 0, stdout: expect.stringContaining(text) })

/** The differences that are meant: a line, and its result before and after the move. */
const differences = [
  ...mistakes.map((line) => [line, ...exits(1, 2)]),
  ["--completions bash", ...exits(0, 2)],
  ["completion bash", ...exits(1, 0)],
  ["copy --out table.js", ...exits(1, 0)],
  ...on(3, [
    ["--version", { stdout: "1.2.3\n\n" }, { stdout: "1.2.3\n" }],
    ["copy --out not/there", printing('"not/there"'), printing(`"${project}/not/there"`)]
  ]),
  ...on(4, [
    ["usage", ...exits(0, 2)],
    ["add milk -t a --rank 1 --rank 2", ...exits(1, 0)],
    ["--help", printing("BANNER"), { stdout: expect.not.stringContaining("BANNER") }]
  ])
]

const helps = [
  ["--help", "Add a note"],
  ["add --help", "What to remember → later"],
  ...on(4, [
    ["add --help", "Adds a note to the store, and tags it."],
    ["add --help", "notes add milk -t shop"],
    ["copy --help", "notes copy --out backup"]
  ])
]

const table = [...new Set([...same, ...[...differences, ...helps].map(([line]) => line)])]

const resultsOf = (version) => {
  const { stdout, stderr } = node("table.js", `./out/${version}/notes.js`, ...table)
  const runs = [...stdout.matchAll(/(.*?)<exit (\d+)>\n/gs)]
  if (runs.length !== table.length) throw new Error(`${errors}\n${stderr}`)
  return Object.fromEntries(runs.map(([, stdout, code], index) => [table[index], { stdout, code: Number(code) }]))
}
const before = resultsOf("before")
const after = resultsOf("after")

it("compiles before and after the move", () => {
  expect(errors).toBe("")
})

it("changes nothing on a second run", () => {
  const moved = readFileSync(join(project, "after/notes.ts"), "utf8")
  expect(codemod().stdout).toContain("changed 0 files")
  expect(readFileSync(join(project, "after/notes.ts"), "utf8")).toBe(moved)
})

it.each(same)("gives the same result for %s", (line) => {
  expect(before[line]).toEqual({ code: 0, stdout: expect.stringMatching(/\S/) })
  expect(after[line]).toEqual(before[line])
})

it.each(differences)("differs as listed for %s", (line, was, is) => {
  expect([before[line], after[line]]).toMatchObject([was, is])
})

it.each(helps)("keeps in %s the text %s", (line, text) => {
  expect([before[line], after[line]]).toEqual([printing(text), printing(text)])
})

const prompts = [
  ["text", "Name", "c\r", major.number === 4 ? '"abc"' : '"c"'],
  ["select", "Colour", "\x1b[B\r", '"b"'],
  ["many", "Books", "\r", "[2]"],
  ["confirm", "Sure?", "\r", "true"],
  ["list", "Tags", "x,y\r", '["x","y"]'],
  ...on(4, [["search", "Book", "Wo\r", "2"]])
]

it.each(["before", "after"])("gives the same answers to the same keys %s the move", async (version) => {
  const lines = prompts.map(([kind]) => `'ask ${kind}'`).join(" ")
  const { pty, raw } = ptyFor(join(project, "table.js"))(`probe ./out/${version}/notes.js ${lines}`)
  const runs = () => raw().split(/<exit \d+>/)
  for (const [index, [, message, keys, answer]] of prompts.entries()) {
    await until(() => runs()[index].includes(message), raw)
    pty.write(keys)
    await until(() => runs().length > index + 1, raw)
    expect(runs()[index]).toContain(`answer: ${answer}`)
  }
})

it("runs the library's own prompt under Node.runMain", async () => {
  const { pty, raw } = ptyFor(join(project, "out/before/gradual.js"))("probe")
  await until(() => raw().includes("Count"), raw)
  pty.write("41\r")
  await until(() => raw().includes(" over"), raw)
  expect(raw()).toMatch(/got 42.*status 0 tty same/s)
})
