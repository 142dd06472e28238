/** The output format of a run. */
import * as Context from "#seam/Context"

/**
 * The names of the built-in formats.
 *
 * @example Flag.choice("output", Output.formats)
 */
export const formats = ["text", "json", "yaml"] as const

/** How `Output.print` writes data. */
export type Format = (typeof formats)[number]

export const CurrentFormat = Context.Reference("effect-halyard/Format", {
  defaultValue: (): Format => "text"
})
