/** Turns records into the rows of a `Printer`, under a header that never changes. Loaded on first use. */
import { escapeControls, escapedJson } from "../text/escape.js"
import { type Data, isRecord } from "./data.js"
import { valueAt } from "./fields.js"
import type { Cell, Printer } from "./printers.js"

/** The keys that lead to each column's value. A record that is no record has one column with none. */
export type Header = ReadonlyArray<ReadonlyArray<string>>

export interface RowSetting {
  readonly printer: Printer
  /** Undefined where the records decide. */
  readonly header: Header | undefined
  /** What `--fields` has picked. No other field is missed then. */
  readonly fields: ReadonlyArray<string> | undefined
  readonly showsHeader: boolean
  readonly isTerminal: boolean
  /** Is told once of each field that has no column. */
  readonly onLeftOut: (name: string) => void
}

const idOf = (keys: ReadonlyArray<string>): string => keys.join("\0")

const leavesOf = (data: Data, keys: ReadonlyArray<string>): Header =>
  isRecord(data) && Object.keys(data).length > 0
    ? Object.entries(data).flatMap(([key, part]) => leavesOf(part, [...keys, key]))
    : [keys]

const dataAt = (data: Data, keys: ReadonlyArray<string>): Data => keys.reduce(valueAt, data)

/** The columns that these records need. A field that is only ever null beside its own fields needs none of its own. */
const headerOf = (records: ReadonlyArray<Data>, fields: ReadonlyArray<string> | undefined): Header => {
  const starts = fields?.map((name) => [name]) ?? [[]]
  return starts.flatMap((start) => {
    const leaves = records.flatMap((record) => leavesOf(dataAt(record, start), start))
    const all = [...new Map(leaves.map((keys) => [idOf(keys), keys])).values()]
    const parents = new Set(all.flatMap((keys) => keys.map((_, depth) => idOf(keys.slice(0, depth)))))
    const holdsValue = (keys: ReadonlyArray<string>): boolean =>
      records.some((record) => dataAt(record, keys) !== null && !isRecord(dataAt(record, keys)))
    const needed = all.filter((keys) => !parents.has(idOf(keys)) || holdsValue(keys))
    return needed.length === 0 && fields !== undefined ? [start] : needed
  })
}

const bigintAsText = (_key: string, value: unknown): unknown => (typeof value === "bigint" ? String(value) : value)

const cellOf = (data: Data, isTerminal: boolean): Cell => {
  if (typeof data === "object" && data !== null) return escapedJson(data, bigintAsText)
  return isTerminal && typeof data === "string" ? data.replace(/[^\t\n\r]+/g, escapeControls) : data
}

/** A stream takes its columns from its first record, so that they do not depend on how its records arrive. */
export const rowWriter = (setting: RowSetting, isStream: boolean): ((records: ReadonlyArray<Data>) => string) => {
  const { printer, fields, isTerminal } = setting
  let write: ((record: Data) => string) | undefined

  const start = (header: Header): string => {
    const known = new Set(header.map(idOf))
    const parents = new Set(header.flatMap((keys) => keys.map((_, depth) => idOf(keys.slice(0, depth)))))
    const noteLeftOut = (data: Data, keys: ReadonlyArray<string>): void => {
      const id = idOf(keys)
      if (data === null) return
      if (isRecord(data) && parents.has(id)) for (const key in data) noteLeftOut(data[key] ?? null, [...keys, key])
      else if (!known.has(id)) {
        known.add(id)
        setting.onLeftOut(keys.join(".") || "value")
      }
    }
    const isParent = header.map((keys) => parents.has(idOf(keys)))
    write = (record) => {
      if (fields === undefined) noteLeftOut(record, [])
      else for (const name of fields) if (parents.has(name)) noteLeftOut(valueAt(record, name), [name])
      const values = header.map((keys) => dataAt(record, keys))
      return printer.row(
        values.map((data, column) => (isParent[column] && isRecord(data) ? null : cellOf(data, isTerminal)))
      )
    }
    const names = header.map((keys) => String(cellOf(keys.join(".") || "value", isTerminal)))
    const hasNames = setting.showsHeader && header.some((keys) => keys.length > 0)
    return (hasNames && printer.header?.(names)) || ""
  }

  return (records) => {
    if (write !== undefined) return records.map(write).join("")
    // A stream without a schema has no columns before its first record.
    if (setting.header === undefined && isStream && records.length === 0) return ""
    const head = start(setting.header ?? headerOf(isStream ? records.slice(0, 1) : records, fields))
    return head + records.map(write ?? String).join("")
  }
}
