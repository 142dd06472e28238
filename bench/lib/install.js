/** Puts the built package where an install would. A link would resolve to the repository's own copy of Effect. */
import assert from "node:assert/strict"
import { cpSync, existsSync, rmSync } from "node:fs"
import { createRequire } from "node:module"
import { join } from "node:path"
import { bench, programOf, repository } from "./places.js"

const effectSeenFrom = (file) => createRequire(file).resolve("effect/package.json")

/** Halyard's dependencies that the peers do not share are found one folder up, in the repository's install. */
export const installHalyard = () => {
  assert(existsSync(join(repository, "dist")) && existsSync(join(bench, "node_modules")), "use `npm run bench`")
  const target = join(bench, "node_modules/effect-halyard")
  rmSync(target, { recursive: true, force: true })
  for (const part of ["package.json", "dist"]) cpSync(join(repository, part), join(target, part), { recursive: true })

  const effect = effectSeenFrom(programOf("the floor"))
  for (const name of ["effect-halyard", "@effect/cli", "@effect/platform-node"]) {
    assert.equal(
      effectSeenFrom(join(bench, "node_modules", name, "package.json")),
      effect,
      `${name} has its own Effect`
    )
  }
}
