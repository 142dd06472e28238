/** Reads and rebuilds the tree of an Effect Schema. Loaded on first use. */
import * as Either from "effect/Either"
import * as Option from "effect/Option"
import * as Schema from "effect/Schema"
import * as AST from "effect/SchemaAST"
import type { Field, Form, Notes, PartChange, Primitive, View } from "../schemaView.js"

export type Ast = AST.AST

const primitives: Partial<Record<Ast["_tag"], Primitive>> = {
  StringKeyword: "string",
  TemplateLiteral: "string",
  NumberKeyword: "number",
  BigIntKeyword: "bigint",
  BooleanKeyword: "boolean",
  UndefinedKeyword: "undefined",
  VoidKeyword: "undefined",
  NeverKeyword: "never",
  SymbolKeyword: "symbol",
  UniqueSymbol: "symbol"
}

/** Effect describes its own types and checks, as in "a string", which says nothing of an author's field. */
const ofEffect =
  /^an? (string|number|boolean|bigint|integer|valid Date|potentially invalid Date instance)$|to be decoded into|^\w+[(<]/

const ownDescription = (annotated: AST.Annotated): string | undefined => {
  const text = Option.getOrUndefined(AST.getDescriptionAnnotation(annotated))
  return ofEffect.test(text ?? "") ? undefined : text
}

const notesIn = (places: ReadonlyArray<AST.Annotated | undefined>): Notes => {
  const present = places.filter((place) => place !== undefined)
  // A check may have Effect's words, such as "a positive number", and they hide the author's from further in.
  const isOfCheck = (place: AST.Annotated): boolean =>
    AST.SchemaIdAnnotationId in place.annotations && /^an? /.test(ownDescription(place) ?? "")
  return {
    description: [...present.filter((place) => !isOfCheck(place)), ...present].map(ownDescription).find(Boolean),
    examples: present.map((place) => Option.getOrUndefined(AST.getExamplesAnnotation(place))).find(Boolean)
  }
}

/** The annotated schemas that a field's type is made of, the outermost first. */
const layersOf = (ast: Ast): Array<Ast> => {
  if (ast._tag === "Refinement" || ast._tag === "Transformation") return [ast, ...layersOf(ast.from)]
  const [only, other] = ast._tag === "Union" ? ast.types.filter((type) => !AST.isUndefinedKeyword(type)) : []
  return only !== undefined && other === undefined ? [ast, ...layersOf(only)] : [ast]
}

export const notesOf = (ast: Ast): Notes => notesIn(layersOf(ast))

const structOf = (from: AST.TypeLiteral, to?: AST.TypeLiteral, changes?: AST.TypeLiteralTransformation): View<Ast> => {
  const fieldOf = (signature: AST.PropertySignature): Field<Ast> => {
    const change = changes?.propertySignatureTransformations.find(({ from }) => from === signature.name)
    const decoded = to?.propertySignatures.find(({ name }) => name === (change?.to ?? signature.name))
    return {
      name: String(signature.name),
      key: String(change?.to ?? signature.name),
      ast: signature.type,
      isOptional: signature.isOptional,
      notes: () => notesIn([decoded, signature, ...layersOf(signature.type)]),
      byDefault: () =>
        signature.isOptional && change ? Option.getOrUndefined(change.decode(Option.none())) : undefined
    }
  }
  const named = from.propertySignatures.filter(({ name }) => typeof name === "string")
  return { _tag: "Struct", fields: named.map(fieldOf), rest: from.indexSignatures[0]?.type }
}

/** What stands for a class whose encoding has been taken off. */
const surrogateOf = (ast: AST.Declaration): Ast | undefined => Option.getOrUndefined(AST.getSurrogateAnnotation(ast))

export const viewOf = (ast: Ast): View<Ast> => {
  switch (ast._tag) {
    case "TypeLiteral":
      return structOf(ast)
    case "TupleType":
      return {
        _tag: "List",
        items: [...ast.elements, ...ast.rest].map(({ type }) => type),
        isTuple: ast.elements.some(({ type }) => type !== ast.rest[0]?.type) || ast.rest.length !== 1
      }
    case "Union":
      return { _tag: "Union", members: ast.types }
    case "Suspend":
      return { _tag: "Lazy", inner: ast.f }
    case "Refinement":
      return { _tag: "Wrapped", inner: ast.from, decoded: [] }
    case "Transformation": {
      const { from, to, transformation } = ast
      return transformation._tag === "TypeLiteralTransformation" && AST.isTypeLiteral(from) && AST.isTypeLiteral(to)
        ? structOf(from, to, transformation)
        : { _tag: "Wrapped", inner: from, decoded: [to] }
    }
    case "Declaration": {
      const inner = surrogateOf(ast)
      return inner ? { _tag: "Wrapped", inner, decoded: [] } : { _tag: "Declared", parameters: ast.typeParameters }
    }
    case "Literal":
      return {
        _tag: "Plain",
        type: ast.literal === null ? "null" : (typeof ast.literal as Primitive),
        values: [ast.literal]
      }
    case "Enums":
      return { _tag: "Plain", type: typeof ast.enums[0]?.[1] as Primitive, values: ast.enums.map(([, value]) => value) }
    default:
      return { _tag: "Plain", type: primitives[ast._tag] ?? "any" }
  }
}

/** What a decoded value is: `Redacted`, `Option`, `Date`, `Duration`, `bigint` and their like. */
export const typeNameOf = (ast: Ast): string | undefined => {
  if (ast._tag === "Refinement") return typeNameOf(ast.from)
  if (ast._tag === "Transformation") return typeNameOf(ast.to)
  if (ast._tag !== "Declaration") return primitives[ast._tag]
  return Option.getOrUndefined(AST.getTypeConstructorAnnotation(ast))?._tag.replace(/^effect\/|\./g, "")
}

/** Whether a check lets only whole numbers through. */
export const isInteger = (ast: Ast): boolean =>
  ast.annotations[AST.SchemaIdAnnotationId] === Schema.IntSchemaId ||
  (ast._tag === "Refinement" && isInteger(ast.from)) ||
  (ast._tag === "Transformation" && isInteger(ast.to))

const mapFields = (ast: AST.TypeLiteral, f: PartChange<Ast>): Ast =>
  new AST.TypeLiteral(
    ast.propertySignatures.map(
      ({ name, type, isOptional, isReadonly, annotations }) =>
        new AST.PropertySignature(name, f(type, String(name)), isOptional, isReadonly, annotations)
    ),
    ast.indexSignatures.map(
      ({ parameter, type, isReadonly }) => new AST.IndexSignature(parameter, f(type, "*"), isReadonly)
    ),
    ast.annotations
  )

/** The same schema with each part of its view changed. The result serves for encoding only. */
export const mapParts = (ast: Ast, f: PartChange<Ast>): Ast => {
  switch (ast._tag) {
    case "TypeLiteral":
      return mapFields(ast, f)
    case "TupleType": {
      const elements = ast.elements.map(
        ({ type, isOptional, annotations }) => new AST.OptionalType(f(type), isOptional, annotations)
      )
      const rest = ast.rest.map(({ type, annotations }) => new AST.Type(f(type), annotations))
      return new AST.TupleType(elements, rest, ast.isReadonly, ast.annotations)
    }
    case "Union":
      return AST.Union.make(
        ast.types.map((type) => f(type)),
        ast.annotations
      )
    case "Suspend":
      return new AST.Suspend(() => f(ast.f()), ast.annotations)
    case "Refinement":
      return new AST.Refinement(f(ast.from), ast.filter, ast.annotations)
    case "Transformation": {
      // A class's surrogate would be described in place of the changed fields.
      const { [AST.SurrogateAnnotationId]: _, ...annotations } = ast.annotations
      const from = viewOf(ast)._tag === "Struct" ? mapFields(ast.from as AST.TypeLiteral, f) : f(ast.from)
      return new AST.Transformation(from, ast.to, ast.transformation, annotations)
    }
    case "Declaration": {
      const inner = surrogateOf(ast)
      if (inner !== undefined) return f(inner)
      return new AST.Declaration(
        ast.typeParameters.map((type) => f(type)),
        ast.decodeUnknown,
        ast.encodeUnknown,
        ast.annotations
      )
    }
    default:
      return ast
  }
}

/** Effect 3 gives all schemas of one name the JSON Schema of the first, so a changed copy must have none. */
export const unnamed = (ast: Ast): Ast => {
  const bare =
    ast._tag === "Transformation"
      ? new AST.Transformation(ast.from, unnamed(ast.to), ast.transformation, ast.annotations)
      : ast
  return AST.annotations(bare, { [AST.JSONIdentifierAnnotationId]: undefined })
}

/** Effect's own `encodedAST` drops the annotation that names a declared type. */
export const encodedSideOf = (ast: Ast): Ast =>
  ast._tag === "Refinement" || ast._tag === "Transformation"
    ? encodedSideOf(ast.from)
    : mapParts(ast, (part) => encodedSideOf(part))

export const typeSideOf: (ast: Ast) => Ast = AST.typeAST

const formOf = (form: Form<Ast>): Ast => {
  if (form === "string") return AST.stringKeyword
  if (form === "any") return AST.unknownKeyword
  if ("same" in form) return form.same
  if ("nullOr" in form) return AST.Union.make([form.nullOr, new AST.Literal(null)])
  return new AST.TupleType([], [new AST.Type(form.listOf)], true)
}

/** Encodes as `ast` does, and then converts the result. `described` is what the JSON Schema says of that. */
export const converted = (ast: Ast, described: Form<Ast>, convert: (encoded: unknown) => unknown): Ast => {
  const encode = (encoded: unknown): Either.Either<unknown> => Either.right(convert(encoded))
  return new AST.Transformation(AST.unknownKeyword, ast, new AST.FinalTransformation(Either.right, encode), {
    [AST.SurrogateAnnotationId]: formOf(described)
  })
}

/** Effect 3 has no JSON form for its declared types, nor for a bigint or a symbol. */
export const lacksJsonForm = (ast: Ast): boolean => {
  const view = viewOf(ast)
  return view._tag === "Declared" || (view._tag === "Plain" && (view.type === "bigint" || view.type === "symbol"))
}

/** On Effect 3 a schema's encoded side is its JSON form. */
export const jsonCodecOf = (ast: Ast): Ast => ast
