/** Reads and rebuilds the tree of an Effect Schema. Loaded on first use. */
import * as Exit from "effect/Exit"
import * as Schema from "effect/Schema"
import * as AST from "effect/SchemaAST"
import * as SchemaParser from "effect/SchemaParser"
import * as SchemaTransformation from "effect/SchemaTransformation"
import type { Field, Form, Notes, PartChange, Primitive, View } from "../schemaView.js"

export type Ast = AST.AST

export const schemaOf = (ast: Ast): Schema.Codec<unknown> => Schema.make<Schema.Codec<unknown>>(ast)

const primitives: Partial<Record<Ast["_tag"], Primitive>> = {
  String: "string",
  TemplateLiteral: "string",
  Number: "number",
  BigInt: "bigint",
  Boolean: "boolean",
  Null: "null",
  Undefined: "undefined",
  Void: "undefined",
  Never: "never",
  Symbol: "symbol",
  UniqueSymbol: "symbol"
}

/** A copy with its own parts changed, and with another encoding. Undefined for a type that has no parts. */
const rebuilt = (ast: Ast, f: PartChange<Ast>, encoding: ReadonlyArray<AST.Link>): Ast | undefined => {
  const [first, ...others] = encoding
  const links: AST.Encoding | undefined = first && [first, ...others]
  const { annotations, checks, context } = ast
  const each = (parts: ReadonlyArray<Ast>): Array<Ast> => parts.map((part) => f(part))
  switch (ast._tag) {
    case "Objects": {
      const fields = ast.propertySignatures.map(
        ({ name, type }) => new AST.PropertySignature(name, f(type, String(name)))
      )
      const rest = ast.indexSignatures.map(({ parameter, type }) => new AST.IndexSignature(parameter, f(type, "*")))
      return new AST.Objects(fields, rest, annotations, checks, links, context)
    }
    case "Arrays":
      return new AST.Arrays(ast.isMutable, each(ast.elements), each(ast.rest), annotations, checks, links, context)
    case "Union":
      return new AST.Union(each(ast.types), ast.options, annotations, checks, links, context)
    case "Suspend":
      return new AST.Suspend(() => f(ast.thunk()), annotations, undefined, links, context)
    case "Declaration":
      return new AST.Declaration(
        each(ast.typeParameters),
        ast.run,
        annotations,
        checks,
        links,
        context,
        undefined,
        ast.encodingRun
      )
    default:
      return undefined
  }
}

const same: PartChange<Ast> = (part) => part

const beforeLastLink = (ast: Ast): Ast | undefined => rebuilt(ast, same, ast.encoding?.slice(0, -1) ?? [])

/** A link that only gives a missing key its default. The parts' own encodings then stand before it, and not behind. */
const onlyDefaults = (ast: Ast, { to, transformation }: AST.Link): boolean =>
  transformation._tag === "Transformation" &&
  transformation.encode._tag === "Passthrough" &&
  AST.isOptional(to) &&
  !AST.isOptional(ast)

const tagsOf = (ast: Ast): Array<string> => (ast._tag === "Union" ? ast.types.flatMap(tagsOf) : [ast._tag])

/** A link that only leaves out an `undefined`, as an optional field of a query or of the headers has. */
const onlyDropsUndefined = (before: Ast, { to }: AST.Link): boolean => {
  const tags = before._tag === "Union" ? tagsOf(AST.toEncoded(before)) : []
  return tags.includes("Undefined") && String(tags.filter((tag) => tag !== "Undefined")) === String(tagsOf(to))
}

