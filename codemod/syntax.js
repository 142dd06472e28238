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

const declaredBy = (scope) => {
  if (scope.is("statement_block")) {
    const declarations = scope.children().filter((child) => child.is("lexical_declaration"))
    return declarations.flatMap(itemsOf).map((declarator) => declarator.field("name"))
  }
  const parameters = scope.field("parameters")
  return parameters ? itemsOf(parameters).map((parameter) => parameter.field("pattern")) : [scope.field("parameter")]
}

const binds = (pattern, name) =>
  pattern.text() === name || (!isField(pattern, "key") && pattern.children().some((child) => binds(child, name)))

/** Whether a parameter or a local variable hides the top-level name at this place. */
export const isShadowed = (identifier) =>
  identifier
    .ancestors()
    .flatMap(declaredBy)
    .some((pattern) => pattern && binds(pattern, identifier.text()))
