// Reads a prompt's options, also through spreads, constants and typed parameters.
import { annotationOf, declarationOf, definitionOf } from "../scope.js"
import { fieldsOf, itemsOf, unquote } from "../syntax.js"

// Each option has `print()`. `node` is its code where the file shows it, `isInPlace` says that this code is within the
// call, and `isOptional` that it may be undefined.

const inPlace = (use, node) => ({ node, isInPlace: true, print: () => use.print(node) })

const method = (use, node) => ({
  node,
  print: () => `${use.print(node.field("parameters"))} => ${use.print(node.field("body"))}`
})

/** The options of `condition ? yes : no`. */
const either = (use, condition, yes, no) => {
  if (yes === undefined || no === undefined) return undefined
  const option = (key) => ({
    isOptional: [yes[key], no[key]].some((side) => side === undefined || side.isOptional),
    print: () => `(${use.print(condition)} ? ${yes[key]?.print()} : ${no[key]?.print()})`
  })
  return Object.fromEntries(Object.keys({ ...yes, ...no }).map((key) => [key, option(key)]))
}

const ofMember = (use, member) => {
  if (member.is("spread_element")) return promptOptionsOf(use, itemsOf(member)[0])
  if (member.is("pair")) return { [unquote(member.field("key"))]: inPlace(use, member.field("value")) }
  if (member.is("method_definition")) return { [member.field("name").text()]: method(use, member) }
  return { [member.text()]: inPlace(use, member) }
}

const over = (earlier, later) =>
  earlier && later.isOptional
    ? { isOptional: earlier.isOptional, print: () => `(${later.print()} ?? ${earlier.print()})` }
    : later

const ofObject = (use, object) => {
  const options = {}
  for (const member of itemsOf(object)) {
    const more = ofMember(use, member)
    if (more === undefined) return undefined
    for (const [key, option] of Object.entries(more)) options[key] = over(options[key], option)
  }
  return options
}

/** The members of a type that is written out in this file. */
const signaturesOf = (type) => {
  const declaration = type.is("type_identifier") ? declarationOf(type) : undefined
  if (declaration?.children().some((child) => child.is("extends_type_clause"))) return undefined
  const body = declaration?.field("value") ?? declaration?.field("body") ?? type
  const members = body.is("object_type") || body.is("interface_body") ? itemsOf(body) : undefined
  return members?.every((member) => member.field("name")) ? members : undefined
}

const ofName = (use, name) => {
  const option = (key, facts) => [key, { ...facts, print: () => `${use.subject(name)}.${key}` }]
  const type = annotationOf(name)
  if (type === undefined) {
    const fields = fieldsOf(definitionOf(name))
    return fields && Object.fromEntries(Object.entries(fields).map(([key, node]) => option(key, { node })))
  }
  const members = declarationOf(name).is("optional_parameter") ? undefined : signaturesOf(type)
  const ofSignature = (member) =>
    option(member.field("name").text(), { isOptional: member.children().some((child) => child.is("?")) })
  return members && Object.fromEntries(members.map(ofSignature))
}

/** The options by key. Undefined where the file does not show which there are. */
export const promptOptionsOf = (use, node) => {
  const inner = (field) => promptOptionsOf(use, node.field(field))
  if (node.is("object")) return ofObject(use, node)
  if (node.is("parenthesized_expression")) return promptOptionsOf(use, itemsOf(node)[0])
  if (node.is("undefined") || node.is("null")) return {}
  if (node.is("ternary_expression"))
    return either(use, node.field("condition"), inner("consequence"), inner("alternative"))
  if (node.field("operator")?.text() === "&&") return either(use, node.field("left"), inner("right"), {})
  return ofName(use, node)
}
