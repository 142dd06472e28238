// Moves a program of this major's CLI library with the packed codemod, and compares the two versions.
import { spawnSync } from "node:child_process"
import { cpSync, mkdirSync, readFileSync, writeFileSync } from "node:fs"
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
for (const name of ["notes.ts", "services.ts", "questions.ts"])
  cpSync(join(project, "before", name), join(project, "after", name))
mkdirSync(join(project, "pick/empty"), { recursive: true })
writeFileSync(join(project, "pick/a.txt"), "")
cpSync(join(root, "test/codemod/programs/table.js"), join(project, "table.js"))
const todos = codemod().stdout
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

const services = (version, ...lines) => node("table.js", `./out/${version}/services.js`, ...lines)

it("gives the same services and values, from a function or an Effect", () => {
  const providers = ["named", "effect", "traced", "declared", "sync", "block", "typed", "inline"]
  const lines = [...providers.map((name) => `${name} ada`), "check", "check --inline a --helper b --thrown c --none d"]
  const { stdout } = services("before", ...lines)
  expect(stdout.match(/<exit 0>/g)).toHaveLength(lines.length)
  expect(services("after", ...lines).stdout).toBe(stdout)
})

it("says once why a check refuses a value", () => {
  const flags = ["inline", "helper", "thrown", "none"]
  const { stderr } = services("after", ...flags.map((name) => `check --${name} bad`))
  expect(stderr.match(/^error: .*/gm)).toEqual(
    flags.map((name) => `error: invalid value "bad" for --${name}: expected a good word`)
  )
})

it("leaves nothing of those programs with the library, and no doubt that their files settle", () => {
  for (const name of ["services.ts", "questions.ts"])
    expect(readFileSync(join(project, "after", name), "utf8")).not.toMatch(/\bOld/)
  expect(todos).not.toMatch(/is taken for|check only accepts|fail with a string/)
})

/** For each program: a prompt's name, its message, the keys, the answer, and the keys after the move if they differ. */
const prompts = {
  notes: [
    ["ask text", "Name", "c\r", major.number === 4 ? "abc" : "c"],
    ["ask select", "Colour", "\x1b[B\r", "b"],
    ["ask many", "Books", "\r", [2]],
    ["ask confirm", "Sure?", "\r", true],
    ["ask list", "Tags", "x,y\r", ["x", "y"]],
    ...on(4, [["ask search", "Book", "Wo\r", 2]])
  ],
  questions: [
    ["shared", "Spread", "\r", "ab"],
    ["named", "Named", "c\r", "c"],
    ["maybe", "Maybe", "\r", "ab"],
    ["list", "Tags", "x;y,z\r", ["x", "y,z"]],
    ["hidden", "Token", "\r", "ab"],
    ["integer", "Count", major.number === 4 ? "\r2\r" : "4\r2\r", 42],
    ["even", "Even", "1\r2\r", 12],
    ["float", "Ratio", "1.26\r", 1.3],
    ["date", "When", "\r", new Date(86_400_000)],
    ["file", "File", "\r", join(project, "pick/a.txt"), "a.txt\r"],
    ["folder", "Choose a file", "\r", join(project, "pick/empty"), "\rempty\r"],
    ["toggle", "Mode", "\r", true]
  ]
}

it.each(
  Object.keys(prompts).flatMap((name) => [
    [name, "before"],
    [name, "after"]
  ])
)("gives the same answers in %s %s the move", async (name, version) => {
  const lines = prompts[name].map(([line]) => `'${line}'`).join(" ")
  const { pty, raw } = ptyFor(join(project, "table.js"))(`cd ${project}; probe ./out/${version}/${name}.js ${lines}`)
  const runs = () => raw().split(/<exit \d+>/)
  for (const [index, [, message, keys, answer, later = keys]] of prompts[name].entries()) {
    await until(() => runs()[index].includes(message), raw)
    pty.write(version === "after" ? later : keys)
    await until(() => runs().length > index + 1, raw)
    expect(runs()[index]).toContain(`answer: ${JSON.stringify(answer)}`)
  }
})

it("runs the library's own prompt under Node.runMain", async () => {
  const { pty, raw } = ptyFor(join(project, "out/before/gradual.js"))("probe")
  await until(() => raw().includes("Count"), raw)
  pty.write("41\r")
  await until(() => raw().includes(" over"), raw)
  expect(raw()).toMatch(/got 42.*status 0 tty same/s)
})
