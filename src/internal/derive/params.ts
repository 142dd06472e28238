/** Makes the flag or the argument of one field. */
import * as Result from "#seam/Result"
import { type Ast, encodedSideOf, viewOf } from "#seam/SchemaTree"
import type { Value } from "../../Value.js"
import { decoders } from "../chain/decoders.js"
import { type DecodedValue, type Kind, type ParamSpec, type Step, specWith } from "../describe/param.js"
import type { Node } from "../formats/tree.js"
import { secretsIn } from "../schema/kinds.js"
import type { Field, View } from "../seam/schemaView.js"
import { textOf } from "./decodedType.js"
import { jsonTextOf } from "./fromJson.js"
import { admits, alternativesOf } from "./kinds.js"
import { tryDecoding, tryEncoding } from "./pure.js"
import { jsonValueOf, presentMembers, scalarValueOf } from "./values.js"
import { reasonFor } from "./wording.js"

const withoutUndefined = (ast: Ast): Ast => {
  const view = viewOf(ast)
  const [only, other] = view._tag === "Union" ? presentMembers(view.members) : []
  return only !== undefined && other === undefined ? withoutUndefined(only) : ast
}

/** The view behind a schema's checks, transformations and `undefined`. A recursion is not entered. */
export const coreViewOf = (ast: Ast): View<Ast> => {
  const view = viewOf(withoutUndefined(ast))
  return view._tag === "Wrapped" ? coreViewOf(view.inner) : view
}

const eachValue =
  (value: Value<unknown>): Step =>
  (pairs) => {
    const entries: Array<readonly [string, unknown]> = []
    for (const [key, text] of Object.entries(Object(pairs))) {
      const result = value.decode(String(text))
      if (Result.isFailure(result)) return Result.fail(`${key}: ${Result.failureOf(result)}`)
      entries.push([key, Result.successOf(result)])
    }
    return Result.succeed(Object.fromEntries(entries))
  }

type Form = Pick<ParamSpec, "value"> & Partial<ParamSpec>

const formOf = (ast: Ast, kind: Kind): Form => {
  const value = scalarValueOf(ast)
  if (value !== undefined) return { value, isSwitch: kind === "flag" && value.json === "boolean" }
  const view = coreViewOf(ast)
  const item = view._tag === "List" && !view.isTuple && view.items[0] && scalarValueOf(view.items[0])
  if (item) return { value: item, shape: "list" }
  const member = view._tag === "Struct" && view.fields.length === 0 && view.rest && scalarValueOf(view.rest)
  if (member) return { value: member, shape: "map", steps: [eachValue(member)] }
  const asText = (node: object): string => jsonTextOf(node as Node) // what a config file holds
  return { value: jsonValueOf(ast), fieldSchema: { ast: withoutUndefined(ast) }, asText }
}

/** What a required field is when nothing gives it, if it can do without: off, empty, or its one possible value. */
const emptyValueOf = (ast: Ast, { value, shape, isSwitch }: Form): { readonly value: unknown } | undefined => {
  if (admits(alternativesOf([encodedSideOf(ast)]), "undefined")) return { value: undefined }
  const text = isSwitch ? "false" : value.choices?.length === 1 ? value.choices[0] : undefined
  const single = text === undefined ? undefined : Result.getOrUndefined(value.decode(text))
  const empty = shape === "list" ? [] : shape === "map" ? {} : single
  return empty === undefined || tryDecoding(ast, empty).complaints ? undefined : { value: empty }
}

/** A decoded value as the user would type it. */
const textsOf = (ast: Ast, { value, shape }: Form, decoded: unknown): Array<string> => {
  const encoded = decoded === undefined ? undefined : tryEncoding(ast, decoded).passed?.value
  if (encoded === undefined || encoded === null) return []
  if (shape === "map") return Object.entries(encoded).map(([key, part]) => `${key}=${textOf(value, part)}`)
  return (shape === "list" ? [encoded].flat() : [encoded]).map((item) => textOf(value, item))
}

/** A default that is made anew each time, such as an id or the time, has no text to show. */
const defaultTextsOf = ({ ast, byDefault }: Field<Ast>, form: Form): Array<string> | undefined => {
  const [first, second] = [byDefault(), byDefault()].map((value) => textsOf(ast, form, value))
  const isNow = form.value.name === "date" && Math.abs(Date.parse(first?.[0] ?? "") - Date.now()) < 60_000
  return isNow || first?.length === 0 || String(first) !== String(second) ? undefined : first
}

const descriptionOf = ({ ast, notes }: Field<Ast>, form: Form): string | undefined => {
  const { description, examples = [] } = notes()
  const texts = form.value.secret ? [] : examples.flatMap((example) => textsOf(ast, form, example))
  return texts.length === 0 ? description : `${description ? `${description}, such` : "Such"} as ${texts.join(" or ")}`
}

/** The key is left out, and no step runs. */
const absent: DecodedValue = { value: undefined, at: Number.POSITIVE_INFINITY, shown: false }

export interface Derived {
  readonly param: ParamSpec
  /** The step at which an encoded value joins. */
  readonly at: number
  readonly empty: { readonly value: unknown } | undefined
}

/** With `mayBeAbsent`, the field or a struct around it is optional. */
export const paramOf = (field: Field<Ast>, kind: Kind, name: string, mayBeAbsent: boolean): Derived => {
  const { ast } = field
  const plain = formOf(ast, kind)
  const secret = secretsIn(ast) > 0
  const { value: base, steps = [] } = plain
  const value = secret ? { ...base, secret, name: base.name.replace("string", "secret") } : base
  const form = { ...plain, value }
  const check: Step = (encoded) => {
    const { complaints } = tryDecoding(ast, encoded)
    return complaints === undefined ? Result.succeed(encoded) : Result.fail(reasonFor(complaints, secret))
  }
  const empty = field.isOptional || value.path !== undefined ? undefined : emptyValueOf(ast, form)
  const isRequired = !mayBeAbsent && empty === undefined
  const param = specWith(
    { kind, name, value },
    {
      ...form,
      decoders,
      steps: value.path === undefined ? [...steps, check] : steps,
      description: descriptionOf(field, form),
      ...(isRequired ? { repeat: { min: 1 } } : { byDefault: absent }),
      ...(field.isOptional && { shownDefault: () => defaultTextsOf(field, form), isNegatable: true })
    }
  )
  return { param, at: steps.length, empty }
}
