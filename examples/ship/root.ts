import { Command, Flag } from "effect-halyard"

/** In a file of its own, so that subcommands can import it and read its values. */
export const root = Command.make("ship", {
  region: Flag.string("region").pipe(
    Flag.withAlias("r"),
    Flag.withDefault("eu"),
    Flag.withDescription("Where to work")
  ),
  verbose: Flag.count("verbose").pipe(Flag.withAlias("v"), Flag.withDescription("Say more"))
})
