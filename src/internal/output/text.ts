/** Writes data for people: a list of records as a table, and a record as names beside values. */

import { escapeControls, escapeLines } from "../text/escape.js"
import { type Data, type DataRecord, isRecord } from "./data.js"
import type { Look } from "./look.js"
import { align, fit } from "./table.js"

/** A value on one line. */
const cell = (data: Data | undefined, nested = false): string => {
  if (data === null || data === undefined) return "-"
  if (typeof data !== "object") return escapeControls(String(data))
  const parts = isRecord(data)
    ? Object.entries(data).map(([key, value]) => `${escapeControls(key)}=${cell(value, true)}`)
    : data.map((item) => cell(item, true))
  return !nested ? parts.join(", ") || "-" : isRecord(data) ? `{${parts.join(", ")}}` : `[${parts.join(", ")}]`
}

/** `columns` is the terminal's width. Without one every cell stays whole. */
const table = (records: ReadonlyArray<DataRecord>, look: Look, columns: number | undefined): Array<string> => {
  const keys = new Set<string>()
  for (const record of records) for (const key in record) keys.add(key)
  const names = [...keys]
  const header = names.map((name) => escapeControls(name.replace(/([a-z\d])([A-Z])/g, "$1 $2").toUpperCase()))
  const valueAt = (record: DataRecord, name: string): Data | undefined =>
    Object.hasOwn(record, name) ? record[name] : null
  const rows = records.map((record) => names.map((name) => cell(valueAt(record, name))))
  if (columns === undefined) return align([header.map((title) => look.heading(title)), ...rows])
  const isNumeric = names.map((name) => {
    const values = records.map((record) => valueAt(record, name)).filter((value) => value !== null)
    return values.length > 0 && values.every((value) => typeof value === "number" || typeof value === "bigint")
  })
  return fit([header, ...rows], { columns, isNumeric, cutMark: look.marks.cut, paintHeader: look.heading })
}

/** A record's values stay whole, so that a URL or a token can be copied. */
const fields = (record: DataRecord, look: Look): Array<string> =>
  align(Object.entries(record).map(([key, value]) => [look.heading(escapeControls(key)), cell(value)]))

export const textLines = (data: Data, look: Look, columns: number | undefined): Array<string> => {
  if (data === null) return []
  if (typeof data !== "object") return [escapeLines(String(data))]
  if (isRecord(data)) return fields(data, look)
  return data.length > 0 && data.every(isRecord) ? table(data, look, columns) : data.map((item) => cell(item))
}
