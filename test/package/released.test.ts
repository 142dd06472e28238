// The first release, taken from git, against today's package. It was for Effect 3.
import { execFileSync } from "node:child_process"
import { mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs"
import { join } from "node:path"
import { describe, expect, it } from "vitest"
import { major, root } from "../process.js"
import { compileErrors, installPacked } from "./install.js"
import { exportsOf } from "./surface.js"

/** What Halyard hands out and has gained fields, so that an old value is no new one; and the layer that gives it. */
const grown = ["Testing.Capture", "Testing.Captured", "Testing.Result", "Testing.layer"]

const withSchemas = (now, old) =>
  [
    '(await import("effect/Schema")).NumberFromString',
    '(await import("zod")).z.string().transform(Date.parse)'
  ].flatMap((schema) =>
    ["string", "redacted"].map((type) => {
      const [made, before] = [now, old].map((name) => `${name.split(".")[0]}.${type}("a").pipe(${name}(${schema}))`)
      return `{ let [made, before] = [${made}, ${before}]; [made, before] = [before, made] }`
    })
  )

const runMains = (now, old) =>
  [
    "never, never, []",
    'string, "a", [{ argv: [] }]',
    'string, "a", [{ layer: import("effect/Layer").Layer<"a"> }]'
  ].map((types) => `(${now}<${types}>) satisfies typeof ${old}<${types}>;`)

/** The compiler cannot compare two conditional types that are still open, so these are compared in use. */
const inUse = { withSchema: withSchemas, runMain: runMains }

describe.runIf(major.number === 3)("the release 7859c17", () => {
  if (major.number !== 3) return
  const { project } = installPacked()
  const release = join(project, "node_modules/released")
  mkdirSync(release)
  execFileSync("tar", ["-x", "-C", release], {
    input: execFileSync("git", ["archive", "7859c17"], { cwd: root, maxBuffer: 2 ** 26 })
  })

  it.each(["typescript", "typescript-5"])("has examples and type tests that still compile with %s", (compiler) => {
    execFileSync("cp", ["-r", join(release, "examples"), join(release, "test/types"), project])
    execFileSync("find", [join(project, "examples"), "-name", "*.test.ts", "-delete"])
    expect(compileErrors(project, ["examples", "types"], { compiler, exactOptionalPropertyTypes: true })).toBe("")
  })

  it("has no export whose type has changed, however it is spelled today", () => {
    execFileSync(process.execPath, [join(root, "node_modules/typescript/bin/tsc"), "-p", "tsconfig.build.json"], {
      cwd: release
    })
    // The compiler takes two packages of one name and version for the same.
    const manifest = join(release, "package.json")
    writeFileSync(manifest, JSON.stringify({ ...JSON.parse(readFileSync(manifest, "utf8")), name: "released" }))
    renameSync(join(release, "src"), join(release, "source"))
    // The one union that was widened on purpose.
    const settings = join(release, "dist/internal/describe/settings.d.ts")
    writeFileSync(settings, readFileSync(settings, "utf8").replace('type Format = "json"', '$& | "ini"'))
    // The index holds the same names as the modules.
    const lines = exportsOf(release)
      .filter(({ entry }) => entry !== "")
      .flatMap(({ entry, exports }, index) => [
        `import * as Old${index} from "released${entry}"`,
        `import * as New${index} from "effect-halyard${entry}"`,
        ...exports.flatMap(({ name, isValue, parameters }) => {
          const [old, now] = [`Old${index}.${name}`, `New${index}.${name}`]
          const hasGrown = grown.includes(`${entry.slice(1)}.${name}`)
          const given = parameters?.length > 0 ? `<${parameters.join(", ")}>` : ""
          const fits = (from, to) => `((value: ${from}${given}): ${to}${given} => value);`
          return [
            ...(inUse[name]?.(now, old) ?? [isValue && !hasGrown && `${now} satisfies typeof ${old};`]),
            parameters && fits(now, old),
            parameters && !hasGrown && fits(old, now)
          ].filter(Boolean)
        })
      ])
    expect(lines.length).toBeGreaterThan(400)
    writeFileSync(join(project, "same.ts"), lines.join("\n"))
    expect(compileErrors(project, ["same.ts"], { exactOptionalPropertyTypes: true })).toBe("")
  })
})
