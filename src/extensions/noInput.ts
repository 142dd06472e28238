/** The `--no-input` flag. */
import * as Layer from "#seam/Layer"
import * as Command from "../Command.js"
import * as Flag from "../Flag.js"
import * as Prompt from "../Prompt.js"

/** Adds a global `--no-input`, also read from the prefixed variable. Every prompt and editor then fails, and nothing is paged. */
export const withNoInput = (): Command.Extension =>
  Command.withGlobalFlag(
    Flag.boolean("no-input").pipe(Flag.withDescription("Fail instead of asking a question")),
    (isOn) => (isOn ? Prompt.layerNoInput : Layer.empty),
    { outermost: true, prefixed: true }
  )
