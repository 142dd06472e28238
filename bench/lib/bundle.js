/** The documented recipe, for Halyard and the peers alike. */
import assert from "node:assert/strict"
import { join, relative } from "node:path"
import { build } from "rolldown"
import { bench, workFolder } from "./places.js"

/** Gives the file to run. */
export const bundle = async (name, entry) => {
  const dir = workFolder(`bundles/${name.replace(/\W/g, "_")}`)
  const { output } = await build({
    input: { bin: entry },
    platform: "node",
    // The repository's tsconfig.json would send `effect-halyard` to src/.
    tsconfig: false,
    logLevel: "silent",
    output: { dir, minify: true, entryFileNames: "[name].mjs", chunkFileNames: "[name]-[hash].mjs" }
  })
  const inputs = output.flatMap(({ moduleIds = [] }) => moduleIds.map((file) => relative(bench, file)))
  const strays = inputs.filter((file) => /^\.\.\/(src|dist|node_modules\/@?effect)\//.test(file))
  assert.deepEqual(strays, [], `the bundle of ${name} holds files from outside the benchmark's install`)
  const effects = new Set(inputs.flatMap((file) => /^.*node_modules\/effect\//.exec(file) ?? []))
  assert(effects.size <= 1, `the bundle of ${name} holds both majors of Effect`)
  return join(dir, "bin.mjs")
}
