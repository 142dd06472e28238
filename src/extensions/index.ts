/** Opt-in features. Each is a function from command to command, written on the public API alone. */
export { withConfigCommands } from "./config/commands.js"
export { withFormat } from "./format.js"
export { withHelpCommand } from "./help.js"
export { type VersionInfo, withVersion } from "./version.js"
