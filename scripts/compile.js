// Compiles a program of this repository against src/, for one major, into files that plain `node` runs.
import { readFileSync } from "node:fs"
import { basename, join } from "node:path"
import { build } from "esbuild"
import { root, sourceOf, variantOf } from "./majors.js"

const sourcesFor = (major) => ({
  name: "major",
  setup: (plugin) => {
    plugin.onResolve({ filter: /^(#seam\/|effect-halyard)/ }, ({ path }) => ({ path: sourceOf(path, major) }))
    plugin.onLoad({ filter: /\.ts$/ }, ({ path }) => {
      const variant = variantOf(path, major)
      return variant && { contents: readFileSync(variant), loader: "ts" }
    })
  }
})

/** Takes Effect from the major's home into the bundle, and leaves the packages that Effect imports outside. */
const effectOf = (major) => ({
  name: "effect",
  setup: (plugin) =>
    plugin.onResolve({ filter: /^[^./#]/ }, ({ path, kind, importer, pluginData }) => {
      const isEffect = /^(effect($|\/)|@effect\/)/.test(path)
      if (/node_modules[\\/]@?effect[\\/]/.test(importer)) return isEffect ? undefined : { path, external: true }
      if (!isEffect || pluginData === "from home") return undefined
      return plugin.resolve(path, { kind, resolveDir: major.home, pluginData: "from home" })
    })
})

/**
 * `outdir` must lie below the major's home. Gives the file to run. `bundleEffect` is for a program that is started many
 * times, since most of a start goes to loading Effect's files one by one.
 */
export const compile = async (entry, major, outdir, { bundleEffect = false } = {}) => {
  await build({
    entryPoints: [join(root, entry)],
    outdir,
    bundle: true,
    splitting: true,
    format: "esm",
    platform: "node",
    external: ["yaml", "jsonc-parser", ...(bundleEffect ? [] : ["effect", "@effect/*"])],
    plugins: [sourcesFor(major), ...(bundleEffect ? [effectOf(major)] : [])],
    logLevel: "error"
  })
  return join(outdir, basename(entry).replace(/\.ts$/, ".js"))
}