/** The encoded name of each field, where a link only renames them, as `encodeKeys` does. It is tried on the names. */
const renamesOf = (before: Ast, { to, transformation }: AST.Link): ReadonlyMap<string, string> | undefined => {
  if (to._tag !== "Objects" || transformation._tag !== "Transformation" || transformation.encode._tag !== "Transform")
    return undefined
  const struct = AST.toEncoded(before)
  if (struct._tag !== "Objects") return undefined
  const marks = struct.propertySignatures.map(({ name }) => [name, Symbol(String(name))] as const)
  try {
    const moved = Object.entries(transformation.encode.transform(Object.fromEntries(marks)))
    const renames = new Map(
      marks.flatMap(([name, mark]) => moved.filter(([, value]) => value === mark).map(([key]) => [String(name), key]))
    )
    return renames.size === marks.length && moved.length === marks.length ? renames : undefined
  } catch {
    return undefined
  }
}

/** The annotations of a field, its checks and the schemas that its type is made of, the outermost first. */
const annotationsOf = (ast: Ast): Array<Schema.Annotations.Annotations | undefined> => {
  const [only, other] = ast._tag === "Union" ? ast.types.filter((type) => !AST.isUndefined(type)) : []
  const ofChecks = (ast.checks ?? []).map(({ annotations }) => annotations).reverse()
  return [ast.context?.annotations, ...ofChecks, ast.annotations, ...(only && !other ? annotationsOf(only) : [])]
}

export const notesOf = (ast: Ast): Notes => {
  const all = annotationsOf(ast)
  return {
    description: all.map((one) => one?.description).find((text) => typeof text === "string"),
    examples: all.map((one) => one?.examples).find(Array.isArray)
  }
}

const fieldOf = ({ name, type }: AST.PropertySignature): Field<Ast> => ({
  name: String(name),
  key: String(name),
  ast: type,
  isOptional: AST.isOptional(AST.toEncoded(type)),
  notes: () => notesOf(type),
  byDefault: () => {
    const alone = schemaOf(new AST.Objects([new AST.PropertySignature("value", type)], []))
    const exit = SchemaParser.decodeUnknownExit(alone)({})
    return Exit.isSuccess(exit) ? Object(exit.value).value : undefined
  }
})

const structBelow = (ast: Ast): View<Ast> => {
  const view = viewOf(ast)
  return view._tag === "Wrapped" ? structBelow(view.inner) : view
}

const linkedView = (ast: Ast, links: AST.Encoding): View<Ast> => {
  const last = links.at(-1) as AST.Link
  const before = beforeLastLink(ast)
  if (before !== undefined && (onlyDefaults(ast, last) || onlyDropsUndefined(before, last)))
    return { _tag: "Wrapped", inner: before, decoded: [] }
  const renames = before && renamesOf(before, last)
  const struct = before && renames && structBelow(before)
  if (struct?._tag === "Struct")
    return {
      ...struct,
      fields: struct.fields.map((field) => ({ ...field, name: renames?.get(field.name) ?? field.name }))
    }
  return { _tag: "Wrapped", inner: last.to, decoded: [AST.toType(ast), ...links.slice(0, -1).map(({ to }) => to)] }
}

export const viewOf = (ast: Ast): View<Ast> => {
  if (ast.encoding !== undefined) return linkedView(ast, ast.encoding)
  switch (ast._tag) {
    case "Objects": {
      const named = ast.propertySignatures.filter(({ name }) => typeof name === "string")
      return { _tag: "Struct", fields: named.map(fieldOf), rest: ast.indexSignatures[0]?.type }
    }
    case "Arrays":
      return {
        _tag: "List",
        items: [...ast.elements, ...ast.rest],
        isTuple: ast.elements.some((type) => type !== ast.rest[0]) || ast.rest.length !== 1
      }
    case "Union":
      return { _tag: "Union", members: ast.types }
    case "Suspend":
      return { _tag: "Lazy", inner: ast.thunk }
    case "Declaration":
      return { _tag: "Declared", parameters: ast.typeParameters }
    case "Literal":
      return { _tag: "Plain", type: typeof ast.literal as Primitive, values: [ast.literal] }
    case "Enum":
      return { _tag: "Plain", type: typeof ast.enums[0]?.[1] as Primitive, values: ast.enums.map(([, value]) => value) }
    default:
      return { _tag: "Plain", type: primitives[ast._tag] ?? "any" }
  }
}

