/** Results as text for people, or as JSON or YAML for programs. `withFormat()` lets the user choose. */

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
 * Prints data to stdout in the chosen format. As text, a list of records is a table and a record is a list of
 * fields, unless `text` is given to print instead. `columns` says which fields show as text, and how.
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
 * the stream while the reader is behind.
 */
export const printAll = <E, R>(
  records: Stream<unknown, E, R>,
  options?: { readonly columns?: ReadonlyArray<Column> }
): Effect.Effect<void, E, R | Stdio | Env> =>
  Effect.flatMap(printAllModule, (output) => output.printAll(records, { columns: options?.columns }))

/** Prints a text to stdout, through the user's pager where that is a terminal and the text is longer than it. */
export const page = (text: string): Effect.Effect<void, never, Stdio | Env> =>
  Effect.flatMap(pagerModule, (pager) => pager.page(text))

/** The chosen format; text unless something has chosen another. */
export const format: Effect.Effect<Format> = Effect.map(CurrentFormat, (current) => current)

/** Chooses the format. Under `json`, errors and warnings are JSON too. Under a `Printer`, `format` gives text. */
export const layer = (chosen: Format | Printer): Layer.Layer<never> => {
  const [name, printer] = typeof chosen === "string" ? [chosen, undefined] : (["text", chosen] as const)
  return Layer.succeedContext(Context.add(Context.make(CurrentFormat, name), CurrentPrinter, printer))
}

/**
 * Tables and printers leave out their heading.
 *
 * @example Effect.provide(Output.print([{ id: 7 }]), Output.layerNoHeader)
 */
export const layerNoHeader: Layer.Layer<never> = Layer.succeed(ShowsHeader, false)

/** Lines up rows of cells in columns, by display width. Cells may be painted. */
export const align = (rows: ReadonlyArray<ReadonlyArray<string>>): Effect.Effect<ReadonlyArray<string>> =>
  Effect.map(tableModule, (table) => table.align(rows))
