// The imports that an example may leave out.
import ts from "typescript-5"
import { nodesOf, parse } from "./notation.js"

const ofEffect = ["Effect", "Layer", "Context", "Data", "Option", "Redacted", "Duration", "Schema", "Stream"]

/** An import for each name that is implied. */
export const impliedBy = (modules) =>
  new Map([
    ...ofEffect.map((name) => [name, `import * as ${name} from "effect/${name}"`]),
    ...modules.flatMap(({ name, isNamespace, items }) =>
      isNamespace
        ? [[name, `import * as ${name} from "effect-halyard/${name}"`]]
        : items
            .filter((item) => item.isValue)
            .map((item) => [item.name, `import { ${item.name} } from "effect-halyard/${name}"`])
    )
  ])

/** One line with the implied imports of the names that some code uses and does not declare. */
export const importsFor = (code, implied) => {
  const names = nodesOf(parse(code)).filter(ts.isIdentifier)
  const isDeclared = ({ parent }) =>
    ts.isImportSpecifier(parent) ||
    ts.isNamespaceImport(parent) ||
    ts.isVariableDeclaration(parent) ||
    ts.isClassDeclaration(parent)
  const declared = names.filter((node) => node.parent.name === node && isDeclared(node)).map(({ text }) => text)
  const used = names.filter((node) => node.parent.name !== node).map(({ text }) => text)
  return [...new Set(used)]
    .filter((name) => implied.has(name) && !declared.includes(name))
    .map((name) => `${implied.get(name)};`)
    .join(" ")
}