const idOf = (annotations: Schema.Annotations.Annotations | undefined): string | undefined =>
  Object(annotations?.representation).id?.replace("effect/schema/", "")

/** What a decoded value is: `Redacted`, `Option`, `Date`, `Duration`, `bigint` and their like. */
export const typeNameOf = (ast: Ast): string | undefined =>
  ast._tag === "Declaration" ? idOf(ast.annotations) : primitives[ast._tag]

const checksInteger = (check: AST.Check<unknown>): boolean =>
  idOf(check.annotations) === "isInt" || (check._tag === "FilterGroup" && check.checks.some(checksInteger))

/** Whether a check lets only whole numbers through. */
export const isInteger = (ast: Ast): boolean => ast.checks?.some(checksInteger) ?? false

const optionalAs = (model: Ast, ast: Ast): Ast => (AST.isOptional(model) ? Schema.optionalKey(schemaOf(ast)).ast : ast)

/** The same schema with each part of its view changed. The result serves for encoding only. */
export const mapParts = (ast: Ast, f: PartChange<Ast>): Ast => {
  const last = ast.encoding?.at(-1)
  if (last === undefined) return rebuilt(ast, f, []) ?? ast
  const before = beforeLastLink(ast)
  if (before !== undefined && onlyDefaults(ast, last)) return f(before)
  const earlier = ast.encoding?.slice(0, -1) ?? []
  const renames = before && renamesOf(before, last)
  if (before === undefined || renames === undefined || structBelow(before)._tag !== "Struct") {
    return rebuilt(ast, same, [...earlier, new AST.Link(f(last.to), last.transformation)]) ?? ast
  }
  const mapFields = (part: Ast): Ast =>
    viewOf(part)._tag === "Struct"
      ? mapParts(part, (field, key) => f(field, renames.get(key ?? "") ?? key))
      : mapParts(part, mapFields)
  const changed = mapFields(before)
  const { propertySignatures } = AST.toEncoded(changed) as AST.Objects // as `renamesOf` has found it
  const renamed = propertySignatures.map(
    ({ name, type }) => new AST.PropertySignature(renames.get(String(name)) ?? name, type)
  )
  const to = optionalAs(last.to, new AST.Objects(renamed, []))
  return rebuilt(changed, same, [...(changed.encoding ?? []), new AST.Link(to, last.transformation)]) ?? ast
}

/** Effect 4 tells schemas of one name apart. */
export const unnamed = (ast: Ast): Ast => ast

export const encodedSideOf: (ast: Ast) => Ast = AST.toEncoded

export const typeSideOf: (ast: Ast) => Ast = AST.toType

const formOf = (form: Form<Ast>): Ast => {
  if (form === "string") return AST.string
  if (form === "any") return AST.any
  if ("same" in form) return AST.toEncoded(form.same)
  if ("nullOr" in form) return new AST.Union([AST.toEncoded(form.nullOr), Schema.Null.ast])
  return new AST.Arrays(false, [], [AST.toEncoded(form.listOf)])
}

/** Encodes as `ast` does, and then converts the result. `described` is what the JSON Schema says of that. */
export const converted = (ast: Ast, described: Form<Ast>, convert: (encoded: unknown) => unknown): Ast =>
  AST.decodeTo(
    optionalAs(AST.toEncoded(ast), formOf(described)),
    ast,
    SchemaTransformation.transform({ decode: (encoded) => encoded, encode: convert })
  )

/** Effect 4 has a JSON form for its own types. It takes `Unknown`, and an author's type without one, to be JSON already. */
export const lacksJsonForm = (ast: Ast): boolean =>
  ast.encoding === undefined &&
  (ast._tag === "Unknown" ||
    (ast._tag === "Declaration" && !(ast.annotations?.toCodecJson ?? ast.annotations?.toCodec)))

export const jsonCodecOf = (ast: Ast): Ast => Schema.toCodecJson(schemaOf(ast)).ast
