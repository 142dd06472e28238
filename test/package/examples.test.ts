// Every exported value has an example in the published declarations, and each example compiles, runs and shows true
// results. docs/reference/README.md explains the notation. An example that calls `runMain` runs as a real program.
//
// While writing, name the modules or values to check. A failure prints the real output, ready to paste.
//   EXAMPLES=Flag,Config.get,extensions npx vitest run --project effect4 package/examples
import { existsSync, readdirSync, readFileSync } from "node:fs"
import { join } from "node:path"
import { beforeAll, describe, expect, it } from "vitest"
import { parseComment, publicApi } from "../../scripts/generate/publicApi.js"
import { major } from "../process.js"
import { problemsOf } from "./examples/check.js"
import { impliedBy } from "./examples/imports.js"
import { installPacked } from "./install.js"

const { project, installed } = installPacked()
const modules = publicApi(installed, join(installed, major.dist))

const chosen = process.env.EXAMPLES?.split(",")
const items = modules
  .flatMap(({ name, items }) => items.map((item) => ({ ...item, module: name, id: `${name}.${item.name}` })))
  .filter(({ module, id }) => chosen === undefined || chosen.includes(module) || chosen.includes(id))
const values = items.filter(({ isValue }) => isValue)

const isForMajor = (example) => (example.major ?? major.number) === major.number

/** Those on types and their fields too. An example that two modules share runs once. */
const examples = items
  .flatMap(({ id, statements }) =>
    statements
      .flatMap((statement) => statement.getFullText().match(/\/\*\*.*?\*\//gs) ?? [])
      .flatMap((comment) => parseComment(comment).examples.filter(isForMajor))
      .map(({ code }, index) => ({ id: index === 0 ? id : `${id} (${index + 1})`, code }))
  )
  .filter(({ code }, index, all) => all.findIndex((other) => other.code === code) === index)

const lacksOf = ({ examples, category, see }) => [
  ...(examples.some(isForMajor) ? [] : ["an @example"]),
  ...(/^[a-z][a-z -]*$/.test(category ?? "") ? [] : ["a @category"]),
  ...(see.length > 0 ? [] : ["a @see"]),
  ...see.filter((page) => !/^docs\/[\w-]+\.md$/.test(page) || !existsSync(join(installed, page)))
]

const say = 'const say = Command.make("say", { word: Arg.string("word") }, ({ word }) => Output.print(word))'
const faulty = [
  ["a wrong output", `${say}\n// $ say a\n// b`, "gives:\n// a"],
  ["output that is left out", `${say}\n// $ say a`, "gives:\n// a"],
  ["an exit code that is left out", `${say}\n// $ say\n// ...`, "// exit 2"],
  ["a wrong output of a program", `${say}\nNode.runMain(say)\n// $ say a\n// b`, "gives:\n// a"],
  ["a wrong value", "Option.some(1) // => Option.some(2)", "but gives"],
  ["a value after no expression", "const one = 1 // => 2", "misplaced"],
  ["a value that is never reached", "const never = () => {\n  Number(1) // => 2\n}", "never reached"],
  ["a type error", "Flag.integer('port').pipe(Flag.withDefault('80'))", "error TS"],
  ["a throw", "Value.choice([])", "throws"]
].map(([id, code, problem]) => ({ id, code, problem }))

let problems
beforeAll(() => {
  problems = problemsOf(project, impliedBy(modules), [...examples, ...faulty])
})

it("has an example, a category and a page for every exported value", () => {
  expect(values).not.toEqual([])
  const lacking = values.filter((value) => lacksOf(value).length > 0)
  expect(lacking.map((value) => `${value.id} lacks ${lacksOf(value).join(", ")}`).join("\n")).toBe("")
})

it("compiles and runs every example, with the results that it shows", () => {
  const report = examples.flatMap(({ id }) => problems.get(id).map((problem) => `${id}: ${problem}`))
  if (report.length > 0) expect.fail(report.join("\n\n"))
})

it("builds no example into the JavaScript", () => {
  const built = readdirSync(join(installed, "dist"), { recursive: true })
    .filter((name) => name.endsWith(".js"))
    .map((name) => readFileSync(join(installed, "dist", name), "utf8"))
    .join("\n")
  const longestLine = (code) =>
    code
      .split("\n")
      .filter((line) => !line.startsWith("import "))
      .reduce((longest, line) => (line.length > longest.length ? line : longest))
  const texts = ["@example", ...examples.map(({ code }) => longestLine(code))]
  expect(texts.filter((text) => built.includes(text))).toEqual([])
})

describe("the check itself", () => {
  it.each(faulty)("finds $id", ({ id, problem }) => {
    expect(problems.get(id)).toEqual([expect.stringContaining(problem)])
  })

  it.each([
    ["/** Text. */", ["an @example", "a @category", "a @see"]],
    ["/**\n * @example one()\n * @see docs/none.md\n * @category help\n */", ["an @example", "docs/none.md"]],
    [
      `/**\n * @example\n * \`\`\`ts v${major.number === 3 ? 4 : 3}\n * one()\n * \`\`\`\n * @see docs/flags.md\n */`,
      ["an @example", "a @category"]
    ]
  ])("finds what %j lacks", (comment, lacks) => {
    expect(lacksOf(parseComment(comment))).toEqual(lacks)
  })
})
