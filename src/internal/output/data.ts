/** Reduces any value to plain data, the same for every output format. */

import * as DateTime from "effect/DateTime"
import * as Duration from "effect/Duration"
import * as HashMap from "effect/HashMap"
import * as Redacted from "effect/Redacted"
import * as Effect from "#seam/Effect"
import * as Option from "#seam/Option"
import * as Result from "#seam/Result"
import { mask } from "../text/escape.js"
import { formatDuration } from "../values/duration.js"

export type Data = null | string | number | bigint | boolean | ReadonlyArray<Data> | DataRecord

export interface DataRecord {
  readonly [key: string]: Data
}

export const isRecord = (data: Data): data is DataRecord =>
  typeof data === "object" && data !== null && !Array.isArray(data)

/** An object literal that claims nothing, as most rows are.  It takes the quick way. */
const isPlain = (value: object): boolean =>
  Object.getPrototypeOf(value) === Object.prototype &&
  !("toJSON" in value) &&
  !(Symbol.iterator in value) &&
  !Object.hasOwn(value, "__proto__")

const plainData = (value: object, parents: Array<object>): Data => {
  const record: Record<string, Data> = {}
  parents.push(value)
  for (const key in value) {
    const part: unknown = Reflect.get(value, key)
    if (part !== undefined && typeof part !== "function") record[key] = toData(part, parents)
  }
  parents.pop()
  return record
}

export const toData = (value: unknown, parents: Array<object> = []): Data => {
  if (value === undefined || value === null || typeof value === "function") return null
  if (typeof value === "number") return Number.isFinite(value) ? value : String(value)
  if (typeof value === "string" || typeof value === "boolean" || typeof value === "bigint") return value
  if (typeof value !== "object") return String(value)
  if (parents.includes(value)) return "<circular>"
  if (isPlain(value)) return plainData(value, parents)
  if (Redacted.isRedacted(value)) return mask
  if (Duration.isDuration(value)) return formatDuration(value)
  if (DateTime.isDateTime(value)) return DateTime.formatIso(value)
  if (value instanceof Uint8Array) return btoa(Array.from(value, (byte) => String.fromCharCode(byte)).join(""))

  const path = [...parents, value]
  const inner = (part: unknown): Data => toData(part, path)
  const record = (entries: Iterable<readonly [unknown, unknown]>): Data =>
    Object.fromEntries(
      [...entries]
        .filter(([, part]) => part !== undefined && typeof part !== "function")
        .map(([key, part]) => [String(key), inner(part)])
    )
  if (Option.isOption(value)) return inner(Option.getOrNull(value))
  if (value instanceof Error) return record([...Object.entries(value), ["message", value.message]])
  if (value instanceof Map || HashMap.isHashMap(value)) return record(value)
  // Every Effect is iterable too, and so are an `Option` and a `Result`.
  if (Symbol.iterator in value && !Effect.isEffect(value) && !Result.isResult(value))
    return Array.from(value as Iterable<unknown>, inner)
  // Dates and URLs, among others, say what they are in JSON.
  return "toJSON" in value && typeof value.toJSON === "function" ? inner(value.toJSON()) : record(Object.entries(value))
}
