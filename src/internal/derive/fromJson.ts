/** Turns what was read as JSON or YAML into a schema's encoded side. Where it does not fit, the schema says so later. */
import * as Redacted from "effect/Redacted"
import * as Result from "#seam/Result"
import { jsonReaderOf } from "#seam/SchemaCodec"
import { type Ast, encodedSideOf, typeNameOf } from "#seam/SchemaTree"
import * as Value from "../../Value.js"
import type { Entry, List, Mapping, Node, Scalar } from "../formats/tree.js"
import { isSecret } from "../schema/kinds.js"
import { quote } from "../text/escape.js"
import { suggest } from "../text/suggest.js"
import { byDecodedType } from "./decodedType.js"
import { type Alternative, admits, alternativesOf, exactNumber, isFile, kindOf } from "./kinds.js"
import { tryDecoding } from "./pure.js"
import { reasonFor } from "./wording.js"

/** Something that would be lost or changed. Its message never quotes a value. */
export interface Fault {
  readonly kind: "unknownKey" | "invalidValue"
  readonly message: string
  readonly hint?: string | undefined
  readonly offset: number
}

interface Place {
  readonly path: ReadonlyArray<string | number>
  readonly faults: Array<Fault>
}

const below = ({ path, faults }: Place, step: string | number): Place => ({ path: [...path, step], faults })

const refuse = ({ path, faults }: Place, node: Node, reason: string): undefined => {
  const message = path.length === 0 ? reason : `invalid value at ${quote(path.join("."))}: ${reason}`
  faults.push({ kind: "invalidValue", message, offset: node.start })
}

const decodedBy = (value: Value.Value<unknown>, node: Scalar, place: Place): unknown => {
  const result = value.decode(node.decimal ?? node.text)
  return Result.isSuccess(result) ? Result.successOf(result) : refuse(place, node, Result.failureOf(result))
}

const takesText = ({ view }: Alternative): boolean => view._tag === "Plain" && view.type === "string" && !view.values

/** As in a config file, a number or a boolean is its own text where the schema wants text. */
const scalarOf = (node: Scalar, options: ReadonlyArray<Alternative>, place: Place): unknown => {
  const takes = (type: string): boolean => admits(options, type) || admits(options, "any")
  const isWhole = /^[+-]?\d+$/.test(node.decimal ?? node.text)
  if (admits(options, "bigint") && isWhole && !takes(node.type ?? "string")) return decodedBy(Value.bigint, node, place)
  if (node.type === "number" && (takes("number") || !takes("string"))) return decodedBy(exactNumber, node, place)
  if (node.type === "boolean" && (takes("boolean") || !takes("string"))) return decodedBy(Value.boolean, node, place)
  // Effect's own transformations would take 01/02/2026, or the 30th of February, and read it their way.
  const [text, other] = options.filter((option) => takesText(option))
  const kind = other === undefined && text?.decoder && kindOf(text.decoder)
  return kind && text.decoder ? decodedBy(byDecodedType(text.decoder, kind, true), node, place) : node.text
}

const listOf = (node: List, options: ReadonlyArray<Alternative>, place: Place): unknown =>
  node.items.map((item, index) => {
    const schemas = options.flatMap(({ ast, view }) => {
      if (view._tag === "Plain" && view.type === "any") return ast
      return view._tag === "List" ? view.items.slice(Math.min(index, view.items.length - 1)).slice(0, 1) : []
    })
    return encodedOf(item, schemas, below(place, index))
  })

/** A struct whose tag is another is not meant. */
const contradicts = ({ view }: Alternative, { entries }: Mapping): boolean =>
  view._tag === "Struct" &&
  view.fields.some(({ name, ast }) => {
    const given = entries.find(({ key }) => key === name)?.value
    const tags = alternativesOf([ast]).map(({ view }) => (view._tag === "Plain" ? view.values : undefined))
    return given?._tag === "Scalar" && tags.every((values) => values?.every((tag) => String(tag) !== given.text))
  })

const isRemark = ({ key }: Entry): boolean => key === "//" || key === "$schema"

