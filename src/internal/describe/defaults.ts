/** Writes a parameter's default as text, for help and for `config explain`. */
import * as Duration from "effect/Duration"
import * as Redacted from "effect/Redacted"
import { date } from "../../Value.js"
import { formatDuration } from "../values/duration.js"
import type { ParamSpec } from "./param.js"

const describeObject = (item: object): string =>
  item.toString === Object.prototype.toString
    ? JSON.stringify(item, (_, part) => (typeof part === "bigint" ? String(part) : part))
    : String(item)

/** A default as the user would type it; undefined where there is none to show. A secret is the caller's to mask. */
export const defaultTexts = ({
  byDefault,
  value,
  shape,
  kind,
  itemSteps,
  shownDefault
}: ParamSpec): ReadonlyArray<string> | undefined => {
  if (byDefault === undefined || !byDefault.shown || byDefault.value === undefined || byDefault.value === null)
    return shownDefault?.()
  // After a `map`, a default is no longer of the value type. A declared key's one step only checks it.
  const isDecoded = (byDefault.at === 0 && itemSteps.length === 0) || kind === "key"
  const encode = (item: unknown): string => {
    if (value.secret && Redacted.isRedacted(item)) return String(Redacted.value(item))
    if (typeof item !== "object" || item === null) return String(item)
    if (Duration.isDuration(item)) return formatDuration(item)
    if (item instanceof Date) return date.encode?.(item) ?? ""
    return isDecoded && value.encode !== undefined ? value.encode(item) : describeObject(item)
  }
  if (shape === "map" && byDefault.at === 0)
    return Object.entries(byDefault.value).map(([key, text]) => `${key}=${text}`)
  return Array.isArray(byDefault.value) ? byDefault.value.map(encode) : [encode(byDefault.value)]
}
