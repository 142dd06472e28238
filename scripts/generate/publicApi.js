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
const programOf = (files, dist) => {
  const options = { noLib: true, types: [] }
  const host = ts.createCompilerHost(options, true)
  const resolve = (name, from) => {
    if (name.startsWith(".")) return { resolvedFileName: join(dirname(from), name.replace(/\.js$/, ".d.ts")) }
    // The build rewrites these imports, but what the compiler emits for Effect 3 still has them.
    if (name.startsWith("#seam/"))
      return { resolvedFileName: join(dist, `${name.replace("#seam", "internal/seam/v3")}.d.ts`) }
    return undefined
  }
  host.resolveModuleNames = (names, from) => names.map((name) => resolve(name, from))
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

/** A module's own declarations come before what it re-exports. */
const itemsOf = (checker, file) => {
  const items = checker.getExportsOfModule(checker.getSymbolAtLocation(file)).map((alias) => itemOf(checker, alias))
  const isOwn = ({ statements }) => statements[0].getSourceFile() === file
  return [...items.filter(isOwn), ...items.filter((item) => !isOwn(item))]
}

/** Each entry of the package in `folder` but the index, which only gathers others. `dist` holds its declarations. */
export const publicApi = (folder, dist) => {
  const { exports } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"))
  const entries = Object.entries(exports)
    .filter(([path, to]) => to.default !== undefined && !/^\.($|\/v4)/.test(path))
    .map(([path, { types }]) => ({ name: path.slice("./".length), stem: /^\.\/dist\/(.*)\.d\.ts$/.exec(types)[1] }))
  const fileOf = ({ stem }) => join(dist, `${stem}.d.ts`)
  const program = programOf(entries.map(fileOf), dist)
  const checker = program.getTypeChecker()
  return entries.map((entry) => ({
    name: entry.name,
    // A module is a namespace, as in `Flag.string`, or its values go by their bare names, as `withVersion` does.
    isNamespace: /^[A-Z]/.test(entry.name),
    // A declaration file loses its head comment along with the first import.
    text: parseComment(/^\/\*\*.*?\*\//s.exec(readFileSync(join(folder, `src/${entry.stem}.ts`), "utf8"))?.[0]).text,
    items: itemsOf(checker, program.getSourceFile(fileOf(entry)))
  }))
}
