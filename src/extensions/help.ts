/** The `help` command. */

import * as Effect from "#seam/Effect"
import * as Command from "../Command.js"
import * as Help from "../Help.js"
import { commandPath, pathBeside } from "./commandPath.js"
import { listedLast } from "./heading.js"

/**
 * Adds `help [command...]`, which shows the help of a command at any depth.
 *
 * @example
 * ```ts
 * const deploy = Command.make("deploy").pipe(Command.withDescription("Deploy a service"))
 * const app = Command.make("app").pipe(Command.withSubcommands([deploy]), withHelpCommand())
 * // $ app help deploy
 * // Deploy a service
 * // ...
 * ```
 * @see docs/extensions.md
 * @category commands
 */
export const withHelpCommand = (): Command.Extension =>
  Command.withSubcommands([
    Command.make("help", { names: commandPath("help", "The command to show help for") }).pipe(
      Command.withDescription("Show help for a command"),
      Command.withHandler(({ names }) => Effect.flatMap(pathBeside(1, names), Help.show)),
      listedLast,
      Command.standalone
    )
  ])
