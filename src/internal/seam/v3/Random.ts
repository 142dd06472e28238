import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import * as Random from "effect/Random"
import type { Scope } from "effect/Scope"

/** For a layer, which must add the context that this gives to its own. */
export const seededScoped = (seed: number | string): Effect.Effect<Context.Context<never>, never, Scope> =>
  Effect.as(Effect.withRandomScoped(Random.make(seed)), Context.empty())
