/** Opt-in features. Each is a function from command to command, written on the public API alone. */
export { withCompletion } from "./completion/command.js"
export { withConfigCommands } from "./config/commands.js"
export { withDocs } from "./docs/commands.js"
export type { DocsOptions } from "./docs/man.js"
export { withFormat } from "./format.js"
export { withHelpCommand } from "./help.js"
export { type VersionInfo, withVersion } from "./version.js"
