/** Picks the fields that `--fields` names out of data. */
import { type Data, type DataRecord, isRecord } from "./data.js"

/** The keys that lead to a field. A key that has dots of its own comes before a path. */
const stepOf = (record: DataRecord, name: string): readonly [key: string, rest: string | undefined] => {
  const dot = name.indexOf(".")
  return dot === -1 || Object.hasOwn(record, name) ? [name, undefined] : [name.slice(0, dot), name.slice(dot + 1)]
}

const own = (record: DataRecord, key: string): Data => (Object.hasOwn(record, key) ? (record[key] ?? null) : null)

/** The value of a dotted name; null where there is none. Through a list, it is the list of its items' values. */
export const valueAt = (data: Data, name: string): Data => {
  if (typeof data !== "object" || data === null) return null
  if (!isRecord(data)) return data.map((item) => valueAt(item, name))
  const [key, rest] = stepOf(data, name)
  return rest === undefined ? own(data, key) : valueAt(own(data, key), rest)
}

/** Each record with just these fields, in this order and in their places: `owner.name` stays within `owner`. */
export const picked = (data: Data, names: ReadonlyArray<string>): Data => {
  if (typeof data !== "object" || data === null) return data
  if (!isRecord(data)) return data.map((item) => picked(item, names))
  const steps = names.map((name) => stepOf(data, name))
  const part = (key: string): Data => {
    const rests = steps.filter(([other]) => other === key).map(([, rest]) => rest)
    if (!rests.every((rest) => rest !== undefined)) return own(data, key)
    return typeof own(data, key) === "object" ? picked(own(data, key), rests) : null
  }
  return Object.fromEntries(steps.map(([key]) => [key, part(key)]))
}
