// An extension of ship's own, made as the built-in ones are.
import * as Context from "effect/Context"
import * as Layer from "effect/Layer"
import { Command, Flag } from "effect-halyard"

export class DryRun extends Context.Reference<DryRun>()("ship/DryRun", { defaultValue: () => false }) {}

/** Adds `--dry-run` at every depth. */
export const withDryRun = (): Command.Extension =>
  Command.withGlobalFlag(
    Flag.boolean("dry-run").pipe(Flag.withAlias("n"), Flag.withDescription("Save nothing")),
    (on) => Layer.succeed(DryRun, on)
  )
