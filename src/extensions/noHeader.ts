/** The `--no-header` flag. */
import * as Layer from "#seam/Layer"
import * as Command from "../Command.js"
import * as Flag from "../Flag.js"
import * as Output from "../Output.js"

/**
 * Adds a global `--no-header`, which drops the heading of a table, CSV or TSV.
 *
 * @example
 * ```ts
 * const pods = Command.make("pods", {}, () => Output.print([{ id: 1, state: "ok" }])).pipe(withNoHeader())
 * // $ pods --no-header
 * // 1  ok
 * ```
 * @see docs/results.md
 * @category flags
 */
export const withNoHeader = (): Command.Extension =>
  Command.withGlobalFlag(
    Flag.boolean("no-header").pipe(Flag.withDescription("Print no heading above the rows")),
    (isOn) => (isOn ? Output.layerNoHeader : Layer.empty),
    { outermost: true }
  )
