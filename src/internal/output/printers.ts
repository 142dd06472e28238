/** Formats of rows and columns, beside the built-in ones. */

/** One value of a row. A list or any other compound value comes as its JSON text. */
export type Cell = string | number | bigint | boolean | null

/**
 * A format of rows and columns. Each function gives whole lines, with their line ends.
 *
 * @example
 * ```ts
 * const line = (cells: ReadonlyArray<Output.Cell>) => `${cells.join(" | ")}\n`
 * const bars: Output.Printer = { name: "bars", header: line, row: line }
 * ```
 * @see docs/results.md
 */
export interface Printer {
  /** The word for `--format`. */
  readonly name: string
  /** Gets the dotted name of each column. It is not called under `--no-header`, nor for values that have no fields. */
  readonly header?: (names: ReadonlyArray<string>) => string
  /** Gets a cell for each column. */
  readonly row: (cells: ReadonlyArray<Cell>) => string
}

/** A spreadsheet runs such a text. It reads a negative number as a number, also one that is text here, such as a decimal. */
const isFormula = (text: string): boolean =>
  /^([\t\r]|\s*[-=+@\uff0d\uff1d\uff0b\uff20])/.test(text) && !/^-\d+(\.\d+)?(e[+-]?\d+)?$/.test(text)

const csvCell = (cell: Cell): string => {
  if (typeof cell !== "string") return String(cell ?? "")
  const text = isFormula(cell) ? `'${cell}` : cell
  return /[",\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text
}

/** An empty line would be read as no record at all. */
const csvLine = (cells: ReadonlyArray<Cell>): string => `${cells.map(csvCell).join(",") || '""'}\r\n`

/**
 * CSV by RFC 4180, with `\r\n` line ends. Null is an empty cell, and a list is JSON. A text that a spreadsheet would
 * run as a formula gets a leading `'`.
 *
 * @example
 * ```ts
 * const pods = Command.make("pods", {}, () => Output.print([{ id: 1, note: "a, b" }])).pipe(
 *   withFormat({ extra: [Output.csv] })
 * )
 * const { stdout } = await Effect.runPromise(Testing.run(pods, ["--format", "csv"]))
 * stdout // => 'id,note\r\n1,"a, b"\r\n'
 * ```
 * @see docs/results.md
 * @category formats
 */
export const csv: Printer = { name: "csv", header: csvLine, row: csvLine }

const escapes: Readonly<Record<string, string>> = { "\t": "\\t", "\n": "\\n", "\r": "\\r", "\\": "\\\\" }

const tsvLine = (cells: ReadonlyArray<Cell>): string =>
  `${cells.map((cell) => String(cell ?? "").replace(/[\t\n\r\\]/g, (one) => escapes[one] ?? one)).join("\t")}\n`

/**
 * One line a record, with tabs between the cells, for `cut` and `awk`. Null is an empty cell, and a list is JSON. It
 * escapes `\t`, `\n`, `\r` and `\\`, and nothing else.
 *
 * @example
 * ```ts
 * const pods = Command.make("pods", {}, () => Output.print([{ id: 1, state: "ok" }])).pipe(
 *   withFormat({ extra: [Output.tsv] })
 * )
 * const { stdout } = await Effect.runPromise(Testing.run(pods, ["--format", "tsv"]))
 * stdout // => "id\tstate\n1\tok\n"
 * ```
 * @see docs/results.md
 * @category formats
 */
export const tsv: Printer = { name: "tsv", header: tsvLine, row: tsvLine }
