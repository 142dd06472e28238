/** What Halyard knows of a schema's types beyond their structure. */
import { type Ast, typeNameOf, viewOf } from "#seam/SchemaTree"

export const isSecret = (ast: Ast): boolean => typeNameOf(ast) === "Redacted"

export const isOption = (ast: Ast): boolean => typeNameOf(ast) === "Option"

/** A type that `Output.print` shows as one value, whatever it is encoded as. */
export const isScalar = (ast: Ast): boolean =>
  /^(Date|Duration|DateTime|TimeZone|BigDecimal|URL$|Uint8Array|bigint|symbol)/.test(typeNameOf(ast) ?? "")

/** Effect 3 unrolls a recursion anew each time, so a search cannot know that it has been there. It stops at this depth. */
const mostRecursions = 3

/** How many secrets a schema holds. */
export const secretsIn = (ast: Ast, recursions = 0): number => {
  if (isSecret(ast)) return 1
  const view = viewOf(ast)
  const count = (parts: ReadonlyArray<Ast>): Array<number> => parts.map((part) => secretsIn(part, recursions))
  if (view._tag === "Lazy") return recursions < mostRecursions ? secretsIn(view.inner(), recursions + 1) : 0
  if (view._tag === "Wrapped") return Math.max(...count([view.inner, ...view.decoded]))
  return count(partsOf(view)).reduce((sum, one) => sum + one, 0)
}

const partsOf = (view: ReturnType<typeof viewOf>): ReadonlyArray<Ast> => {
  if (view._tag === "Struct") return [...view.fields.map(({ ast }) => ast), ...(view.rest ? [view.rest] : [])]
  if (view._tag === "List") return view.items
  if (view._tag === "Union") return view.members
  return view._tag === "Declared" ? view.parameters : []
}

/** The `value` of an `Option` that is encoded as `{ _tag: "Some", value }`; undefined for any other schema. */
export const someValueOf = (ast: Ast): Ast | undefined => {
  const view = viewOf(ast)
  if (view._tag === "Wrapped") return someValueOf(view.inner)
  if (view._tag === "Union") return view.members.map(someValueOf).find(Boolean)
  if (view._tag !== "Struct") return undefined
  const [tag, value] = ["_tag", "value"].map((key) => view.fields.find(({ name }) => name === key)?.ast)
  const literal = tag && viewOf(tag)
  return literal?._tag === "Plain" && literal.values?.[0] === "Some" ? value : undefined
}
