/** The types that have a `Value` of their own, and what the encoded side of a schema may be. */
import * as DateTime from "effect/DateTime"
import * as Option from "#seam/Option"
import * as Result from "#seam/Result"
import { type Ast, typeNameOf, viewOf } from "#seam/SchemaTree"
import * as Value from "../../Value.js"
import type { View } from "../seam/schemaView.js"

/** A whole number that JavaScript would write with other digits is refused. */
export const exactNumber: Value.Value<number> = {
  ...Value.float,
  decode: (text) =>
    /^[+-]?\d+$/.test(text) && !Number.isSafeInteger(Number(text)) && String(Number(text)) !== String(BigInt(text))
      ? Result.fail("the number is too large to keep its digits")
      : Value.float.decode(text)
}

const dateTime: Value.Value<DateTime.Utc> = {
  name: "date",
  encode: DateTime.formatIso,
  decode: (text) => Result.map(Value.date.decode(text), (date) => Option.getOrThrow(DateTime.make(date)))
}

const kinds: Readonly<Record<string, Value.Value<unknown>>> = {
  number: exactNumber,
  bigint: Value.bigint,
  boolean: Value.boolean,
  Date: Value.date,
  DateTimeUtc: dateTime,
  Duration: Value.duration,
  URL: Value.url
}

/** The `Value` of the schema's decoded type, if there is one. */
export const kindOf = (ast: Ast): Value.Value<unknown> | undefined => kinds[typeNameOf(ast) ?? ""]

/** A file of a multipart payload. */
export const isFile = (ast: Ast): boolean => /PersistedFile$/.test(typeNameOf(ast) ?? "")

export interface Alternative {
  readonly ast: Ast
  readonly view: View<Ast>
  /** The schema that decodes it to a type with a `Value` of its own, if one does. */
  readonly decoder?: Ast | undefined
}

/** What a schema may be when it is encoded: the members of its unions, behind their transformations. */
export const alternativesOf = (all: ReadonlyArray<Ast>, decoder?: Ast, seen = new Set<Ast>()): Array<Alternative> =>
  all.flatMap((ast) => {
    const view = viewOf(ast)
    if (view._tag === "Union") return alternativesOf(view.members, decoder, seen)
    if (view._tag === "Wrapped") return alternativesOf([view.inner], decoder ?? (kindOf(ast) && ast), seen)
    if (view._tag !== "Lazy") return [{ ast, view, decoder }]
    return seen.has(ast) ? [] : alternativesOf([view.inner()], decoder, new Set([...seen, ast]))
  })

export const admits = (alternatives: ReadonlyArray<Alternative>, type: string): boolean =>
  alternatives.some(({ view }) => view._tag === "Plain" && view.type === type)
