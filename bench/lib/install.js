/** Puts the built package where an install would. A link would resolve to the repository's own copy of Effect. */
import assert from "node:assert/strict"
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs"
import { createRequire } from "node:module"
import { dirname, join } from "node:path"
import { majors, variantOf } from "../../scripts/majors.js"
import { bench, halyardOn4, homes, programOf, repository } from "./places.js"

const effectSeenFrom = (file) => createRequire(file).resolve("effect/package.json")

/** Installs the package that is built in `source`. Dependencies that `project` lacks are found in the folders above. */
export const installBuild = (source, project) => {
  const target = join(project, "node_modules/effect-halyard")
  rmSync(target, { recursive: true, force: true })
  for (const part of ["package.json", "dist"]) cpSync(join(source, part), join(target, part), { recursive: true })
}

/** Copies a folder of Halyard's programs, without their tests, as an author on that major writes them. */
export const copyPrograms = (from, to, number) => {
  const major = majors[number]
  rmSync(to, { recursive: true, force: true })
  for (const name of readdirSync(from, { recursive: true })) {
    if (!/\.[jt]s$/.test(name) || /\.(test|v4)\.ts$/.test(name)) continue
    const text = readFileSync(variantOf(join(from, name), major) ?? join(from, name), "utf8")
    mkdirSync(dirname(join(to, name)), { recursive: true })
    writeFileSync(join(to, name), text.replaceAll('from "effect-halyard', `from "${major.entry}`))
  }
}

const assertOneEffect = (major, floor, packages) => {
  for (const name of packages) {
    const seen = effectSeenFrom(join(homes[major], "node_modules", name, "package.json"))
    assert.equal(seen, effectSeenFrom(programOf(floor)), `${name} has its own Effect ${major}`)
  }
}

export const installHalyard = () => {
  const needed = [join(repository, "dist"), ...Object.values(homes).map((home) => join(home, "node_modules"))]
  assert(needed.every(existsSync), "use `npm run bench`")
  for (const home of Object.values(homes)) installBuild(repository, home)
  copyPrograms(join(bench, "programs/halyard"), halyardOn4, 4)
  assertOneEffect(3, "the floor", ["effect-halyard", "@effect/cli", "@effect/platform-node"])
  assertOneEffect(4, "bare Effect 4", ["effect-halyard", "@effect/platform-node"])
}
