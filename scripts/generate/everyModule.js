// Lists for `Testing` every module that the source imports on demand.
import { readdirSync, readFileSync } from "node:fs"
import { join } from "node:path"
import { root } from "../majors.js"

/** A world in memory needs none of Node's own. Those of the extensions, and those that need a peer, would slow every test. */
const isLeftOut = (name) => /^(node\/(?!fileUrls)|seam\/Node|extensions\/|http\/|mcp\/)/.test(name)

const idOf = (name) => name.replace(/\/(.)/, (_, first) => first.toUpperCase())
const pathOf = (name) => (name.startsWith("seam/") ? `#${name}` : `../${name}.js`)

export const everyModule = () => {
  const found = readdirSync(join(root, "src"), { recursive: true })
    .filter((file) => file.endsWith(".ts"))
    .flatMap((file) => readFileSync(join(root, "src", file), "utf8").match(/(?<=\bonDemand\(")[^"]+/g) ?? [])
  const names = [...new Set(found)].filter((name) => !isLeftOut(name)).sort()
  const text = `// Written by \`npm run generate\`, from the calls of \`onDemand\`.
${names.map((name) => `import * as ${idOf(name)} from "${pathOf(name)}"`).join("\n")}

/** All that a run would import on demand, so that a run in memory never waits for real I/O. */
export const everyModule: Readonly<Record<string, unknown>> = {
${names.map((name) => `  "${name}": ${idOf(name)}`).join(",\n")}
}
`
  return { "src/internal/testing/everyModule.ts": text }
}
