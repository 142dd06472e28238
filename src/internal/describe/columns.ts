/** What an author says of a table's columns. */
import type { Paint } from "../text/theme.js"

/** A column of a table. A string is short for `{ key }`. */
export type Column =
  | string
  | {
      /** The record's field. Dots lead into a record within it: `owner.name`. */
      readonly key: string
      /** The key in capitals when omitted. */
      readonly heading?: string | undefined
      /** Gets each cell's text with its control characters escaped. It is not called where stdout gets no colour. */
      readonly paint?: Paint | undefined
      /** With false, its cells stay on one line in a narrow terminal. */
      readonly wrap?: boolean | undefined
    }

export type WholeColumn = Exclude<Column, string>

/** `--fields` picks and orders, and the author's columns say how each looks. Undefined where neither is given. */
export const chosenColumns = (
  columns: ReadonlyArray<Column> | undefined,
  fields: ReadonlyArray<string> | undefined
): ReadonlyArray<WholeColumn> | undefined => {
  const whole = columns?.map((column) => (typeof column === "string" ? { key: column } : column))
  return fields?.map((key) => whole?.find((column) => column.key === key) ?? { key }) ?? whole
}
