// Compiles a program of this repository against src/, for one major, into files that plain `node` runs.
import { readFileSync } from "node:fs"
import { basename, join } from "node:path"
import { build } from "rolldown"
import { root, sourceOf, variantOf } from "./majors.js"

const isEffect = (id) => /^(effect($|\/)|@effect\/)/.test(id)

const sourcesFor = (major) => ({
  name: "major",
  resolveId: { filter: { id: /^(#seam\/|effect-halyard)/ }, handler: (id) => sourceOf(id, major) },
  load: {
    filter: { id: /\.ts$/ },
    handler: (id) => {
      const variant = variantOf(id, major)
      return variant && readFileSync(variant, "utf8")
    }
  }
})

/** Takes Effect from the major's home into the bundle, and leaves the packages that Effect imports outside. */
const effectOf = (major) => ({
  name: "effect",
  resolveId: {
    filter: { id: /^[^./#]/ },
    handler(id, importer = "") {
      if (/node_modules[\\/]@?effect[\\/]/.test(importer)) return isEffect(id) ? null : false
      return isEffect(id) ? this.resolve(id, join(major.home, "package.json")) : null
    }
  }
})

/**
 * `outdir` must lie below the major's home. Gives the file to run. `bundleEffect` is for a program that is started many
 * times, since most of a start goes to loading Effect's files one by one.
 */
export const compile = async (entry, major, outdir, { bundleEffect = false } = {}) => {
  await build({
    input: join(root, entry),
    platform: "node",
    tsconfig: false,
    // No chunk then imports the entry, so a test may copy it under another name.
    preserveEntrySignatures: "strict",
    // The other build of jsonc-parser breaks in a bundle.
    resolve: { mainFields: ["module", "main"] },
    external: ["yaml", ...(bundleEffect ? [] : [/^effect($|\/)/, /^@effect\//])],
    plugins: [sourcesFor(major), ...(bundleEffect ? [effectOf(major)] : [])],
    // A warning, such as one about an import that is not there, is a fault.
    onLog: (level, log, report) =>
      log.code === "INEFFECTIVE_DYNAMIC_IMPORT" || report(level === "warn" ? "error" : level, log),
    output: { dir: outdir, comments: false }
  })
  return join(outdir, basename(entry).replace(/\.ts$/, ".js"))
}
