// Each release, taken from git, against today's package.
import { execFileSync, spawnSync } from "node:child_process"
import { mkdirSync, readFileSync, renameSync, symlinkSync, writeFileSync } from "node:fs"
import { join } from "node:path"
import { beforeAll, describe, expect, it } from "vitest"
import { major, root } from "../process.js"
import { compileErrors, copyPrograms, installPacked } from "./install.js"
import { exportsOf } from "./surface.js"

/**
 * `grown` names what Halyard hands out and has gained fields since, so that an old value is no new one; and the layer
 * that gives it. `widen` changes the one union that was widened on purpose.
 */
const releases = [
  {
    commit: "7859c17",
    majors: [3],
    build: ["node_modules/typescript/bin/tsc", "-p", "tsconfig.build.json"],
    grown: ["Testing.Capture", "Testing.Captured", "Testing.Result", "Testing.layer"],
    widen: (settings) => settings.replace('type Format = "json"', '$& | "ini"')
  },
  ...["2363040", "fb32719"].map((commit) => ({
    commit,
    majors: [3, 4],
    build: [
      "--input-type=module",
      "--eval",
      `import { writeDeclarations } from "./scripts/build/declarations.js"
      import { majors } from "./scripts/majors.js"
      writeDeclarations(majors[${major.number}])`
    ],
    grown: []
  }))
]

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

/** Declares a command, an effect and a layer with every sort of error and requirement, from the package `H`. */
const samplesOf = (H) => {
  const error = `"down" | ${H}.CliError.UsageError`
  const parents = `${H}.Command.Parent<"app", { readonly a: string }> | ${H}.Command.Parent<"other", unknown>`
  const needs = `"db" | import("effect/Scope").Scope | ${H}.Prompt.Prompt | ${H}.Stdio.Stdio | ${H}.Command.Invocation | ${parents}`
  const outer = `"given" | "kept" | ${H}.Prompt.Prompt | ${H}.Command.Outer<"early">`
  return [
    `declare const command${H}: ${H}.Command.Command<"app", { readonly a: string; readonly b: number }, "own", ${outer}>`,
    `declare const work${H}: import("effect/Effect").Effect<string, ${error}, ${needs}>`,
    `declare const layer${H}: import("effect/Layer").Layer<"given", ${error}, ${needs}>`
  ]
}

/** What a use gives today fits what it gave then. In its text, `H` is the package, and the samples end with an `H`. */
const used = (text) => () => {
  const [made, before] = ["New", "Old"].map((name) => text.replaceAll(/H\b/g, name))
  return [`{ let before = ${before}; before = ${made} }`]
}
const piped = (step) => used(`commandH.pipe(H.Command.${step})`)
const hook = "(_: { readonly a: string; readonly b: number }) => workH"

/** The compiler cannot compare two conditional types that are still open, so these are compared in use. */
const inUse = {
  "Flag.withSchema": withSchemas,
  "Arg.withSchema": withSchemas,
  "Node.runMain": runMains,
  "Cli.execute": used("H.Cli.execute(commandH)"),
  "Cli.layer": used("H.Cli.layer(commandH, [])"),
  "Cli.main": used("H.Cli.main(commandH, [])"),
  "Cli.run": used("H.Cli.run(commandH, [])"),
  "Testing.run": used('(await import("effect/Effect")).asVoid(TestingH.run(commandH, []))'),
  "Command.standalone": piped("standalone"),
  "Command.provide": piped("provide((_: { readonly a: string; readonly b: number }) => layerH)"),
  "Command.validate": piped(`validate(${hook})`),
  "Command.withAction": piped('withAction(H.Flag.boolean("x"), workH)'),
  "Command.withConfirmation": piped(`withConfirmation(${hook})`),
  "Command.withFallback": piped("withFallback(() => workH)"),
  "Command.withGlobalFlag": piped('withGlobalFlag(H.Flag.boolean("x"), () => layerH)'),
  "Command.withHandler": piped(`withHandler(${hook})`),
  "Command.withLazyHandler": piped(`withLazyHandler(async () => ${hook})`),
  "Command.withPostRun": piped(`withPostRun(${hook})`),
  "Command.withPreRun": piped(`withPreRun(${hook})`),
  "Command.withPrecedence": piped('withPrecedence("env", H.Source.make("x", () => workH))')
}

