/** Where things are. */
import { mkdirSync, rmSync } from "node:fs"
import { join } from "node:path"
import { fileURLToPath } from "node:url"

export const bench = fileURLToPath(new URL("..", import.meta.url))
export const repository = join(bench, "..")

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

/** One library's version of a program, or the floor, which is the same for all. */
export const programOf = (library, file) =>
  library === "the floor" ? join(bench, "programs/floor.js") : join(bench, "programs", folders[library], file)

/** An empty folder for generated files. It is kept after the run, to be looked at. */
export const workFolder = (name) => {
  const folder = join(bench, ".work", name)
  rmSync(folder, { recursive: true, force: true })
  mkdirSync(folder, { recursive: true })
  return folder
}
