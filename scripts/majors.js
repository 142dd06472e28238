// The two majors of Effect, and how this repository's code finds its imports on each.
import { existsSync } from "node:fs"
import { join } from "node:path"
import { fileURLToPath } from "node:url"

export const root = fileURLToPath(new URL("..", import.meta.url))

/** `home` is the folder whose node_modules holds that Effect. A variable can name another, to try other versions. */
export const majors = {
  3: { number: 3, entry: "effect-halyard", dist: "dist", home: process.env.EFFECT3_HOME ?? root },
  4: { number: 4, entry: "effect-halyard/v4", dist: "dist/v4", home: process.env.EFFECT4_HOME ?? join(root, "effect4") }
}

/** The file in src/ that an import of the seam or of the package means; undefined for any other import. */
export const sourceOf = (id, { number }) => {
  if (id.startsWith("#seam/")) return join(root, `src/internal/seam/v${number}`, `${id.slice("#seam/".length)}.ts`)
  const [whole, name = "index"] = /^effect-halyard(?:\/(.+))?$/.exec(id) ?? []
  return whole && join(root, "src", name.startsWith("extensions") ? `${name}/index.ts` : `${name}.ts`)
}

/** In examples and tests, `name.v4.ts` stands in for `name.ts` on Effect 4. */
export const variantOf = (file, { number }) => {
  const variant = file.replace(/\.[jt]s$/, `.v${number}.ts`)
  return existsSync(variant) ? variant : undefined
}
