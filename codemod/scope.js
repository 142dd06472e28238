// What a name stands for, as far as its file shows.
import { fieldsOf, isField, itemsOf, unquote } from "./syntax.js"

const named = /^((generator_)?function|class|enum|interface|type_alias)_declaration$/

const declarationsIn = (statement) => {
  if (statement.is("export_statement")) return itemsOf(statement).flatMap(declarationsIn)
  if (statement.is("lexical_declaration") || statement.is("variable_declaration")) return itemsOf(statement)
  return named.test(statement.kind()) ? [statement] : []
}

const declaredBy = (scope) => {
  if (scope.is("statement_block") || scope.is("program")) return scope.children().flatMap(declarationsIn)
  if (scope.is("for_in_statement")) return scope.field("kind") ? [scope.field("left")] : []
  const parameters = scope.field("parameters")
  return parameters ? itemsOf(parameters) : [scope.field("parameter") ?? []].flat()
}

const patternOf = (declaration) => declaration.field("pattern") ?? declaration.field("name") ?? declaration

const binds = (pattern, name) =>
  pattern.text() === name || (!isField(pattern, "key") && pattern.children().some((child) => binds(child, name)))

const isType = (declaration) => declaration.is("interface_declaration") || declaration.is("type_alias_declaration")

const declarationIn = (scopes, name) =>
  scopes
    .flatMap(declaredBy)
    .find((found) => isType(found) === name.is("type_identifier") && binds(patternOf(found), name.text()))

/** The variable, parameter, function, class or type that a name means. Undefined for an import or a global. */
export const declarationOf = (name) => declarationIn(name.ancestors(), name)

/** Whether a parameter or a local variable hides the top-level name at this place. */
export const isShadowed = (name) => declarationIn(name.ancestors().slice(0, -1), name) !== undefined

/** The path that a name is imported from, and the name that it has there. Undefined for any other name. */
export const importOf = (name) => {
  if (isShadowed(name)) return undefined
  for (const statement of name.ancestors().at(-1).children()) {
    if (!statement.is("import_statement") || !statement.field("source")) continue
    const local = statement.findAll({ rule: { kind: "identifier" } }).findLast((node) => node.text() === name.text())
    if (local) return { path: unquote(statement.field("source")), name: (local.parent().field("name") ?? local).text() }
  }
  return undefined
}

export const isName = (node) => node.is("identifier") || node.is("shorthand_property_identifier")

/** The declaration of a name that stands alone, and not in a pattern such as `{ a, b }`. */
const soleDeclarationOf = (node) => {
  const declaration = isName(node) ? declarationOf(node) : undefined
  return declaration && patternOf(declaration).is("identifier") ? declaration : undefined
}

/** The type that is written beside a name's declaration. */
export const annotationOf = (node) => {
  const annotation = soleDeclarationOf(node)?.field("type")
  return annotation ? itemsOf(annotation)[0] : undefined
}

const wrappers = ["parenthesized_expression", "as_expression", "satisfies_expression", "non_null_expression"]

const oneStepBack = (node, seen) => {
  if (wrappers.includes(node.kind())) return itemsOf(node)[0]
  if (node.is("member_expression")) {
    const fields = fieldsOf(definitionOf(node.field("object"), seen)) ?? {}
    const key = node.field("property").text()
    return Object.hasOwn(fields, key) ? fields[key] : undefined
  }
  const declaration = soleDeclarationOf(node)
  if (declaration?.kind().endsWith("function_declaration")) return declaration
  return declaration?.parent().child(0).text() === "const" ? declaration.field("value") : undefined
}

/** The expression or function behind brackets, casts and constants. It is the node itself where the file shows no more. */
export const definitionOf = (node, seen = []) => {
  const next = seen.includes(node.id()) ? undefined : oneStepBack(node, [...seen, node.id()])
  return next ? definitionOf(next, [...seen, node.id()]) : node
}

/** A name for a parameter that hides nothing that the code in `node` takes from outside. */
export const freshName = (node, name) => {
  const isOutside = (use) =>
    !declarationOf(use)
      ?.ancestors()
      .some((outer) => outer.id() === node.id())
  const uses = node.findAll({ rule: { regex: `^${name}$` } }).filter(isName)
  return uses.some(isOutside) ? freshName(node, `${name}_`) : name
}
