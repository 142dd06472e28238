/** The output format of a run. */
import * as Context from "#seam/Context"
import type { Printer } from "./printers.js"

/**
 * The names of the built-in formats: `text`, `json` and `yaml`.
 *
 * @example
 * ```ts
 * const status = Command.make("status", { output: Flag.choice("output", Output.formats) }, ({ output }) =>
 *   Effect.provide(Output.print({ state: "ok" }), Output.layer(output))
 * )
 * // $ status --output yaml
 * // state: ok
 * ```
 * @see docs/results.md
 * @category formats
 */
export const formats = ["text", "json", "yaml"] as const

/** How `Output.print` writes data. */
export type Format = (typeof formats)[number]

export const CurrentFormat = Context.Reference("effect-halyard/Format", {
  defaultValue: (): Format => "text"
})

/** A format of rows, where one was chosen. `CurrentFormat` is then text. */
export const CurrentPrinter = Context.Reference("effect-halyard/Printer", {
  defaultValue: (): Printer | undefined => undefined
})

export const ShowsHeader = Context.Reference("effect-halyard/Header", { defaultValue: (): boolean => true })
