// Turns `import * as Effect from "#seam/Effect"` into an import of the names in use. Rollup would otherwise make an
// object of the whole module, from which an author's bundler can drop nothing. No line or column moves.

function* nodesOf(node) {
  yield node
  for (const child of Object.values(node).flat()) if (typeof child?.type === "string") yield* nodesOf(child)
}

export const namedImports = {
  name: "named imports",
  transform(code) {
    const header = /^import \* as (\w+) from ("#seam\/\w+");$/gm
    const used = new Map([...code.matchAll(header)].map(([, name]) => [name, new Set()]))
    if (used.size === 0) return null
    const characters = code.split("")
    for (const { type, object, property } of nodesOf(this.parse(code))) {
      if (type !== "MemberExpression" || !used.has(object.name)) continue
      used.get(object.name).add(property.name)
      characters[object.end] = "$"
    }
    const named = (_, name, from) =>
      `import { ${[...used.get(name)].map((member) => `${member} as ${name}$${member}`).join(", ")} } from ${from};`
    return { code: characters.join("").replace(header, named), map: null }
  }
}
