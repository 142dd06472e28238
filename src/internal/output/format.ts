/** The output format of a run. */
import * as Context from "effect/Context"

/** How `Output.print` writes data. */
export type Format = "text" | "json" | "yaml"

export class CurrentFormat extends Context.Reference<CurrentFormat>()("effect-halyard/Format", {
  defaultValue: (): Format => "text"
}) {}
