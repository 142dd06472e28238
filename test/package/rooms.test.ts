import { readdirSync, readFileSync } from "node:fs"
import { dirname, join } from "node:path"
import { transformSync } from "esbuild"
import { expect, it } from "vitest"
import { root } from "../process.js"

const files = readdirSync(join(root, "src"), { recursive: true }).filter((name) => name.endsWith(".ts"))
const sources = new Map(files.map((file) => [file, readFileSync(join(root, "src", file), "utf8")]))
/** Without types and comments. */
const code = new Map(
  [...sources].map(([file, source]) => [file, transformSync(source, { loader: "ts", minifyWhitespace: true }).code])
)

const importsIn = (file, text) =>
  [...text.matchAll(/\b(?:from|import)\s*\(?"([^"]+)"/g)].map(([, name]) =>
    name.startsWith(".") ? join(dirname(file), name).replace(/\.js$/, ".ts") : name
  )
const imports = (file) => (code.has(file) ? importsIn(file, code.get(file)) : [])
const offenders = (from, to, list = imports) =>
  files
    .filter((file) => from.test(file))
    .flatMap((file) =>
      list(file)
        .filter((name) => to.test(name))
        .map((name) => `${file} > ${name}`)
    )

it("has no import cycle, lazy imports included", () => {
  const clean = new Set()
  const walk = (file, path) => {
    if (path.includes(file)) throw new Error([...path, file].join(" > "))
    if (!clean.has(file)) for (const next of imports(file)) walk(next, [...path, file])
    clean.add(file)
  }
  for (const file of files) walk(file, [])
  expect(clean.size).toBeGreaterThan(files.length)
})

it("imports one way: worlds and extensions, Cli, services and views, descriptors", () => {
  const worlds = /^(Node|Testing)\.ts|^internal\/(node|testing)\/|^extensions\//
  expect(offenders(new RegExp(`^(?!${worlds.source})`), worlds)).toEqual([])
  expect(offenders(new RegExp(`^(?!${worlds.source}|^index|^Cli\\.ts)`), /^Cli\.ts|run\/phases/)).toEqual([])
  const descriptors = /^(Flag|Arg|Value|Command|Source)\.ts|^internal\/(describe|values)\//
  // `Command.input` and its like read the invocation's tag and the parsed line, which do no I/O.
  expect(
    offenders(descriptors, new RegExp(`^(?!${descriptors.source}|effect/|internal/run/invocation|internal/parse/line)`))
  ).toEqual([])
})

it("writes extensions on the public modules alone, types included", () => {
  expect(offenders(/^extensions\//, /^internal\//, (file) => importsIn(file, sources.get(file)))).toEqual([])
})

it("touches the process only in Node's world", () => {
  const outside = /^(?!Node\.ts|internal\/node\/)/
  expect(offenders(outside, /^node:/)).toEqual(["internal/testing/world.ts > node:path"])
  expect(files.filter((file) => outside.test(file) && /\bprocess[.[]|\bBuffer\b/.test(code.get(file)))).toEqual([])
})

it("never imports a barrel", () => {
  expect(offenders(/./, /^(effect|@effect\/[\w-]+|index\.ts)$/)).toEqual([])
})

it("has no export that no other file uses", () => {
  const unused = [...sources].flatMap(([file, source]) =>
    [...source.matchAll(/^export (?:const|function\*?|class) (\w+)/gm)]
      .filter(
        ([, name]) =>
          /^(internal|extensions)\//.test(file) &&
          !file.endsWith("combinators.ts") &&
          ![...sources].some(([other, text]) => other !== file && new RegExp(`\\b${name}\\b`).test(text))
      )
      .map(([, name]) => `${file}: ${name}`)
  )
  expect(unused).toEqual([])
})
