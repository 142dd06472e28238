/** The `help` command. */

import * as Effect from "#seam/Effect"
import * as Command from "../Command.js"
import * as Help from "../Help.js"
import { commandPath, pathBeside } from "./commandPath.js"
import { listedLast } from "./heading.js"

/** Adds `help [command...]`, which shows the help of a command at any depth. */
export const withHelpCommand = (): Command.Extension =>
  Command.withSubcommands([
    Command.make("help", { names: commandPath("help", "The command to show help for") }).pipe(
      Command.withDescription("Show help for a command"),
      Command.withHandler(({ names }) => Effect.flatMap(pathBeside(1, names), Help.show)),
      listedLast,
      Command.standalone
    )
  ])
