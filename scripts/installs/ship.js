// Uses an installed package through examples/ship, in the ways that reach the platform's copy in dist.
import assert from "node:assert"
import { readFileSync } from "node:fs"
import { join } from "node:path"
import { compile, newFolder, run, runAsUser } from "./project.js"
import { copySources } from "./sources.js"

export const compileShip = (folder, major) => {
  copySources("examples/ship", folder, major, (name) => !name.endsWith(".test.ts"))
  copySources("scripts/installs/programs", folder, major, (name) => name === "inMemory.ts")
  return compile(folder, ["bin.ts", "inMemory.ts"])
}

/** Sets a value in a real file of each format, and runs a command that reads it. */
export const setAndRun = async (bin) => {
  const home = newFolder()
  const ship = async (line) =>
    (await run(home, [process.execPath, bin, ...line.split(" ")], { HOME: home, SHIP_TOKEN: "sk_1" })).stdout
  for (const file of ["a.json", "a.yaml", "a.toml"]) {
    await ship(`config set region us --file ${file}`)
    assert.match(readFileSync(join(home, file), "utf8"), /region.*us/)
    assert.equal(await ship(`deploy api --config ${file}`), "api x1 in us\n")
  }
}

export const runInMemory = async (folder) =>
  assert.equal(await runAsUser(folder, [process.execPath, "out/inMemory.js"]), "api x1 in us\nNotFound\n")
