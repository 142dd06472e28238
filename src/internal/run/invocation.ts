/** The services that the load phase provides, and the markers with which the compiler tracks them. */

import * as Context from "#seam/Context"
import type { Run } from "../chain/found.js"
import type { Task } from "../describe/command.js"
import type { Loaded } from "../load/load.js"
import { brand } from "../seam/copies.js"

/** A run with its loaded values, which only Halyard's own functions read. */
export interface LoadedRun {
  /** @internal */
  readonly run: Run
  /** @internal The commands that were loaded, outermost first. */
  readonly levels: ReadonlyArray<Loaded>
  /** @internal What `Cli.execute` runs if the fallback declines. */
  readonly otherwise?: Task
}

/** Raised as a defect by `Command.decline`, so that it passes through the author's error handling. */
export class Decline extends Error {}
brand(Decline, "Decline")

/** The requirement of an effect that asks about the running command. Loading provides it. */
export class Invocation extends Context.Service<Invocation, LoadedRun>()("effect-halyard/Invocation") {}

/** The tag of the config store. Loading provides it. */
export class Config extends Context.Service<Config, LoadedRun>()("effect-halyard/Config") {}

/** The requirement of `Command.input(parent)`. Placing the command under that parent meets it. */
export interface Parent<out Name extends string, in Input> {
  readonly "~parent": Name
  readonly "~input": (input: Input) => void
}

/** A service that is needed before `Command.provide` runs, and so must come from outside the command tree. */
export interface Outer<out Service> {
  readonly "~outer": Service
}
