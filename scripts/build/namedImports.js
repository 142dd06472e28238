// Turns `import * as Effect from "#seam/Effect"` into an import of the names in use. Rollup would otherwise make an
// object of the whole module, from which an author's bundler can drop nothing. No line or column moves.

function* nodesOf(node) {
  yield node
  for (const child of Object.values(node).flat()) if (typeof child?.type === "string") yield* nodesOf(child)
}

/** The names that stand as values themselves, and not before a dot. Such a module needs its object. */
const usedWhole = (nodes) => {
  const parts = new Set(
    nodes.flatMap((node) => {
      if (node.type === "MemberExpression") return node.computed ? [] : [node.object, node.property]
      if (node.type === "ImportNamespaceSpecifier") return [node.local]
      return node.computed || node.shorthand ? [] : [node.key]
    })
  )
  return nodes.filter((node) => node.type === "Identifier" && !parts.has(node)).map(({ name }) => name)
}

export const namedImports = {
  name: "named imports",
  transform(code) {
    const header = /^import \* as (\w+) from ("#seam\/\w+");$/gm
    const used = new Map([...code.matchAll(header)].map(([, name]) => [name, new Set()]))
    if (used.size === 0) return null
    const characters = code.split("")
    const nodes = [...nodesOf(this.parse(code))]
    for (const name of usedWhole(nodes)) used.delete(name)
    for (const { type, object, property } of nodes) {
      if (type !== "MemberExpression" || !used.has(object.name)) continue
      used.get(object.name).add(property.name)
      characters[object.end] = "$"
    }
    const named = (line, name, from) =>
      used.has(name)
        ? `import { ${[...used.get(name)].map((member) => `${member} as ${name}$${member}`).join(", ")} } from ${from};`
        : line
    return { code: characters.join("").replace(header, named), map: null }
  }
}
