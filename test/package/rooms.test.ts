import { readdirSync, readFileSync } from "node:fs"
import { dirname, join } from "node:path"
import { transformSync } from "esbuild"
import { expect, it } from "vitest"
import { everyModule } from "../../scripts/generate/everyModule.js"
import { root } from "../process.js"

const files = readdirSync(join(root, "src"), { recursive: true }).filter((name) => name.endsWith(".ts"))
const sources = new Map(files.map((file) => [file, readFileSync(join(root, "src", file), "utf8")]))
/** Without types and comments. */
const code = new Map(
  [...sources].map(([file, source]) => [file, transformSync(source, { loader: "ts", minifyWhitespace: true }).code])
)

/** An import of the seam stands for both of its sides. */
const importsIn = (file, text) =>
  [...text.matchAll(/\b(?:from|import)\s*\(?"([^"]+)"/g)].flatMap(([, name]) => {
    if (name.startsWith("#seam/")) return ["v3", "v4"].map((side) => `internal/seam/${side}/${name.slice(6)}.ts`)
    return name.startsWith(".") ? join(dirname(file), name).replace(/\.js$/, ".ts") : name
  })
const withTypes = (file) => importsIn(file, sources.get(file))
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
  const worlds = /^(Node|Testing|Mcp)\.ts|^internal\/(node|disk|testing|mcp)\/|^extensions\//
  expect(offenders(new RegExp(`^(?!${worlds.source})`), worlds)).toEqual([])
  expect(
    offenders(new RegExp(`^(?!${worlds.source}|^index|^internal/run/|^Cli\\.ts)`), /^Cli\.ts|run\/stages/)
  ).toEqual([])
  const descriptors = /^(Flag|Arg|Value|Command|Source)\.ts|^internal\/(describe|values)\//
  // A descriptor may bring the code that acts on it, and `Command.input` reads the invocation's tag and the parsed line.
  expect(
    offenders(
      descriptors,
      new RegExp(
        `^(?!${descriptors.source}|effect/|internal/seam/|internal/io/onDemand|internal/(run|load|chain)/|internal/parse/line)`
      )
    )
  ).toEqual([])
})

// Lowest first, as in docs/architecture.md.
const floors =
  `seam text values io describe output schema formats parse chain prompt config terminal children platform load derive help report run http progress writing store node mcp disk testing`.split(
    /\s+/
  )

it("has folders that import only from those below them, types and lazy imports included", () => {
  const floorOf = (file) => floors.indexOf(/^internal\/(\w+)\//.exec(file)?.[1])
  const inner = files.filter((file) => file.startsWith("internal/"))
  expect(inner.filter((file) => floorOf(file) === -1)).toEqual([])
  const upwards = (file) => withTypes(file).filter((name) => floorOf(name) > floorOf(file))
  expect(offenders(/^internal\/(?!describe\/brought)/, /./, upwards)).toEqual([])
  expect(imports("internal/describe/brought.ts")).toEqual([])
})

it("knows a major only in the seam, whose two sides have the same modules", () => {
  const outside = /^(?!internal\/seam\/)/
  const withoutExamples = (file) => sources.get(file).replace(/^ +\* .*$/gm, "")
  const written = (file) =>
    [...withoutExamples(file).matchAll(/"(@effect\/[^"]+|[./\w]*seam\/v\d[^"]*)"/g)].map(([, name]) => name)
  expect(offenders(outside, /./, written)).toEqual([])
  const side = (name) => readdirSync(join(root, "src/internal/seam", name))
  expect(side("v3").filter((name) => name !== "platformTypes.ts")).toEqual(side("v4"))
})

it("writes extensions on the public modules alone, types included", () => {
  expect(offenders(/^extensions\//, /^internal\/(?!seam|io\/onDemand)/, withTypes)).toEqual([])
  // These only give Effect's own functions the same names on both majors.
  const mirrors = /^internal\/seam\/v\d\/(Context|Effect|Layer|Logger|Option|PlatformError|Result)\.ts/
  expect(
    offenders(/^extensions\//, /^internal\/seam/, (file) => withTypes(file).filter((name) => !mirrors.test(name)))
  ).toEqual([])
})

it("touches the process only in Node's world", () => {
  const outside = /^(?!Node\.ts|internal\/node\/|internal\/mcp\/sdk|internal\/seam\/v\d\/Node)/
  expect(offenders(outside, /^node:/)).toEqual(["internal/disk/diskOf.ts > node:path"])
  expect(files.filter((file) => outside.test(file) && /\bprocess[.[]|\bBuffer\b/.test(code.get(file)))).toEqual([])
})

it("imports on demand only by a name that Testing has loaded up front", () => {
  const lazy = files
    .filter((file) => !/^(extensions|internal\/seam)\//.test(file))
    .flatMap((file) =>
      [...code.get(file).matchAll(/(?:onDemand\("([^"]+)",\(\)=>)?(import\("[^"]+"\))/g)].map(([, name, call]) => ({
        name,
        path: importsIn(file, call)[0].replace(/^internal\/|v3\/|\.ts$/g, "")
      }))
    )
  expect(lazy.length).toBeGreaterThan(30)
  // `Cli.preload` loads no optional peer.
  expect(lazy.filter(({ name, path }) => name !== path)).toEqual([{ name: undefined, path: "mcp/sdk" }])
  for (const [file, text] of Object.entries(everyModule()))
    expect(readFileSync(join(root, file), "utf8"), "run npm run generate").toBe(text)
})

it("declares each import on demand as a top-level constant, which Cli.preload then knows", () => {
  const lines = [...sources.values()].flatMap((source) => source.match(/.*(?<!\*.*|typeof )\bimport\(".*/g) ?? [])
  expect(lines.length).toBeGreaterThan(30)
  expect(
    lines.filter((line) => !/^(export )?const \w+ = onDemand\(|"@effect\/platform\/Error"|"\.\/sdk\.js"/.test(line))
  ).toEqual([])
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
          !/combinators\.ts$/.test(file) &&
          ![...sources].some(([other, text]) => other !== file && new RegExp(`\\b${name}\\b`).test(text))
      )
      .map(([, name]) => `${file}: ${name}`)
  )
  expect(unused).toEqual([])
})
