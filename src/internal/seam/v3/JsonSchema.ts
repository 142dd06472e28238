/** The JSON Schema of an Effect Schema's encoded side, in draft 2020-12. Loaded on first use. */
import * as JSONSchema from "effect/JSONSchema"
import * as Option from "effect/Option"
import * as AST from "effect/SchemaAST"
import { type Ast, mapParts } from "./SchemaTree.js"

/** Effect refuses a recursion without a name, and an `undefined` anywhere but in a field. It is printed as null there. */
const describable = (root: Ast): Ast => {
  const known = new Map<Ast, Ast>()
  let unnamed = 0
  const change = (ast: Ast, isField: boolean): Ast => {
    if (ast._tag === "UndefinedKeyword" || ast._tag === "VoidKeyword")
      return isField ? AST.undefinedKeyword : new AST.Literal(null)
    if (ast._tag === "Transformation" && Option.isSome(AST.getSurrogateAnnotation(ast))) return ast
    if (ast._tag === "TupleType" && ast.rest.length > 1) return AST.unknownKeyword
    const changed = mapParts(ast, (part, key) =>
      key !== undefined || (isField && ast._tag === "Union") ? change(part, true) : visit(part)
    )
    if (ast._tag !== "Suspend" || [ast, ast.f()].some((one) => Option.getOrUndefined(AST.getJSONIdentifier(one))))
      return changed
    return AST.annotations(changed, { [AST.JSONIdentifierAnnotationId]: `Recursive${++unnamed}` })
  }
  const visit = (ast: Ast): Ast => {
    if (!known.has(ast)) known.set(ast, change(ast, false))
    return known.get(ast) as Ast
  }
  return visit(root)
}

/** Effect 3 gives each "any value" an `$id`, and a validator refuses a document that has one twice. */
const withoutIds = (key: string, value: unknown): unknown =>
  key === "$id" && typeof value === "string" ? undefined : value

export const jsonSchemaOf = (ast: Ast): Readonly<Record<string, unknown>> => {
  const definitions = {}
  const root = JSONSchema.fromAST(describable(ast), { definitions, target: "jsonSchema2020-12" })
  const $defs = Object.keys(definitions).length === 0 ? undefined : definitions
  return JSON.parse(JSON.stringify({ ...root, $defs }, withoutIds))
}
