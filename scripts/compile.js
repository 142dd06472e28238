// Compiles a program of this repository against src/, for one major, into files that plain `node` runs.
import { basename, join } from "node:path"
import { build } from "esbuild"
import { root, sourceOf, variantOf } from "./majors.js"

/** `outdir` must lie below the major's home. Gives the file to run. */
export const compile = async (entry, major, outdir) => {
  const resolver = ({ path, resolveDir }) => {
    const file = path.startsWith(".") ? variantOf(join(resolveDir, path), major) : sourceOf(path, major)
    return file && { path: file }
  }
  await build({
    entryPoints: [join(root, entry)],
    outdir,
    bundle: true,
    splitting: true,
    format: "esm",
    platform: "node",
    external: ["effect", "@effect/*", "yaml", "jsonc-parser"],
    plugins: [{ name: "major", setup: (plugin) => plugin.onResolve({ filter: /^[.#]|^effect-halyard/ }, resolver) }],
    logLevel: "error"
  })
  return join(outdir, basename(entry).replace(/\.ts$/, ".js"))
}
