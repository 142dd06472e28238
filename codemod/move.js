// Moves one file: finds each use of the library, applies its rule, and replaces the imports.
import { importsOf, libraryPath, makeNames } from "./imports.js"
import { makePrinter, mark } from "./printer.js"
import { referenceAt } from "./references.js"
import { adviceFor } from "./rules/advice.js"
import { ruleFor } from "./rules/index.js"
import { definitionOf, freshName } from "./scope.js"
import { isField, isTight, itemsOf, pipeOf, unquote } from "./syntax.js"

/** What a rule gets: the reference, and the means to print its parts and to name Halyard's. */
const useOf = (node, reference, printer, names, bindings) => ({
  ...reference,
  ...printer,
  node,
  isEffect3: reference.binding.library === "@effect/cli",
  referenceAt: (other) => referenceAt(other, bindings),
  nameAt: (other) => referenceAt(other, bindings)?.name,
  /** A name for a parameter around the use's own code. */
  fresh: (name) => freshName(node, name),
  /** The local spelling of a name such as `Flag.string`. */
  to: (name) => name.replace(/^\w+/, (module) => names.need(module, reference.isType)),
  /** Prints an expression that `.pipe` is to follow. */
  subject: (other) => (isTight(other) ? printer.print(other) : `(${printer.print(other)})`),
  /** Prints the use with another callee, and its arguments as they are written. */
  calling: (callee) => {
    const replace = (other) => {
      if (other.id() === reference.callee.id()) return callee
      const holdsCallee = other.id() === node.id() || other.id() === reference.callee.parent().id()
      return holdsCallee ? printer.printWith(other, replace) : printer.print(other)
    }
    return replace(node)
  }
})

/** Whether the file shows that an expression gives a command, and not the run of one. */
const isCommand = (node, bindings) => {
  const nameOf = (part) => referenceAt(part, bindings)?.name ?? ""
  const [subject, ...steps] = pipeOf(definitionOf(node)) ?? []
  if (subject === undefined) return nameOf(definitionOf(node)) === "Command.make"
  return !steps.some((step) => nameOf(step).startsWith("Command.run")) && isCommand(subject, bindings)
}

/** Whether a name stands where an Effect does: `yield* name` or `Effect.flatMap(name, f)`. */
const isRunAsEffect = (node) => {
  const parent = node.parent()
  if (parent.is("yield_expression")) return true
  if (!parent.is("arguments") || itemsOf(parent)[0].id() !== node.id()) return false
  return /^Effect\.(flatMap|map|andThen|tap)$/.test(parent.parent().field("function")?.text() ?? "")
}

/** A re-export, a dynamic import or `import * as Cli` hides which members are used. */
const hidesMembers = (node) => {
  if (!node.is("string") || !libraryPath.test(unquote(node))) return false
  const parent = node.parent()
  if (parent.is("export_statement")) return isField(node, "source")
  if (parent.is("arguments")) return parent.parent().field("function")?.text() === "import"
  return parent.is("import_statement") && /^import (type )?\* as (?!Old)/.test(parent.text())
}

const byHand = "import the modules that are used here by name, and run the codemod again"
const placeholder = "\0imports\0"
const removed = "\0removed\0"

/** Gives the file's new text. `parse` gives ast-grep's root node for a text. */
export const move = (source, parse) => {
  if (!/effect\/(unstable\/)?cli/.test(source)) return source
  const root = parse(source)
  const imports = importsOf(root)
  const bindings = imports.flatMap((found) => found.bindings)
  const names = bindings.length > 0 ? makeNames(root, bindings) : undefined

  const rewriteUse = (node, reference, printer) => {
    const use = useOf(node, reference, printer, names, bindings)
    const isSettled = reference.binding.local.startsWith("Old")
    const text = isSettled ? undefined : ruleFor(reference.name)?.(use)
    if (text !== undefined) return text
    if (!isSettled) printer.note(adviceFor(reference.name))
    return use.calling([names.keep(reference.binding, reference.isType), ...reference.members].join("."))
  }

  /** `{ Flag }` and `export { Flag }` keep their key. */
  const rewriteShorthand = (node, printer) => {
    const binding = bindings.find(({ local }) => local === node.text())
    if (binding === undefined || node.parent().parent().field("source")) return undefined
    printer.note(adviceFor(binding.module))
    const old = names.keep(binding, false)
    return node.is("export_specifier") ? `${old} as ${node.text()}` : `${node.text()}: ${old}`
  }

  const { print } = makePrinter(source, (node, printer) => {
    const index = imports.findIndex(({ statement }) => statement.id() === node.id())
    if (index >= 0) return index === 0 ? placeholder : removed
    if (hidesMembers(node) && !source.includes(`${mark} ${byHand}`)) printer.note(byHand)
    if (node.is("import_clause")) return node.text()
    if (node.is("export_clause") && node.parent().field("source")) return node.text()
    if (node.is("shorthand_property_identifier")) return rewriteShorthand(node, printer)
    if (node.is("export_specifier") && !node.field("alias")) return rewriteShorthand(node, printer)
    if (node.is("identifier") && isRunAsEffect(node) && isCommand(node, bindings)) {
      return `${names.need("Command", false)}.input(${node.text()})`
    }
    const reference = referenceAt(node, bindings)
    return reference && rewriteUse(node, reference, printer)
  })

  const { start, end } = root.range()
  const text = source.slice(0, start.index) + print(root) + source.slice(end.index)
  if (names === undefined) return text
  const ending = imports[0].statement.text().endsWith(";") ? ";" : ""
  const lines = names.statements().map((line) => line + ending)
  return text
    .replace(placeholder, () => lines.join(source.includes("\r\n") ? "\r\n" : "\n"))
    .replace(new RegExp(`${removed}(\r?\n)?`, "g"), "")
}
