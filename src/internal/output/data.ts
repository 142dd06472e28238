/** Reduces any value to plain data, the same for every output format. */

import * as BigDecimal from "effect/BigDecimal"
import * as DateTime from "effect/DateTime"
import * as Duration from "effect/Duration"
import * as HashMap from "effect/HashMap"
import * as Redacted from "effect/Redacted"
import * as Effect from "#seam/Effect"
import * as Option from "#seam/Option"
import { isRedactable, redacting } from "#seam/Redactable"
import * as Result from "#seam/Result"
import { disclosed } from "../text/disclose.js"
import { mask } from "../text/escape.js"
import { formatDuration } from "../values/duration.js"

export type Data = null | string | number | bigint | boolean | ReadonlyArray<Data> | DataRecord

export interface DataRecord {
  readonly [key: string]: Data
}

export const isRecord = (data: Data): data is DataRecord =>
  typeof data === "object" && data !== null && !Array.isArray(data)

/** An object literal with no `toJSON`, iterator or redaction, as most rows are. It is copied without the checks below. */
const isPlain = (value: object): boolean =>
  Object.getPrototypeOf(value) === Object.prototype &&
  !("toJSON" in value) &&
  !(Symbol.iterator in value) &&
  !isRedactable(value) &&
  !Object.hasOwn(value, "__proto__")

const isField = (part: unknown): boolean => part !== undefined && typeof part !== "function"

const plainData = (value: object, parents: Array<object>): Data => {
  const record: Record<string, Data> = {}
  parents.push(value)
  for (const key in value) {
    const part: unknown = Reflect.get(value, key)
    if (isField(part)) record[key] = dataOf(part, parents)
  }
  parents.pop()
  return record
}

/** Every Effect is iterable too, and so are an `Option` and a `Result`. */
const isCollection = (value: object): value is Iterable<unknown> =>
  Symbol.iterator in value && !Effect.isEffect(value) && !Result.isResult(value)

/** Effect's own collections give `{ _id, values }` as their JSON, which hides nothing and reads worse than a list. */
const wrapsItsItems = (value: object, shown: unknown): boolean =>
  !isRedactable(value) && isCollection(value) && "_id" in Object(shown)

/** An error's message is no field of it, so it is added, unless its `toJSON` has left out one that it was given. */
const fieldsOfError = (error: Error, shown: object): Array<readonly [string, unknown]> => {
  const hidesMessage = shown !== error && Object.hasOwn(error, "message")
  const fields = Object.entries(shown)
  return hidesMessage ? fields : [...fields, ["message", error.message]]
}

const base64 = (bytes: Uint8Array): string => btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""))

const boxes = [String, Number, Boolean, BigInt, Symbol]

/** The one value that stands for an object which has no parts worth showing; undefined for any other object. */
const scalarOf = (value: object): unknown => {
  if (Redacted.isRedacted(value)) return mask
  if (Duration.isDuration(value)) return formatDuration(value)
  if (DateTime.isDateTime(value)) return DateTime.formatIso(value)
  if (DateTime.isTimeZone(value)) return DateTime.zoneToString(value)
  if (BigDecimal.isBigDecimal(value)) return BigDecimal.format(value)
  if (value instanceof Date && Number.isNaN(value.getTime())) return String(value)
  if (value instanceof Uint8Array) return base64(value)
  if (value instanceof DataView) return base64(new Uint8Array(value.buffer, value.byteOffset, value.byteLength))
  if (/ArrayBuffer$/.test(Object(value)[Symbol.toStringTag] ?? "")) return base64(new Uint8Array(value as ArrayBuffer))
  return boxes.some((box) => value instanceof box) ? value.valueOf() : undefined
}

/** Effect 4's fractions and versions, which are known by their JSON since Effect 3 has no such modules. */
const writtenForm = (json: unknown): unknown => {
  const { _id, value, numerator, denominator } = Object(json)
  if (_id === "Rational") return `${numerator}/${denominator}`
  return _id === "SemVer" || _id === "SemVerRange" ? value : json
}

/** An object without fields, such as a pattern or a promise, is shown by its text or else by its kind. */
const nameOf = (value: object): string | undefined => {
  if (typeof value.toString === "function" && value.toString !== Object.prototype.toString) return String(value)
  return Symbol.toStringTag in value ? `<${value[Symbol.toStringTag]}>` : undefined
}

/** A record, if each key has a text of its own. Otherwise a list of `{ key, value }`, so that no entry is lost. */
const mapData = (map: Iterable<readonly [unknown, unknown]>, inner: (part: unknown) => Data): Data => {
  const entries = Array.from(map, ([key, value]) => ({ key: inner(key), value: inner(value) }))
  const names = new Set(entries.flatMap(({ key }) => (Object(key) === key ? [] : String(key))))
  return names.size < entries.length ? entries : Object.fromEntries(entries.map(({ key, value }) => [key, value]))
}

const dataOf = (value: unknown, parents: Array<object>): Data => {
  if (value === undefined || value === null || typeof value === "function") return null
  if (typeof value === "number") return Number.isFinite(value) ? value : String(value)
  if (typeof value === "string" || typeof value === "boolean" || typeof value === "bigint") return value
  if (typeof value !== "object") return String(value)
  if (parents.includes(value)) return "<circular>"
  if (isPlain(value)) return plainData(value, parents)
  const scalar = scalarOf(value)
  if (scalar !== undefined) return dataOf(scalar, parents)

  const path = [...parents, value]
  const inner = (part: unknown): Data => dataOf(part, path)
  const record = (entries: Iterable<readonly [unknown, unknown]>): Data =>
    Object.fromEntries(
      [...entries].filter(([, part]) => isField(part)).map(([key, part]) => [String(key), inner(part)])
    )
  if (Option.isOption(value)) return inner(Option.getOrNull(value))
  const shown = disclosed(value)
  if (value instanceof Error && Object(shown) === shown) return record(fieldsOfError(value, Object(shown)))
  if (shown !== value && !wrapsItsItems(value, shown)) return inner(writtenForm(shown))
  if (value instanceof Map || HashMap.isHashMap(value)) return mapData(value, inner)
  if (isCollection(value)) return Array.from(value, inner)
  return (Object.keys(value).length === 0 ? nameOf(value) : undefined) ?? record(Object.entries(value))
}

export const toData = (value: unknown): Data => redacting(() => dataOf(value, []))

export const eachToData = (values: ReadonlyArray<unknown>): Array<Data> => {
  const parents: Array<object> = []
  return redacting(() => values.map((value) => dataOf(value, parents)))
}
