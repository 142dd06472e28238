/** What a value lets be seen of itself, by Effect's redaction and by its `toJSON`. Call these within `redacting`. */
import * as Redacted from "effect/Redacted"
import { isRedactable, redact } from "#seam/Redactable"

const hasToJson = (value: object): value is { toJSON(): unknown } => typeof Reflect.get(value, "toJSON") === "function"

/** The value's redacted form or its JSON, or the value itself where it has neither. Its parts are not looked at. */
export const disclosed = (value: object): unknown => {
  if (isRedactable(value)) return redact(value)
  return hasToJson(value) ? value.toJSON() : value
}

/** These hold no field that could be hidden, and read better as they are than as JSON. */
const isWhole = (value: object): boolean =>
  Redacted.isRedacted(value) || value instanceof Date || ArrayBuffer.isView(value)

const customInspect = Symbol.for("nodejs.util.inspect.custom")

type Visit = (part: unknown) => unknown

/** A copy with the same class and these fields. A getter stays a getter, which inspecting does not call. */
const withFields = (blank: object, source: object, visit: Visit): object => {
  for (const key of Reflect.ownKeys(source)) {
    const field = Object.getOwnPropertyDescriptor(source, key)
    if (field?.enumerable)
      Object.defineProperty(blank, key, "value" in field ? { ...field, value: visit(field.value) } : field)
  }
  return blank
}

/** An error keeps its stack, and the cause and the members that it does not hide. */
const errorFor = (error: Error, shown: object, visit: Visit): Error => {
  const blank = Object.setPrototypeOf(new Error(error.message), Object.getPrototypeOf(error))
  const copy = Object.defineProperties(blank, {
    [customInspect]: { value: undefined },
    name: { value: error.name, configurable: true },
    stack: { value: error.stack || String(error), configurable: true }
  })
  for (const key of ["cause", "errors"]) {
    if (key in shown) Object.defineProperty(copy, key, { value: visit(Reflect.get(shown, key)), configurable: true })
  }
  return withFields(copy, shown, visit) as Error
}

const copyOf = (value: object, visit: Visit): unknown => {
  const shown = disclosed(value)
  if (value instanceof Error && typeof shown === "object" && shown !== null) return errorFor(value, shown, visit)
  if (shown !== value) return visit(shown)
  if (Array.isArray(value)) return value.map(visit)
  if (value instanceof Map) return new Map([...value].map(([key, part]) => [visit(key), visit(part)]))
  if (value instanceof Set) return new Set([...value].map(visit))
  // A copy of a promise, a pattern or a class with private fields would show nothing.
  if (customInspect in value || Object.keys(value).length === 0) return value
  return withFields(Object.create(Object.getPrototypeOf(value)), value, visit)
}

/** A copy for Node's `inspect`, in which each part is replaced by what it discloses. It is cut below `depth` levels. */
export const forInspection = (value: unknown, depth: number, parents: ReadonlyArray<object> = []): unknown => {
  if (typeof value !== "object" || value === null || isWhole(value)) return value
  if (parents.includes(value)) return "[Circular]"
  if (parents.length > depth) return "[Object]"
  try {
    return copyOf(value, (part) => forInspection(part, depth, [...parents, value]))
  } catch {
    return "[Unreadable]"
  }
}
