/** Results as text for people, or as JSON or YAML for programs. `withFormat()` lets the user choose. */

import type { Stream } from "effect/Stream"
import * as Effect from "#seam/Effect"
import * as Layer from "#seam/Layer"
import { onDemand } from "./internal/io/onDemand.js"
import type { Env, Stdio } from "./internal/io/services.js"
import type { Column } from "./internal/output/columns.js"
import { CurrentFormat, type Format } from "./internal/output/format.js"
import { sparingFinalizers } from "./internal/output/problems.js"

export type { Column } from "./internal/output/columns.js"
export { type Format, formats } from "./internal/output/format.js"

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
  sparingFinalizers(Effect.flatMap(printModule, (output) => output.print(data, options ?? {})))

/**
 * Prints records as they come: a line of JSON each, a YAML document each, or a row of a table. It pulls no more from
 * the stream while the reader is behind.
 */
export const printAll = <E, R>(
  records: Stream<unknown, E, R>,
  options?: { readonly columns?: ReadonlyArray<Column> }
): Effect.Effect<void, E, R | Stdio | Env> =>
  Effect.flatMap(printAllModule, (output) => output.printAll(records, options ?? {}))

/** Prints a text to stdout, through the user's pager where that is a terminal and the text is longer than it. */
export const page = (text: string): Effect.Effect<void, never, Stdio | Env> =>
  Effect.flatMap(pagerModule, (pager) => pager.page(text))

/** The chosen format; text unless something has chosen another. */
export const format: Effect.Effect<Format> = Effect.map(CurrentFormat, (current) => current)

/** Chooses the format. Under `json`, errors and warnings are JSON too. */
export const layer = (chosen: Format): Layer.Layer<never> => Layer.succeed(CurrentFormat, chosen)

/** Lines up rows of cells in columns, by display width. Cells may be painted. */
export const align = (rows: ReadonlyArray<ReadonlyArray<string>>): Effect.Effect<ReadonlyArray<string>> =>
  Effect.map(tableModule, (table) => table.align(rows))
