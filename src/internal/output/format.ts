/** The output format of a run. */
import * as Context from "#seam/Context"

/** How `Output.print` writes data. */
export type Format = "text" | "json" | "yaml"

export const CurrentFormat = Context.Reference("effect-halyard/Format", {
  defaultValue: (): Format => "text"
})
