// Questions about ast-grep's nodes.

/** The arguments of a call, the items of an array or the members of an object, without comments. */
export const itemsOf = (node) => node.children().filter((child) => child.isNamed() && !child.is("comment"))

export const isField = (node, name) => node.parent()?.field(name)?.id() === node.id()

export const unquote = (node) => node.text().replace(/^["']|["']$/g, "")

/** The nodes of an object literal's values by key. Undefined for a spread, a method or anything but a literal. */
export const fieldsOf = (node) => {
  if (!node?.is("object")) return undefined
  const fields = {}
  for (const item of itemsOf(node)) {
    if (item.is("shorthand_property_identifier")) fields[item.text()] = item
    else if (item.is("pair")) fields[unquote(item.field("key"))] = item.field("value")
    else return undefined
  }
  return fields
}

/** As `fieldsOf`, for options that may be left out and may only have these keys. */
export const optionsOf = (node, keys) => {
  const fields = node === undefined ? {} : fieldsOf(node)
  return fields && Object.keys(fields).every((key) => keys.includes(key)) ? fields : undefined
}

const tight = ["identifier", "shorthand_property_identifier", "member_expression", "call_expression", "array"]

/** Whether `.name` can follow the expression without brackets around it. */
export const isTight = (node) => tight.includes(node.kind())

/** The whole chain `a.pipe(...).pipe(...)` that a step or its subject is part of. */
export const chainOf = (node) => {
  const parent = node.parent()
  const isLink = ["arguments", "call_expression", "member_expression"].includes(parent.kind())
  return isLink ? chainOf(parent) : node
}

/** The subject and the steps of `a.pipe(b, c)` or `pipe(a, b, c)`. Undefined for any other node. */
export const pipeOf = (node) => {
  const callee = node.is("call_expression") ? node.field("function") : undefined
  if (callee?.text() === "pipe") return itemsOf(node.field("arguments"))
  if (callee?.field("property")?.text() !== "pipe") return undefined
  return [callee.field("object"), ...itemsOf(node.field("arguments"))]
}

export const isFunction = (node) =>
  /^(arrow_function|method_definition|function_expression|generator_function|\w*function_declaration)$/.test(
    node.kind()
  )

/** The patterns of a function's parameters. */
export const parametersOf = (fn) =>
  fn.field("parameter") ? [fn.field("parameter")] : itemsOf(fn.field("parameters")).map((item) => item.field("pattern"))

/** The expressions that a function returns. */
export const returnsOf = (fn) => {
  const body = fn.field("body")
  if (!body.is("statement_block")) return [body]
  return body
    .findAll({ rule: { kind: "return_statement" } })
    .filter((statement) => statement.ancestors().find(isFunction).id() === fn.id())
    .flatMap(itemsOf)
}
