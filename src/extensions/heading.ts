import * as Command from "../Command.js"

/** Lists an extension's command after the author's. */
export const listedLast: Command.Extension = Command.withGroup("More commands")
