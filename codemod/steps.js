// Follows a flag or an argument back through its pipes and constants, to see what it is made of.
import { definitionOf } from "./scope.js"
import { pipeOf } from "./syntax.js"

const constructors =
  /^(string|text|int(eger)?|float|finite|date|redacted|boolean|choice\w*|literals|path|file\w*|directory|keyValue\w+)$/i

const unknown = { member: "", args: [] }

const stepAt = (use, node) => {
  const reference = use.referenceAt(definitionOf(node))
  return reference ? { member: reference.name.split(".").at(-1), args: reference.args ?? [] } : unknown
}

const ofPipe = (use, [subject, ...steps]) => [...stepsOf(use, subject), ...steps.map((node) => stepAt(use, node))]

const stepsOf = (use, node) => {
  const pipe = pipeOf(definitionOf(node))
  if (pipe?.length > 0) return ofPipe(use, pipe)
  const { member, args } = stepAt(use, node)
  if (constructors.test(member) || args.length === 0) return [{ member, args }]
  return [...stepsOf(use, args[0]), { member, args: args.slice(1) }]
}

/**
 * The library's members that come before a combinator with `arity` arguments of its own, the constructor first, each
 * with its arguments. A part that the file does not show has an empty name.
 */
export const stepsBefore = (use, arity) => {
  if (use.args?.length === arity + 1) return stepsOf(use, use.args[0])
  const pipe = use.node.parent().is("arguments") ? pipeOf(use.node.parent().parent()) : undefined
  const index = pipe?.findIndex((part) => part.id() === use.node.id())
  return index > 0 ? ofPipe(use, pipe.slice(0, index)) : [unknown]
}
