/** The `--no-input` flag. */
import * as Layer from "#seam/Layer"
import * as Command from "../Command.js"
import * as Flag from "../Flag.js"
import * as Prompt from "../Prompt.js"

/**
 * Adds a global `--no-input`, which under `Env.prefix("APP")` also reads `APP_NO_INPUT`. Every prompt and editor then
 * fails at once with 2, and nothing is paged. The flag never means yes, and never takes a prompt's default.
 *
 * @example
 * ```ts
 * const create = Command.make("create", {}, () => Prompt.text({ message: "Name" })).pipe(withNoInput())
 * // $ create --no-input
 * // error: no answer to "Name": input is turned off, as by --no-input
 * // exit 2
 * ```
 * @see docs/scripting.md
 * @category flags
 */
export const withNoInput = (): Command.Extension =>
  Command.withGlobalFlag(
    Flag.boolean("no-input").pipe(Flag.withDescription("Fail instead of asking a question")),
    (isOn) => (isOn ? Prompt.layerNoInput : Layer.empty),
    { outermost: true, prefixed: true }
  )
