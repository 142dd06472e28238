// Each edit is read back by a parser that shares no code with Halyard's.
import { parseEnv } from "node:util"
import * as dotenv from "dotenv"
import * as fc from "fast-check"
import * as ini from "ini"
import * as yaml from "js-yaml"
import * as toml from "smol-toml"
import { expect, it } from "vitest"
import { editFree } from "./app.js"

const numRuns = Number(process.env.EDIT_RUNS ?? 120)
const name = fc.constantFrom("a", "b", "c")
const text = fc.stringOf(fc.constantFrom(..."ab 1.:#;=-[{,'\"\\$`\né"), { maxLength: 5 })
const scalar = fc.oneof(
  text.filter((value) => !/^[-1.]+$/.test(value)),
  fc.nat(99),
  fc.boolean()
)
const mapOf = (value) => fc.dictionary(name, value, { maxKeys: 3, minKeys: 1 })
const nested = (depth) =>
  depth === 0
    ? scalar
    : fc.oneof(
        scalar,
        mapOf(nested(depth - 1)),
        mapOf(nested(depth - 1)),
        fc.array(scalar, { maxLength: 2 }),
        fc.array(mapOf(nested(depth - 1)), { minLength: 1, maxLength: 2 })
      )

const isNested = (value) => typeof value === "object"
const pathsOf = (value) =>
  isNested(value)
    ? Object.entries(value).flatMap(([key, inner]) => [[key], ...pathsOf(inner).map((path) => [key, ...path])])
    : []
const at = (value, path) => path.reduce((inner, key) => (isNested(inner) ? inner[key] : undefined), value)

/** An empty map may go with its last key, and an empty list of tables cannot be written. */
const pruned = (value) => {
  if (Array.isArray(value)) return value.map(pruned)
  if (!isNested(value)) return value
  const members = Object.entries(value).map(([key, inner]) => [key, pruned(inner)])
  return Object.fromEntries(members.filter(([, inner]) => !isNested(inner) || Object.keys(inner).length > 0))
}

/** The data after an edit, or undefined for one that would replace a section or reach through a value. */
const modelled = (data, path, value) => {
  const result = structuredClone(data)
  let holder = result
  for (const key of path.slice(0, -1)) {
    if (Array.isArray(holder) && !(key in holder)) return undefined
    holder[key] ??= {}
    holder = holder[key]
    if (!isNested(holder)) return undefined
  }
  const key = path.at(-1)
  if (Array.isArray(holder) && !(key in holder)) return undefined
  if (value !== undefined && isNested(holder[key])) return undefined
  if (value !== undefined) holder[key] = typeof holder[key] === typeof value ? value : String(value)
  else if (Array.isArray(holder)) holder.splice(key, 1)
  else delete holder[key]
  return result
}

const loadYaml = (source) => (source.trim() === "" ? {} : yaml.load(source))

/** Tables may come in any order, a deeper one before its parent. */
const reversedTables = (data) => {
  const [top, ...tables] = toml
    .stringify(data)
    .split(/^(?=\[)/m)
    .toSpliced(0, 0, ...(toml.stringify(data).startsWith("[") ? [""] : []))
  return [top, ...(tables.some((table) => table.startsWith("[[")) ? tables : tables.reverse())].join("\n")
}

it.each([
  ["JSON", "c.json", (data) => JSON.stringify(data), JSON.parse],
  ["indented JSON", "c.json", (data) => JSON.stringify(data, null, 2), JSON.parse],
  ["YAML", "c.yaml", (data) => yaml.dump(data), loadYaml],
  ["YAML with braces", "c.yaml", (data) => yaml.dump(data, { flowLevel: 2, noArrayIndent: true }), loadYaml],
  ["TOML", "c.toml", reversedTables, toml.parse]
])("changes one value of %s and nothing else", (_, file, print, parse) =>
  fc.assert(
    fc.asyncProperty(
      mapOf(nested(3)),
      fc.nat(),
      fc.oneof(fc.array(name, { maxLength: 1 }), fc.tuple(fc.constant("new"), name)),
      fc.option(scalar, { nil: undefined, freq: 3 }),
      async (data, pick, further, value) => {
        const paths = pathsOf(data)
        const start = paths[pick % paths.length]
        const path = isNested(at(data, start)) ? [...start, ...further] : start
        const [before, key, expected] = [print(data), path.join("."), modelled(data, path, value)]
        fc.pre(expected !== undefined)
        const after = await editFree(
          file,
          before,
          value === undefined ? ["unset", key] : ["set", "--", key, String(value)]
        )
        const story = `${before}\n${key}\n${after.text}\n${after.stderr}`
        expect([after.stderr, pruned(parse(after.text))], story).toEqual(["", pruned(expected)])
      }
    ),
    { seed: 14, numRuns }
  )
)

it("writes dotenv that Node and the dotenv package read the same, unless no quotes hold the text", () =>
  fc.assert(
    fc.asyncProperty(
      text.filter((value) => value !== "" && !(value.includes("'") && value.includes("`"))),
      async (value) => {
        const after = await editFree(".env", "A=1\nB=2\nC=3\n", ["set", "--", "B", value])
        const expected = { A: "1", B: value, C: "3" }
        expect([dotenv.parse(after.text), { ...parseEnv(after.text) }], after.text).toEqual([expected, expected])
        expect((await editFree(".env", after.text, "get B")).stdout).toBe(`${value}\n`)
      }
    ),
    { seed: 14, numRuns }
  ))

it("writes INI that npm's parser reads the same", () => {
  // That parser has escapes of its own, and takes any ; or # outside quotes for a comment.
  const word = fc
    .stringOf(fc.constantFrom(..."ab 1.:=/é"), { minLength: 1, maxLength: 5 })
    .filter((value) => /[^1. ]/.test(value))
  const sections = fc.dictionary(name, mapOf(fc.constantFrom("x", "y z")), { minKeys: 1 })
  return fc.assert(
    fc.asyncProperty(sections, name, name, fc.option(word, { nil: undefined }), async (data, section, key, value) => {
      const words = value === undefined ? ["unset", `${section}.${key}`] : ["set", `${section}.${key}`, value]
      const after = await editFree("c.ini", ini.stringify(data), words)
      expect(pruned(ini.parse(after.text))).toEqual(pruned(modelled(data, [section, key], value)))
    }),
    { seed: 14, numRuns }
  )
})
