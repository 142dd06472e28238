/** Decodes and encodes by the tree of an Effect Schema. */
import type * as Effect from "effect/Effect"
import type * as Either from "effect/Either"
import * as ParseResult from "effect/ParseResult"
import * as Schema from "effect/Schema"
import type { Complaint } from "../schemaView.js"
import type { Ast } from "./SchemaTree.js"

type Coding = Effect.Effect<unknown, unknown, unknown>

export const encoderOf = (ast: Ast): ((value: unknown) => Coding) => ParseResult.encodeUnknown(Schema.make(ast))

/** It finds every fault, and refuses a key that it would drop. */
export const decoderOf = (ast: Ast): ((value: unknown) => Coding) =>
  ParseResult.decodeUnknown(Schema.make(ast), { errors: "all", onExcessProperty: "error" })

/** Where a value breaks its schema, given what a coding failed with. */
export const pathOfIssue = (failure: unknown): ReadonlyArray<PropertyKey> => {
  const issue = failure as ParseResult.ParseIssue
  if (issue._tag === "Pointer") return [...[issue.path].flat(), ...pathOfIssue(issue.issue)]
  if (issue._tag === "Composite")
    return [issue.issues]
      .flat()
      .map(pathOfIssue)
      .reduce((a, b) => (b.length > a.length ? b : a))
  return "issue" in issue ? pathOfIssue(issue.issue) : []
}

/** Effect's words for each fault. A message that has to be waited for is left out. */
export const complaintsOf = (failure: unknown): ReadonlyArray<Complaint> => {
  try {
    return ParseResult.ArrayFormatter.formatIssueSync(failure as ParseResult.ParseIssue)
  } catch {
    return [{ path: pathOfIssue(failure), message: "" }]
  }
}

/** The value of a coding that has one already, as it has unless it must run an effect. Else the coding. */
export const valueIfDone = (coding: Coding): unknown => {
  const either = coding as Either.Either<unknown> // `isEither` is slow for a million values
  return either._tag === "Right" ? either.right : coding
}

/** What a coding has failed with already, if it has. */
export const failureIfDone = (coding: Coding): unknown => {
  const either = coding as Either.Either<unknown, unknown>
  return either._tag === "Left" ? either.left : undefined
}

type Part = Schema.Schema<unknown>

const readers: Readonly<Record<string, (first: Part, second: Part) => Schema.Schema.Any>> = {
  Option: (value) => Schema.OptionFromNullOr(value),
  ReadonlySet: (item) => Schema.ReadonlySet(item),
  HashSet: (item) => Schema.HashSet(item),
  Chunk: (item) => Schema.Chunk(item),
  ReadonlyMap: (key, value) =>
    Schema.Union(Schema.ReadonlyMap({ key, value }), Schema.ReadonlyMapFromRecord({ key: Schema.String, value })),
  HashMap: (key, value) => Schema.HashMap({ key, value }),
  Uint8Array: () => Schema.Uint8ArrayFromBase64,
  BigDecimal: () => Schema.BigDecimal
}

/** A schema that reads a declared type of this name from JSON. Effect 3 gives such a type no JSON form of its own. */
export const jsonReaderOf = (ast: Ast, typeName: string): Ast | undefined => {
  const [first = Schema.Unknown, second = Schema.Unknown] =
    ast._tag === "Declaration" ? ast.typeParameters.map((type): Part => Schema.make(type)) : []
  return readers[typeName]?.(first, second).ast
}
