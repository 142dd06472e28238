// Reads the public modules, with their doc comments, from declaration files.
import { readFileSync } from "node:fs"
import { dirname, join } from "node:path"
import ts from "typescript-5"

/** The parts of a doc comment. An example is a fenced block, whose `major` is undefined if it is for both. */
export const parseComment = (comment = "") => {
  const body = comment.replace(/^\/\*\*\s*|\s*\*\/$/g, "").replace(/^[ \t]*\* ?/gm, "")
  const [text, ...tags] = body.split(/^(?=@(?:example|see|category)\b)/m)
  const valuesOf = (name) => tags.filter((tag) => tag.startsWith(name)).map((tag) => tag.slice(name.length).trim())
  const examples = valuesOf("@example").flatMap((tag) =>
    [...tag.matchAll(/^```ts(?: v([34]))?\n(.*?)\n```$/gms)].map(([, major, code]) => ({
      major: major && Number(major),
      code
    }))
  )
  return { text: text.trim(), examples, see: valuesOf("@see"), category: valuesOf("@category")[0] }
}

/** The doc comment just above a node. */
export const commentOn = (node) => {
  const comment = node.jsDoc?.at(-1)
  return comment && node.getSourceFile().text.slice(comment.pos, comment.end)
}

/** Only the package's own files are read, which takes a tenth of the time that Effect's would. */
const programOf = (files) => {
  const options = { noLib: true, types: [] }
  const host = ts.createCompilerHost(options, true)
  host.resolveModuleNames = (names, from) =>
    names.map((name) =>
      name.startsWith(".") ? { resolvedFileName: join(dirname(from), name.replace(/\.js$/, ".d.ts")) } : undefined
    )
  return ts.createProgram(files, options, host)
}

const statementOf = (node) => (ts.isVariableDeclaration(node) ? node.parent.parent : node)

const itemOf = (checker, alias) => {
  const symbol = alias.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(alias) : alias
  if (symbol.declarations === undefined) throw new Error(`the declaration of ${alias.name} was not found`)
  const statements = symbol.declarations.map(statementOf)
  const isTypeOnly = alias.declarations.some(ts.isTypeOnlyExportDeclaration)
  const isValue = (symbol.flags & ts.SymbolFlags.Value) !== 0 && !isTypeOnly
  const comment = commentOn(statementOf((isValue && symbol.valueDeclaration) || symbol.declarations[0]))
  return { name: alias.name, declaredAs: symbol.name, isValue, statements, ...parseComment(comment) }
}

/** Each entry of the package in `folder` but the index, which only gathers others. `dist` holds its declarations. */
export const publicApi = (folder, dist) => {
  const { exports } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"))
  const entries = Object.entries(exports)
    .filter(([path, to]) => to.default !== undefined && !/^\.($|\/v4)/.test(path))
    .map(([path, { types }]) => ({ name: path.slice("./".length), stem: /^\.\/dist\/(.*)\.d\.ts$/.exec(types)[1] }))
  const fileOf = ({ stem }) => join(dist, `${stem}.d.ts`)
  const program = programOf(entries.map(fileOf))
  const checker = program.getTypeChecker()
  return entries.map((entry) => ({
    name: entry.name,
    // A module is a namespace, as in `Flag.string`, or its values go by their bare names, as `withVersion` does.
    isNamespace: /^[A-Z]/.test(entry.name),
    // A declaration file loses its head comment along with the first import.
    text: parseComment(/^\/\*\*.*?\*\//s.exec(readFileSync(join(folder, `src/${entry.stem}.ts`), "utf8"))?.[0]).text,
    items: checker
      .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(fileOf(entry))))
      .map((alias) => itemOf(checker, alias))
  }))
}
