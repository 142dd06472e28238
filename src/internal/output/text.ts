/** Writes data for people: a list of records as a table, and a record as names beside values. */

import type { WholeColumn } from "../describe/columns.js"
import { escapeControls, escapeLines } from "../text/escape.js"
import { type Data, type DataRecord, isRecord } from "./data.js"
import { valueAt } from "./fields.js"
import type { Look } from "./look.js"
import { align, fit } from "./table.js"

/** How text is to look, and where it goes. */
export interface Setting {
  readonly look: Look
  readonly hasColor: boolean
  readonly showsHeader: boolean
  /** The terminal's width. Without one every cell stays whole. */
  readonly width: number | undefined
  /** Every field of the data when undefined. */
  readonly columns: ReadonlyArray<WholeColumn> | undefined
}

/** A value on one line. */
const cell = (data: Data, nested = false): string => {
  if (data === null) return "-"
  if (typeof data !== "object") return escapeControls(String(data))
  const parts = isRecord(data)
    ? Object.entries(data).map(([key, value]) => `${escapeControls(key)}=${cell(value, true)}`)
    : data.map((item) => cell(item, true))
  return !nested ? parts.join(", ") || "-" : isRecord(data) ? `{${parts.join(", ")}}` : `[${parts.join(", ")}]`
}

const cellOf = (record: DataRecord, { key, paint }: WholeColumn, { hasColor }: Setting): string => {
  const text = cell(valueAt(record, key))
  return paint !== undefined && hasColor ? paint(text) : text
}

const headingOf = ({ key, heading }: WholeColumn): string =>
  escapeControls(heading ?? key.replace(/([a-z\d])([A-Z])/g, "$1 $2").toUpperCase())

const holdsNumbers = (records: ReadonlyArray<DataRecord>, key: string): boolean => {
  const values = records.map((record) => valueAt(record, key)).filter((value) => value !== null)
  return values.length > 0 && values.every((value) => typeof value === "number" || typeof value === "bigint")
}

/**
 * Gives a function from records to the lines of a table, which each call continues. Columns only ever widen, and a
 * field that first comes in a later call brings a new header.
 */
const tableWriter = (setting: Setting): ((records: ReadonlyArray<DataRecord>) => Array<string>) => {
  const { look, width } = setting
  const keys = new Set<string>()
  const widths: Array<number> = []
  let headings = 0
  return (records) => {
    if (setting.columns === undefined) for (const record of records) for (const key in record) keys.add(key)
    const columns: ReadonlyArray<WholeColumn> = setting.columns ?? [...keys].map((key) => ({ key }))
    const body = records.map((record) => columns.map((column) => cellOf(record, column, setting)))
    const rows =
      columns.length === headings || !setting.showsHeader
        ? body
        : [columns.map((column) => look.heading(headingOf(column))), ...body]
    headings = columns.length
    if (width === undefined) return align(rows, widths)
    const isNumeric = columns.map(({ key }) => holdsNumbers(records, key))
    const staysWhole = columns.map(({ wrap }) => (wrap === undefined ? undefined : !wrap))
    return fit(rows, { columns: width, isNumeric, staysWhole, cutMark: look.marks.cut }, widths)
  }
}

/** A record's values stay whole, so that a URL or a token can be copied. */
const fields = (record: DataRecord, setting: Setting): Array<string> => {
  const columns: ReadonlyArray<WholeColumn> = setting.columns ?? Object.keys(record).map((key) => ({ key }))
  const nameOf = ({ key, heading }: WholeColumn): string => setting.look.heading(escapeControls(heading ?? key))
  return align(columns.map((column) => [nameOf(column), cellOf(record, column, setting)]))
}

/** Gives a function from the next items of a list to their lines. */
export const listWriter = (setting: Setting): ((items: ReadonlyArray<Data>) => Array<string>) => {
  const table = tableWriter(setting)
  return (items) => (items.length > 0 && items.every(isRecord) ? table(items) : items.map((item) => cell(item)))
}

export const textLines = (data: Data, setting: Setting): Array<string> => {
  if (data === null) return []
  if (typeof data !== "object") return [escapeLines(String(data))]
  return isRecord(data) ? fields(data, setting) : listWriter(setting)(data)
}
