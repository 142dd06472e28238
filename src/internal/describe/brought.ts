/**
 * The code that a combinator puts on its descriptor, for the run to call. Only the combinator imports it, so a bundle holds
 * none of what its program does not use. This file alone names types from the floors above.
 */
import type { applyConstraints } from "../chain/constraints.js"
import type { decoders } from "../chain/decoders.js"
import type { Found } from "../chain/found.js"
import type { Derivation } from "../derive/command.js"
import type { validate } from "../load/validate.js"
import type { confirmations } from "../run/confirm.js"
import type { runExitHooks } from "../run/exitHooks.js"
import type { fallbacks } from "../run/fallback.js"
import type { applyGlobals } from "../run/globals.js"
import type { resultModule } from "../run/result.js"
import type { Stage } from "../run/state.js"

/** What a parameter needs that is more than one plain value. */
export type Decoders = typeof decoders

export type Given = ReadonlyMap<object, Found | undefined>

export type ResultCode = typeof resultModule

export interface Brought {
  readonly applyConstraints?: typeof applyConstraints
  readonly applyGlobals?: typeof applyGlobals
  /** Of the chosen command. It runs before any layer is built. */
  readonly claimStdio?: Stage
  readonly confirmations?: typeof confirmations
  readonly derivation?: Derivation
  readonly fallbacks?: typeof fallbacks
  readonly runExitHooks?: typeof runExitHooks
  readonly validate?: typeof validate
}

/** The code, if any command on the path has brought it. */
export const broughtBy = <Name extends keyof Brought>(
  levels: ReadonlyArray<{ readonly spec: { readonly brought: Brought } }>,
  name: Name
): Brought[Name] | undefined => levels.find(({ spec }) => spec.brought[name])?.spec.brought[name]
