/** Where things are. */
import { mkdirSync, rmSync } from "node:fs"
import { join } from "node:path"
import { fileURLToPath } from "node:url"

export const bench = fileURLToPath(new URL("..", import.meta.url))
export const repository = join(bench, "..")

/** Where each major of Effect is installed. Below either, `#major/` names that major's folder of programs. */
export const homes = { 3: bench, 4: join(bench, "programs/effect4") }

const folders = {
  Halyard: "halyard",
  "@effect/cli": "effect3",
  "effect/cli": "effect4",
  commander: "commander",
  yargs: "yargs",
  "util.parseArgs": "node"
}

export const libraries = Object.keys(folders)
export const peers = libraries.filter((name) => name !== "Halyard")

/** Halyard's programs are written once. install.js copies them to this folder, for Effect 4. */
export const halyardOn4 = join(homes[4], ".work/halyard")

const floors = { "the floor": "programs/floor.js", "bare Effect 4": "programs/effect4/floor.js" }

/** One library's version of a program, or a floor, which is the same for all. */
export const programOf = (library, file) => {
  if (library in floors) return join(bench, floors[library])
  return library === "Halyard on 4" ? join(halyardOn4, file) : join(bench, "programs", folders[library], file)
}

/** An empty folder for generated files, below a major's home. It is kept after the run, to be looked at. */
export const workFolder = (name, major = 3) => {
  const folder = join(homes[major], ".work", name)
  rmSync(folder, { recursive: true, force: true })
  mkdirSync(folder, { recursive: true })
  return folder
}
