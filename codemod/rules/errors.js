// The libraries' errors. In a check, Halyard names the flag and the value itself, so only the reason is kept.
import { declarationOf, isName } from "../scope.js"
import { fieldsOf, isField, isTight } from "../syntax.js"
import { each } from "./forms.js"

const isCheck = (use, node) => /^(Flag|Options|Argument|Args)\.(mapEffect|mapTryCatch)$/.test(use.nameAt(node) ?? "")

/** The uses of a declaration, apart from its own. */
const usesOf = (declaration) => {
  const name = declaration.field("name")
  const root = declaration.ancestors().at(-1)
  return root
    .findAll({ rule: { regex: `^${name.text().replaceAll("$", "\\$")}$` } })
    .filter((node) => isName(node) && !isField(node, "name") && declarationOf(node)?.id() === declaration.id())
    .filter((node) => !node.ancestors().some((outer) => outer.id() === declaration.id()))
}

const isHelper = (node) =>
  (node.is("variable_declarator") || node.is("function_declaration")) && node.field("name").is("identifier")

/** Whether a node is within a check, or within a helper that this file uses for checks alone. */
const isInCheck = (use, node = use.node, seen = []) =>
  node.ancestors().some((outer) => {
    if (isCheck(use, outer)) return true
    const uses = isHelper(outer) && !seen.includes(outer.id()) ? usesOf(outer) : []
    return uses.length > 0 && uses.every((other) => isInCheck(use, other, [...seen, outer.id()]))
  })

const inCheck = (rule) => (use) => (isInCheck(use) ? rule(use) : undefined)

/** `effect/cli` puts "Expected" before this text unless it is there, and Halyard's reasons start in lower case. */
const expectation = (use, node) => {
  const isWritten = (node.is("string") || node.is("template_string")) && !node.text().startsWith("`${")
  if (isWritten) return use.print(node).replace(/^(.)(?:[Ee]xpected:? )?/, "$1expected ")
  const text = node.is("template_string") ? use.print(node) : use.subject(node)
  return `${text}.replace(/^(expected:? )?/i, "expected ")`
}

/** A `UsageError` can be yielded like the error that it replaces, and its message is the reason. */
const refusal = (key, write) =>
  inCheck((use) => {
    if (use.isType) return use.to("CliError.UsageError")
    const reason = fieldsOf(use.args?.[0])?.[key]
    return reason && `${use.to("CliError.usage")}(${write(use, reason)})`
  })

const showHelp = (use) => {
  if (!use.node.is("new_expression")) return undefined
  use.note(
    "showHelp(message?) shows this command's help on stderr and exits with 2; Help.show() prints it and succeeds"
  )
  return `${use.to("CliError.showHelp")}()`
}

export const cliErrors = {
  ...each("InvalidValue InvalidValue.make", refusal("expected", expectation)),
  ...each(
    "ValidationError ValidationError.make",
    refusal("message", (use, node) => use.print(node))
  ),
  CliError: inCheck((use) => (use.isType ? use.to("CliError.UsageError") : undefined)),
  ShowHelp: showHelp
}

/** `@effect/cli` wraps a reason in a span, a paragraph and an error. Without them it is the text that Halyard wants. */
const unwrapped = inCheck((use) => {
  if (use.args === undefined) return "String"
  const [inner] = use.args
  if (use.args.length !== 1) return undefined
  return isTight(inner) || inner.kind().endsWith("string") ? use.print(inner) : `(${use.print(inner)})`
})

const text = inCheck((use) => (use.isEffect3 && use.isType ? "string" : undefined))

export const validationErrors = {
  ...each("invalidValue invalidArgument", unwrapped),
  ...each("ValidationError InvalidValue InvalidArgument", text)
}

export const helpDocs = { p: unwrapped, HelpDoc: text }

export const spans = each("text error code strong weak", unwrapped)