const recordOf = (node: Mapping, all: ReadonlyArray<Alternative>, place: Place): unknown => {
  const fitting = all.length > 1 ? all.filter((option) => !contradicts(option, node)) : all
  const options = fitting.some(({ view }) => view._tag === "Struct") ? fitting : all
  const structs = options.flatMap(({ view }) => (view._tag === "Struct" ? view : []))
  const anything = options.filter(({ view }) => view._tag === "Plain" && view.type === "any").map(({ ast }) => ast)
  const entries = node.entries.flatMap((entry) => {
    const { key, value, start } = entry
    const declared = structs.flatMap(({ fields, rest }) => fields.find(({ name }) => name === key)?.ast ?? rest ?? [])
    if (entry.isComment) return []
    if (declared.length + anything.length > 0 || structs.length === 0)
      return [[key, encodedOf(value, [...declared, ...anything], below(place, key))] as const]
    const near = suggest(
      key,
      structs.flatMap(({ fields }) => fields.map(({ name }) => name))
    )
    const message = `unknown key ${quote([...place.path, key].join("."))}`
    if (!isRemark(entry))
      place.faults.push({ kind: "unknownKey", message, hint: near && `did you mean ${near}?`, offset: start })
    return []
  })
  return Object.fromEntries(entries) // it defines properties, so `__proto__` is a key like any other
}

/** Such as a `Date` or a `Set`, which stays what it is when it is encoded. */
const declaredOf = (node: Node, { ast, view }: Alternative, place: Place): unknown => {
  if (isSecret(ast) && view._tag === "Declared") return Redacted.make(encodedOf(node, view.parameters, place))
  const kind = kindOf(ast)
  if (kind !== undefined && node._tag === "Scalar") return decodedBy(kind, node, place)
  const reader = isFile(ast) ? undefined : jsonReaderOf(encodedSideOf(ast), typeNameOf(ast) ?? "")
  if (reader === undefined) return encodedOf(node, [], place)
  const known = place.faults.length
  const { passed, complaints = [] } = tryDecoding(reader, encodedOf(node, [reader], place))
  if (passed !== undefined || place.faults.length > known) return passed?.value
  return refuse(place, node, reasonFor(complaints, true))
}

const fitsAsItIs = (node: Node, options: ReadonlyArray<Alternative>): boolean => {
  if (node._tag === "Scalar") return admits(options, node.type ?? "string")
  if (node._tag === "Null") return admits(options, "null")
  return options.some(({ view }) => view._tag === (node._tag === "List" ? "List" : "Struct"))
}

const encodedOf = (node: Node, schemas: ReadonlyArray<Ast>, place: Place): unknown => {
  if (node._tag === "Other") return refuse(place, node, `expected JSON data, found ${node.what}`)
  const options = alternativesOf(schemas)
  const declared = fitsAsItIs(node, options) ? undefined : options.find(({ view }) => view._tag === "Declared")
  if (declared !== undefined) return declaredOf(node, declared, place)
  // A struct's fields may be flags, which could not tell of a value that stands in its place.
  const present = options.filter((option) => !admits([option], "undefined"))
  if (node._tag !== "Mapping" && present.length > 0 && present.every(({ view }) => view._tag === "Struct"))
    return refuse(place, node, "expected keys with values")
  if (node._tag === "Null") return null
  if (node._tag === "Scalar") return scalarOf(node, options, place)
  return node._tag === "List" ? listOf(node, options, place) : recordOf(node, options, place)
}

/** It adds to `faults`. */
export const fromJson = (node: Node, ast: Ast, faults: Array<Fault>): unknown =>
  encodedOf(node, [ast], { path: [], faults })

/** A map or a list of a config file, as the JSON text that its flag takes. */
export const jsonTextOf = (node: Node): string => {
  if (node._tag === "List") return `[${node.items.map(jsonTextOf)}]`
  if (node._tag === "Mapping")
    return `{${node.entries.filter(({ isComment }) => !isComment).map(({ key, value }) => `${JSON.stringify(key)}:${jsonTextOf(value)}`)}}`
  if (node._tag !== "Scalar") return node._tag === "Null" ? "null" : node.what
  if (node.type === "boolean") return node.text.toLowerCase()
  return node.type === "number" ? (node.decimal ?? node.text) : JSON.stringify(node.text)
}
