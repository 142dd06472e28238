/** The services that the load phase provides, and the markers with which the compiler tracks them. */

import * as Context from "#seam/Context"
import type { Run } from "../chain/found.js"
import type { Loaded } from "../load/load.js"
import type { RunState } from "./state.js"

/** A run with its loaded values, which only Halyard's own functions read. */
export interface LoadedRun {
  /** @internal */
  readonly run: Run
  /** @internal The commands that were loaded, outermost first. */
  readonly levels: ReadonlyArray<Loaded>
  /** @internal Where `Cli.execute` goes on from. */
  readonly state: RunState
}

/** The requirement of an effect that asks about the running command. Loading provides it. */
export class Invocation extends Context.Service<Invocation, LoadedRun>()("effect-halyard/Invocation") {}

/** The tag of the config store. Loading provides it. */
export class Config extends Context.Service<Config, LoadedRun>()("effect-halyard/Config") {}

/** @internal */
export const invocationOf = (state: RunState, run: Run = state.run): Context.Context<Invocation | Config> => {
  const loaded = { run, levels: state.loaded, state }
  return Context.add(Context.make(Invocation, loaded), Config, loaded)
}

/** The requirement of `Command.input(parent)`. Placing the command under that parent meets it. */
export interface Parent<out Name extends string, in Input> {
  readonly "~parent": Name
  readonly "~input": (input: Input) => void
}

/** A service that is needed before `Command.provide` runs, and so must come from outside the command tree. */
export interface Outer<out Service> {
  readonly "~outer": Service
}