const isInHistory = (commit) => spawnSync("git", ["cat-file", "-e", `${commit}^{commit}`], { cwd: root }).status === 0

describe.each(releases.filter(({ majors }) => majors.includes(major.number)))("the release $commit", (released) => {
  const { commit, build, grown, widen } = released
  if (!isInHistory(commit)) {
    it("is in git's history", ({ skip }) => {
      const why = `${commit} is not in git's history here, as in a shallow clone or an unpacked archive`
      if (process.env.HALYARD_NEEDS_HISTORY === "1") throw new Error(`${why}, and HALYARD_NEEDS_HISTORY=1 requires it`)
      console.warn(`Skipping the comparison with a release: ${why}.`)
      skip(why)
    })
    return
  }

  const { project } = installPacked()
  const checkout = join(project, "checkout")
  beforeAll(() => {
    mkdirSync(checkout)
    execFileSync("tar", ["-x", "-C", checkout], {
      input: execFileSync("git", ["archive", commit], { cwd: root, maxBuffer: 2 ** 26 })
    })
  })

  it.each(["typescript", "typescript-5"])("has examples and type tests that still compile with %s", (compiler) => {
    copyPrograms(join(checkout, "examples"), join(project, "examples"))
    copyPrograms(join(checkout, "test/types"), join(project, "types"))
    expect(compileErrors(project, ["examples", "types"], { compiler, exactOptionalPropertyTypes: true })).toBe("")
  })

  it("has no export whose type has changed, however it is spelled today", () => {
    mkdirSync(join(checkout, "effect4"), { recursive: true })
    for (const part of ["node_modules", "effect4/node_modules"]) symlinkSync(join(root, part), join(checkout, part))
    execFileSync(process.execPath, build, { cwd: checkout })
    const release = join(project, "node_modules/released")
    mkdirSync(release)
    renameSync(join(checkout, "dist"), join(release, "dist"))
    // The compiler takes two packages of one name and version for the same.
    const manifest = JSON.parse(readFileSync(join(checkout, "package.json"), "utf8"))
    writeFileSync(join(release, "package.json"), JSON.stringify({ ...manifest, name: "released" }))
    const settings = join(release, major.dist, "internal/describe/settings.d.ts")
    if (widen) writeFileSync(settings, widen(readFileSync(settings, "utf8")))
    const prefix = major.entry.replace("effect-halyard", "")
    // The index holds the same names as the modules.
    const lines = exportsOf(release, `.${prefix}`)
      .filter(({ entry }) => entry !== "")
      .flatMap(({ entry, exports }, index) => [
        `import * as Old${index} from "released${prefix}${entry}"`,
        `import * as New${index} from "${major.entry}${entry}"`,
        ...exports.flatMap(({ name, isValue, parameters }) => {
          const [old, now] = [`Old${index}.${name}`, `New${index}.${name}`]
          const fullName = `${entry.slice(1)}.${name}`
          const hasGrown = grown.includes(fullName)
          const given = parameters?.length > 0 ? `<${parameters.join(", ")}>` : ""
          const fits = (from, to) => `((value: ${from}${given}): ${to}${given} => value);`
          return [
            ...(inUse[fullName]?.(now, old) ?? [isValue && !hasGrown && `${now} satisfies typeof ${old};`]),
            parameters && fits(now, old),
            parameters && !hasGrown && fits(old, now)
          ].filter(Boolean)
        })
      ])
    expect(lines.length).toBeGreaterThan(400)
    for (const [name, from] of Object.entries({ Old: `released${prefix}`, New: major.entry }))
      lines.push(
        `import * as ${name} from "${from}"`,
        `import * as Testing${name} from "${from}/Testing"`,
        ...samplesOf(name)
      )
    writeFileSync(join(project, "same.ts"), lines.join("\n"))
    const errors = compileErrors(project, ["same.ts"], { exactOptionalPropertyTypes: true })
    expect(errors.replace(/^same\.ts\((\d+),\d+\)/gm, (_, line) => lines[line - 1])).toBe("")
  })
})
