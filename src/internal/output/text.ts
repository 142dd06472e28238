/** Writes data for people: a list of records as a table, and a record as names beside values. */
import { escapeControls, escapeLines } from "../text/escape.js"
import type { Theme } from "../text/theme.js"
import { pad, width } from "../text/width.js"
import { type Data, type DataRecord, isRecord } from "./data.js"

/** A wider cell sticks out, and does not pad every other row. */
const widestColumn = 200

/** Lines up cells in columns, by display width. No line ends in a space. */
export const align = (rows: ReadonlyArray<ReadonlyArray<string>>): Array<string> => {
  const widths: Array<number> = []
  for (const row of rows) {
    for (const [column, cell] of row.entries()) {
      const size = width(cell)
      widths[column] = Math.max(widths[column] ?? 0, size > widestColumn ? 0 : size)
    }
  }
  return rows.map((row) =>
    row
      .map((cell, column) => pad(cell, widths[column] ?? 0))
      .join("  ")
      .trimEnd()
  )
}

/** A value on one line. */
const cell = (data: Data | undefined, nested = false): string => {
  if (data === null || data === undefined) return "-"
  if (typeof data !== "object") return escapeControls(String(data))
  const parts = isRecord(data)
    ? Object.entries(data).map(([key, value]) => `${escapeControls(key)}=${cell(value, true)}`)
    : data.map((item) => cell(item, true))
  return !nested ? parts.join(", ") || "-" : isRecord(data) ? `{${parts.join(", ")}}` : `[${parts.join(", ")}]`
}

const table = (records: ReadonlyArray<DataRecord>, theme: Theme): Array<string> => {
  const columns = [...new Set(records.flatMap(Object.keys))]
  const header = columns.map((name) =>
    theme.heading(escapeControls(name.replace(/([a-z\d])([A-Z])/g, "$1 $2").toUpperCase()))
  )
  return align([
    header,
    ...records.map((record) => columns.map((name) => cell(Object.hasOwn(record, name) ? record[name] : null)))
  ])
}

export const textLines = (data: Data, theme: Theme): Array<string> => {
  if (data === null) return []
  if (typeof data !== "object") return [escapeLines(String(data))]
  if (isRecord(data))
    return align(Object.entries(data).map(([key, value]) => [theme.heading(escapeControls(key)), cell(value)]))
  return data.length > 0 && data.every(isRecord) ? table(data, theme) : data.map((item) => cell(item))
}
