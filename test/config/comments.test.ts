import { Config } from "effect-halyard"
import * as fc from "fast-check"
import { expect, it } from "vitest"
import { run } from "../run.js"
import { appWith } from "./app.js"

const names = ["one", "two", "three"]
const subset = (value) => fc.dictionary(fc.constantFrom(...names), value, { noNullPrototype: true })
const leaf = fc.constant("v")
const tree = subset(fc.oneof(leaf, subset(fc.oneof(leaf, subset(leaf)))))
const isLeaf = (value) => typeof value === "string"

const writers = {
  "c.yaml": (map) =>
    Object.entries(map).flatMap(([key, value]) =>
      isLeaf(value) ? [`${key}: v`] : [`${key}:`, ...writers["c.yaml"](value).map((line) => `  ${line}`)]
    ),
  "c.json": (map, head = "", tail = "") => [
    `${head}{`,
    ...Object.entries(map)
      .flatMap(([key, value], index, all) => {
        const comma = index < all.length - 1 ? "," : ""
        return isLeaf(value) ? [`"${key}": "v"${comma}`] : writers["c.json"](value, `"${key}": `, comma)
      })
      .map((line) => `  ${line}`),
    `}${tail}`
  ],
  "c.toml": (map, path = []) => [
    ...Object.keys(map).flatMap((key) => (isLeaf(map[key]) ? [`${key} = "v"`] : [])),
    ...Object.keys(map).flatMap((key) =>
      isLeaf(map[key]) ? [] : [`[${[...path, key].join(".")}]`, ...writers["c.toml"](map[key], [...path, key])]
    )
  ]
}

const flatten = (map, prefix = "") =>
  Object.entries(map).flatMap(([key, value]) => (isLeaf(value) ? [prefix + key] : flatten(value, `${prefix}${key}.`)))

it.each(Object.keys(writers))("keeps every comment and every other key of %s", (name) => {
  const key = fc.array(fc.constantFrom(...names), { minLength: 1, maxLength: 3 }).map((parts) => parts.join("."))
  const property = fc.asyncProperty(
    tree,
    key,
    fc.boolean(),
    fc.infiniteStream(fc.nat(3)),
    fc.constantFrom("\n", "\r\n"),
    async (map, key, isSet, places, eol) => {
      const keys = flatten(map)
      fc.pre(!keys.some((other) => other.startsWith(`${key}.`) || key.startsWith(`${other}.`)))
      // Setting a key that holds an empty map is a change of its kind, which the tables of writing.test.ts cover.
      fc.pre(keys.includes(key) || key.split(".").reduce((inner, part) => inner?.[part], map) === undefined)
      const mark = name === "c.json" ? "//" : "#"
      const lines = writers[name](map).map(
        (line, n) => [line, `${line} ${mark} c${n}`, `${mark} c${n}${eol}${line}`, `${eol}${line}`][places.next().value]
      )
      const before = lines.join(eol) + (places.next().value ? eol : "")

      const app = appWith(Config.file(name))
      const { files, stderr } = await run(app, isSet ? ["config", "set", key, "new"] : ["config", "unset", key], {
        files: { [name]: before }
      })
      const after = files[`/${name}`]
      expect([stderr, after.match(/c\d+/g)]).toEqual(["", before.match(/c\d+/g)])
      if (eol === "\r\n" && before.includes(eol)) expect(after).not.toMatch(/(?<!\r)\n/)
      const others = Object.fromEntries(keys.filter((other) => other !== key).map((other) => [other, "v"]))
      expect(JSON.parse((await run(app, "config list --format json", { files })).stdout)).toEqual(
        isSet ? { ...others, [key]: "new" } : others
      )
    }
  )
  return fc.assert(property, { seed: 11, numRuns: Number(process.env.EDITS ?? 200) })
})
