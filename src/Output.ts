/** Results as text for people, or as JSON, YAML, CSV or TSV for programs. `withFormat()` lets the user choose. */

import type { Stream } from "effect/Stream"
import * as Context from "#seam/Context"
import * as Effect from "#seam/Effect"
import * as Layer from "#seam/Layer"
import type { Column } from "./internal/describe/columns.js"
import { onDemand } from "./internal/io/onDemand.js"
import type { Env, Stdio } from "./internal/io/services.js"
import { CurrentFormat, CurrentPrinter, type Format, ShowsHeader } from "./internal/output/format.js"
import type { Printer } from "./internal/output/printers.js"
import { sparingFinalizers } from "./internal/output/problems.js"

export type { Column } from "./internal/describe/columns.js"
export { type Format, formats } from "./internal/output/format.js"
export { type Cell, csv, type Printer, tsv } from "./internal/output/printers.js"

const printModule = onDemand("output/print", () => import("./internal/output/print.js"))
const printAllModule = onDemand("output/printAll", () => import("./internal/output/printAll.js"))
const pagerModule = onDemand("children/pager", () => import("./internal/children/pager.js"))
const tableModule = onDemand("output/table", () => import("./internal/output/table.js"))

/**
 * Prints data to stdout in the chosen format. As text, a list of records is a table and a record is a list of fields.
 * The option `text` is printed in place of that, and `columns` says which fields show as text, and how. The other
 * formats keep every field.
 *
 * - A duration, a date, a `BigDecimal` and a RegExp print as text: `1h30m`, ISO 8601, `123.45`, `/a+/g`.
 * - An `Option` prints as its value or null, a `Redacted` as `<redacted>`, and bytes as base64.
 * - In JSON a bigint is a string, which no reader rounds.
 * - A map is a record, or a list of `{ key, value }` if its keys are not text.
 *
 * @example
 * ```ts
 * const pods = Command.make("pods", {}, () => Output.print([{ name: "web", age: Duration.minutes(90) }]))
 * // $ pods
 * // NAME  AGE
 * // web   1h30m
 * ```
 * @see docs/results.md
 * @category printing
 */
export const print = (
  data: unknown,
  options?: { readonly text?: string; readonly columns?: ReadonlyArray<Column> }
): Effect.Effect<void, never, Stdio | Env> =>
  sparingFinalizers(
    Effect.flatMap(printModule, (output) => output.print(data, { text: options?.text, columns: options?.columns }))
  )

/**
 * Prints records as they come: a line of JSON each, a YAML document each, or a row of a table. It pulls no more from
 * the stream while the reader is behind. A table cannot know its later rows, so a column widens when a longer cell
 * comes.
 *
 * @example
 * ```ts
 * const events = Stream.make({ pod: "web", state: "up" }, { pod: "db", state: "down" })
 * const watch = Command.make("watch", {}, () => Output.printAll(events)).pipe(withFormat())
 * // $ watch --format json
 * // {"pod":"web","state":"up"}
 * // {"pod":"db","state":"down"}
 * ```
 * @see docs/results.md
 * @category printing
 */
export const printAll = <E, R>(
  records: Stream<unknown, E, R>,
  options?: { readonly columns?: ReadonlyArray<Column> }
): Effect.Effect<void, E, R | Stdio | Env> =>
  Effect.flatMap(printAllModule, (output) => output.printAll(records, { columns: options?.columns }))

/**
 * Shows a text in `PAGER`, or else `less`, where stdout is a terminal and the text does not fit on the screen.
 * Otherwise it prints the text, as it also does when `PAGER` is empty or the pager is missing or fails. Quitting the
 * pager early is no error.
 *
 * @example
 * ```ts
 * const show = Command.make("show", { text: Arg.fileText("file") }, ({ text }) => Output.page(text))
 * // file NEWS.md: Faster starts\n
 * // $ show NEWS.md
 * // Faster starts
 * ```
 * @see docs/children.md
 * @category printing
 */
export const page = (text: string): Effect.Effect<void, never, Stdio | Env> =>
  Effect.flatMap(pagerModule, (pager) => pager.page(text))

/**
 * The format that `--format` or `Output.layer` has chosen. It is `"text"` otherwise, and under a `Printer` such as CSV.
 *
 * @example
 * ```ts
 * const status = Command.make("status", {}, () =>
 *   Effect.flatMap(Output.format, (format) => Output.print(format === "text" ? "All is well." : { ok: true }))
 * ).pipe(withFormat())
 * // $ status
 * // All is well.
 * // $ status --format yaml
 * // ok: true
 * ```
 * @see docs/results.md
 * @category formats
 */
export const format: Effect.Effect<Format> = Effect.map(CurrentFormat, (current) => current)

/**
 * Chooses the format, by its name or as a `Printer`. Given to `Node.runMain` or by a global flag, `"json"` also makes
 * errors and warnings JSON.
 *
 * @example
 * ```ts
 * const dump = Command.make("dump", {}, () => Output.print({ port: 80 })).pipe(Command.provide(Output.layer("yaml")))
 * // $ dump
 * // port: 80
 * ```
 * @see docs/results.md
 * @category formats
 */
export const layer = (chosen: Format | Printer): Layer.Layer<never> => {
  const [name, printer] = typeof chosen === "string" ? [chosen, undefined] : (["text", chosen] as const)
  return Layer.succeedContext(Context.add(Context.make(CurrentFormat, name), CurrentPrinter, printer))
}

/**
 * Makes tables and printers leave out their heading, as `--no-header` does.
 *
 * @example
 * ```ts
 * const ids = Command.make("ids", {}, () => Effect.provide(Output.print([{ id: 7 }, { id: 8 }]), Output.layerNoHeader))
 * // $ ids
 * // 7
 * // 8
 * ```
 * @see docs/results.md
 * @category formats
 */
export const layerNoHeader: Layer.Layer<never> = Layer.succeed(ShowsHeader, false)

/**
 * Lines up rows of cells in columns, by display width, and gives a line for each row. Cells may hold colour codes.
 *
 * @example
 * ```ts
 * const rows = [["eu", "Zürich"], ["asia", "東京"]]
 * await Effect.runPromise(Output.align(rows)) // => ["eu    Zürich", "asia  東京"]
 * ```
 * @see docs/extensions.md
 * @category printing
 */
export const align = (rows: ReadonlyArray<ReadonlyArray<string>>): Effect.Effect<ReadonlyArray<string>> =>
  Effect.map(tableModule, (table) => table.align(rows))
