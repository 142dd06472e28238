// An extension of ship's own, made as the built-in ones are.

import * as Layer from "effect/Layer"
import { Command, Flag } from "effect-halyard"

import { DryRun } from "./services.js"

/** Adds `--dry-run` to a command and all below it. Only those that heed it should have it. */
export const withDryRun = (): Command.Extension =>
  Command.withGlobalFlag(
    Flag.boolean("dry-run").pipe(Flag.withAlias("n"), Flag.withDescription("Save nothing")),
    (on) => Layer.succeed(DryRun, on)
  )
