/** The documented recipe, for Halyard and the peers alike. */
import assert from "node:assert/strict"
import { join } from "node:path"
import { buildSync } from "esbuild"
import { bench, workFolder } from "./places.js"

/** Gives the file to run. */
export const bundle = (name, entry) => {
  const outdir = workFolder(`bundles/${name.replace(/\W/g, "_")}`)
  const { metafile } = buildSync({
    entryPoints: { bin: entry },
    bundle: true,
    splitting: true,
    minify: true,
    format: "esm",
    platform: "node",
    outdir,
    outExtension: { ".js": ".mjs" },
    banner: { js: 'const require = (id) => process.getBuiltinModule("module").createRequire(import.meta.url)(id);' },
    // The repository's tsconfig.json would send `effect-halyard` to src/.
    tsconfigRaw: {},
    absWorkingDir: bench,
    metafile: true,
    logLevel: "error"
  })
  const strays = Object.keys(metafile.inputs).filter((file) => /^\.\.\/(src|dist|node_modules\/@?effect)\//.test(file))
  assert.deepEqual(strays, [], `the bundle of ${name} holds files from outside the benchmark's install`)
  return join(outdir, "bin.mjs")
}
