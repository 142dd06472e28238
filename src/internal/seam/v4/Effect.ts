import type { Context } from "effect/Context"
import * as Effect from "effect/Effect"
import type { Layer } from "effect/Layer"

export * from "effect/Effect"

/** As `contextWith`, for services that may be missing. */
export const withContext = <A, E, R>(f: (context: Context<never>) => Effect.Effect<A, E, R>): Effect.Effect<A, E, R> =>
  Effect.withFiber((fiber) => f(fiber.context))

/** Builds the layer anew. A plain `provide` would share it with a run around or beside this one. */
export const provideFresh = <A, E, R, Out, E2, In>(
  self: Effect.Effect<A, E, R>,
  layer: Layer<Out, E2, In>
): Effect.Effect<A, E | E2, In | Exclude<R, Out>> => Effect.provide(self, layer, { local: true })

export const isInterruptible: Effect.Effect<boolean> = Effect.withFiber((fiber) =>
  Effect.succeed(Reflect.get(fiber, "interruptible") !== false)
)
