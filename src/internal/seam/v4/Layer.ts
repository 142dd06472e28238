import type { Context } from "effect/Context"
import { type Effect, suspend } from "effect/Effect"
import { buildWithMemoMap, type Layer, makeMemoMapUnsafe } from "effect/Layer"
import type { Scope } from "effect/Scope"

export * from "effect/Layer"

/** Builds the layer anew. A plain `build` would share it with a run around or beside this one. */
export const buildFresh = <Out, E, In>(layer: Layer<Out, E, In>, scope: Scope): Effect<Context<Out>, E, In> =>
  suspend(() => buildWithMemoMap(layer, makeMemoMapUnsafe(), scope))
