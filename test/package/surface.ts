import { readFileSync } from "node:fs"
import { join } from "node:path"
import ts from "typescript-5"

const load = (installed, prefix) => {
  const { exports } = JSON.parse(readFileSync(join(installed, "package.json"), "utf8"))
  const entries = Object.entries(exports).flatMap(([name, { types }]) =>
    types && !name.endsWith("*") && name.startsWith("./v4") === (prefix === "./v4")
      ? [[name.replace(prefix, "."), join(installed, types)]]
      : []
  )
  const program = ts.createProgram(
    entries.map(([, file]) => file),
    { module: ts.ModuleKind.NodeNext, skipLibCheck: true, types: [] }
  )
  const checker = program.getTypeChecker()
  const resolved = (symbol) => (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol)
  const exportedBy = (file) =>
    checker
      .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)))
      .sort((a, b) => (a.name < b.name ? -1 : 1))
  return { entries, checker, resolved, exportedBy }
}

/** The names of each entry point. A type has `parameters`: arguments that fit its type parameters. */
export const exportsOf = (installed, prefix = ".") => {
  const { entries, resolved, exportedBy } = load(installed, prefix)
  const argumentFor = ({ constraint }) =>
    constraint === undefined ? '"a"' : constraint.getText() === "string" ? '"b"' : "never"
  return entries.map(([entry, file]) => ({
    entry: entry.slice(1),
    exports: exportedBy(file).map((alias) => {
      const { flags, declarations } = resolved(alias)
      const isTypeOnly = alias.declarations.some(ts.isTypeOnlyExportDeclaration)
      const parameters =
        flags & ts.SymbolFlags.Type ? (declarations[0].typeParameters ?? []).map(argumentFor) : undefined
      return { name: alias.name, isValue: (flags & ts.SymbolFlags.Value) !== 0 && !isTypeOnly, parameters }
    })
  }))
}

/** Each export of an installed package with its declaration, then every other type that those lead to. */
export const surfaceOf = (installed) => {
  const { entries, checker, resolved, exportedBy } = load(installed, ".")
  const printer = ts.createPrinter({ removeComments: true })
  const isTopLevel = (node) =>
    ts.isSourceFile(ts.isVariableDeclaration(node) ? node.parent.parent.parent : (node.parent ?? {}))
  const declarationsOf = (symbol) =>
    (symbol.declarations ?? []).filter(
      (node) =>
        node.getSourceFile().fileName.startsWith(installed) &&
        !node.getSourceFile().fileName.includes("/copy/") &&
        isTopLevel(node)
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
    for (const alias of exportedBy(file)) {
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
