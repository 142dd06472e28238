import { Command, Flag, Help } from "effect-halyard"
import { withDocs, withFormat } from "effect-halyard/extensions"
import { toManPages, toMarkdown, toSkill, toSkillFiles } from "effect-halyard/extensions/docs"
import { expect, it } from "vitest"
import { parse } from "yaml"
import * as Effect from "#seam/Effect"
import { run } from "../run.js"

const infoOf = (command) => Effect.runPromise(Help.describe(command))
const frontOf = (text) => parse(text.split("---")[1])
const leaf = (name) => Command.make(name, { dry: Flag.boolean("dry") }, () => Effect.void)
const ship = Command.make("ship").pipe(
  Command.withDescription("Ship services"),
  Command.withSubcommands([leaf("drop"), leaf("covert").pipe(Command.hidden)]),
  withFormat(),
  withDocs()
)
const groups = Array.from({ length: 10 }, (_, index) =>
  Command.make(`g${index}`).pipe(Command.withSubcommands(["a", "b", "c", "d", "e"].map(leaf)))
)
const large = Command.make("Big").pipe(Command.withSubcommands([...groups, leaf("solo")]), withDocs())

it.each([
  "a: b # c.",
  "- [x] {y} &z *w !t |.",
  `"q" 's' \\n.`,
  "--- a ----- b.",
  "日本 😀 \ufffe \uffff.",
  "%YAML @ `b` <i>."
])("keeps the description %j as text", async (text) => {
  const info = await infoOf(Command.make("123").pipe(Command.withDescription(text)))
  expect(frontOf(toSkill(info))).toEqual({
    name: "123",
    description: `${text} Use when running or scripting the 123 command.`
  })
})

it.each([
  ["My_Tool.js", "a\n---\nname: b\x1b\x85\u2028"],
  ["日本", ""],
  [`${"a".repeat(63)}--b`, "😀".repeat(2000)]
])("keeps the name %s and its description within the specification", async (name, text) => {
  const [{ file, text: page }] = toSkillFiles(await infoOf(Command.make(name).pipe(Command.withDescription(text))))
  const front = frontOf(page)
  expect(front.name).toMatch(/^(?=.{1,64}$)[a-z\d]+(-[a-z\d]+)*$/)
  expect(file).toBe(`${front.name}/SKILL.md`)
  expect(front.description).toMatch(/^[^\p{Cc}\p{Cs}]+$/u)
  expect(front.description.length).toBeLessThanOrEqual(1024)
})

it("prints the commands, how to get JSON and the exit codes", async () => {
  const { stdout } = await run(ship, "docs skill")
  expect(stdout).toBe(toSkill(await infoOf(ship)))
  for (const part of ["## ship drop", "--dry", "Add `--format json`", "- `78`: "]) expect(stdout).toContain(part)
  expect(stdout).not.toContain("covert")
})

it("gives a built-in command one line", async () => {
  const { stdout } = await run(ship, "docs skill")
  expect(stdout.split("\n").filter((line) => line.includes("docs"))).toEqual([expect.stringMatching(/^- `docs`: /)])
})

it("marks a destructive command in the skill, in Markdown and in its man page", async () => {
  const plain = await infoOf(ship)
  const info = { ...plain, subcommands: [{ ...plain.subcommands[0], destructive: true }] }
  expect(toSkill(info)).toContain("has agreed: `ship drop`.")
  for (const text of [toMarkdown(info), toManPages(info)[1].text]) expect(text).toContain("command is destructive")
})

it("gives a large program a short page that links a reference for each group", async () => {
  expect(toSkillFiles(await infoOf(ship))).toHaveLength(1)
  const files = toSkillFiles(await infoOf(large))
  const [page, ...references] = files
  expect(page.text.split("\n").length).toBeLessThan(100)
  const links = [...page.text.matchAll(/\]\((.*?)\)/g)].map(([, path]) => `big/${path}`)
  expect(links).toEqual(references.map(({ file }) => file))
  expect(references).toHaveLength(11)
  expect(page.text).toContain("`--help` describes the built-in commands: `Big docs`.")
  expect(references[0].text).toContain("## Big g0 e")
  const written = await run(large, "docs skill --dir /skills")
  expect(written.files).toMatchObject(Object.fromEntries(files.map(({ file, text }) => [`/skills/${file}`, text])))
})
