import { readFileSync } from "node:fs"
import { join } from "node:path"
import ts from "typescript-5"

/** Each export of an installed package with its declaration, then every other type that those lead to. */
export const surfaceOf = (installed) => {
  const { exports } = JSON.parse(readFileSync(join(installed, "package.json"), "utf8"))
  const entries = Object.entries(exports).flatMap(([name, { types }]) =>
    types ? [[name, join(installed, types)]] : []
  )
  const program = ts.createProgram(
    entries.map(([, file]) => file),
    { module: ts.ModuleKind.NodeNext, skipLibCheck: true, types: [] }
  )
  const checker = program.getTypeChecker()
  const printer = ts.createPrinter({ removeComments: true })
  const resolved = (symbol) => (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol)
  const isTopLevel = (node) =>
    ts.isSourceFile(ts.isVariableDeclaration(node) ? node.parent.parent.parent : (node.parent ?? {}))
  const declarationsOf = (symbol) =>
    (symbol.declarations ?? []).filter(
      (node) => node.getSourceFile().fileName.startsWith(installed) && isTopLevel(node)
    )
  const print = (node) =>
    printer
      .printNode(ts.EmitHint.Unspecified, node, node.getSourceFile())
      .replace(/^export (declare )?/, "")
      .replace(/\s+/g, " ")

  const lines = []
  const undocumented = []
  const reached = new Set()
  for (const [entry, file] of entries) {
    lines.push(`\n# ${entry}`)
    const exported = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)))
    for (const alias of exported.sort((a, b) => (a.name < b.name ? -1 : 1))) {
      const symbol = resolved(alias)
      const declared = declarationsOf(symbol).map(print).join(" ")
      if (declared !== "" && symbol.getDocumentationComment(checker).length === 0)
        undocumented.push(`${entry} ${alias.name}`)
      lines.push(
        declared === ""
          ? `namespace ${alias.name}`
          : alias.name === symbol.name
            ? declared
            : `${alias.name} = ${declared}`
      )
      reached.add(symbol)
    }
  }

  const named = new Set(reached)
  const visit = (node) => {
    const symbol = ts.isIdentifier(node) ? checker.getSymbolAtLocation(node) : undefined
    if (symbol !== undefined) reached.add(resolved(symbol))
    ts.forEachChild(node, visit)
  }
  for (const symbol of reached) declarationsOf(symbol).forEach(visit)
  const inner = [...reached]
    .filter((symbol) => !named.has(symbol))
    .flatMap(declarationsOf)
    .map(print)
  return { text: `${[...lines, "\n# Types that these lead to", ...inner.sort()].join("\n").trim()}\n`, undocumented }
}
