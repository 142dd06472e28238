/** Builds one executable by the recipe in docs/shipping.md. The package's tests use this too. */
import assert from "node:assert/strict"
import { execFileSync, spawnSync } from "node:child_process"
import { existsSync, readFileSync } from "node:fs"
import { createRequire } from "node:module"
import { dirname, join } from "node:path"
import { repository } from "./places.js"

/** bun's install script moves the binary out of the platform's package. Where npm skipped that, it is still there. */
const findBun = () => {
  const manifest = createRequire(import.meta.url).resolve("bun/package.json")
  const { bin, optionalDependencies } = JSON.parse(readFileSync(manifest, "utf8"))
  const folder = dirname(manifest)
  const found = [
    join(folder, bin.bun),
    ...Object.keys(optionalDependencies).map((name) => join(folder, "..", name, "bin/bun"))
  ]
    .filter(existsSync)
    .find((file) => spawnSync(file, ["--version"]).status === 0)
  assert(found !== undefined, "the package bun holds no binary that runs here")
  return found
}

export const bunVersion = () => execFileSync(findBun(), ["--version"], { encoding: "utf8" }).trim()

/** `folder` holds bin.ts. Gives the executable. */
export const buildExecutable = (folder) => {
  const [, recipe] = /^```sh\nnpx bun (build [^`]+)```$/m.exec(
    readFileSync(join(repository, "docs/shipping.md"), "utf8")
  )
  execFileSync("sh", ["-c", `"$0" ${recipe}`, findBun()], { cwd: folder, stdio: "pipe" })
  return join(folder, /--outfile (\S+)/.exec(recipe)[1])
}
