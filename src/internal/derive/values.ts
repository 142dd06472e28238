/** The `Value` that reads a field from text. It gives the field's encoded side, which the schema then decodes. */
import * as Redacted from "effect/Redacted"
import * as Result from "#seam/Result"
import { type Ast, encodedSideOf, isInteger, typeNameOf, viewOf } from "#seam/SchemaTree"
import * as Value from "../../Value.js"
import { parseJsonNode } from "../formats/json.js"
import { FormatError, type Node } from "../formats/tree.js"
import { toData } from "../output/data.js"
import { isSecret } from "../schema/kinds.js"
import { byDecodedType, type Reading, textOf } from "./decodedType.js"
import { type Fault, fromJson } from "./fromJson.js"
import { type Alternative, admits, alternativesOf, isFile, kindOf } from "./kinds.js"
import { tryEncoding } from "./pure.js"

const isNull = (ast: Ast): boolean => {
  const view = viewOf(ast)
  return typeNameOf(ast) === "null" || (view._tag === "Plain" && view.type === "null")
}

/** A union's members but `undefined`. */
export const presentMembers = (members: ReadonlyArray<Ast>): Array<Ast> =>
  members.filter((member) => typeNameOf(member) !== "undefined")

const choiceOf = (options: ReadonlyArray<Alternative>): Reading | undefined => {
  const lists = options.map(({ view }) => (view._tag === "Plain" ? view.values : undefined))
  if (lists.length === 0 || lists.includes(undefined)) return undefined
  const values = new Map(lists.flat().map((value) => [String(value), value]))
  const choice = Value.choice([...values.keys()])
  return { ...choice, decode: (text) => Result.map(choice.decode(text), (word) => values.get(word)) }
}

const orNull = (value: Reading, encodedNull: unknown): Reading => ({
  ...value,
  ...(value.choices && { choices: [...value.choices, "null"] }),
  name: `${value.name}|null`,
  decode: (text) => (text === "null" ? Result.succeed(encodedNull) : value.decode(text)),
  encode: (encoded) => (encoded === encodedNull ? "null" : textOf(value, encoded))
})

const redacting = (value: Reading): Reading => ({
  ...value,
  decode: (text) => Result.map(value.decode(text), Redacted.make)
})

/** Undefined for a schema that is more than one plain value. */
export const scalarValueOf = (ast: Ast, isWhole = false): Reading | undefined => {
  if (isFile(ast)) return Value.file
  const view = viewOf(ast)
  const members = view._tag === "Union" ? presentMembers(view.members) : []
  const [only, other] = members.filter((member) => !isNull(member))
  if (only !== undefined && other === undefined) {
    const [value, nothing] = [scalarValueOf(only, isWhole), members.find(isNull)]
    return value && nothing ? orNull(value, tryEncoding(nothing, null).passed?.value ?? null) : value
  }
  if (view._tag === "Declared" && isSecret(ast)) {
    const inner = view.parameters[0] && scalarValueOf(view.parameters[0])
    return inner && redacting(inner)
  }
  const options = alternativesOf((view._tag === "Union" ? members : [ast]).map(encodedSideOf))
  const takesWhole = isWhole || isInteger(ast)
  const kind = typeNameOf(ast) === "number" && takesWhole ? Value.integer : kindOf(ast)
  const isEncodedAsItself = options.some((option) => typeNameOf(option.ast) === typeNameOf(ast))
  if (kind !== undefined && isEncodedAsItself) return kind
  if (kind !== undefined && (kind === Value.boolean || choiceOf(options) === undefined))
    return byDecodedType(ast, kind, kind !== Value.boolean && admits(options, "string"))
  if (view._tag === "Wrapped" && kind === undefined) return scalarValueOf(view.inner, takesWhole)
  const isText = options.every(({ view }) => view._tag === "Plain" && view.type === "string")
  return choiceOf(options) ?? (isText ? Value.string : undefined)
}

const nodeOf = (text: string, takesText: boolean): Node | string => {
  try {
    return parseJsonNode(text) ?? "expected JSON"
  } catch (error) {
    if (!(error instanceof FormatError)) throw error
    const isBare = takesText && !/^\s*[[{"]/.test(text)
    return isBare ? { _tag: "Scalar", text, start: 0, end: text.length } : `expected JSON: ${error.message}`
  }
}

/** Where the field may be a text, as in `"auto" | number`, that text needs no quotes. */
export const jsonValueOf = (ast: Ast): Reading => ({
  name: "json",
  decode: (text) => {
    const node = nodeOf(text, admits(alternativesOf([encodedSideOf(ast)]), "string"))
    if (typeof node === "string") return Result.fail(node)
    const faults: Array<Fault> = []
    const encoded = fromJson(node, ast, faults)
    const reasons = faults.map(({ message, hint }) => (hint ? `${message} (${hint})` : message))
    return faults.length === 0 ? Result.succeed(encoded) : Result.fail(reasons.join("; "))
  },
  encode: (encoded) => JSON.stringify(toData(encoded), (_, part) => (typeof part === "bigint" ? String(part) : part))
})
