/** Effect 3's `Effect` under Effect 4's names. */
import type { Context } from "effect/Context"
import * as Effect from "effect/Effect"
import type { Either } from "effect/Either"
import type { Layer } from "effect/Layer"
import { isOption } from "effect/Option"

export * from "effect/Effect"
export {
  async as callback,
  catchAll as catch,
  catchAllCause as catchCause,
  catchAllDefect as catchDefect,
  contextWithEffect as contextWith,
  either as result,
  fork as forkChild,
  forkDaemon as forkDetach,
  provide as provideContext,
  zipRight as andThen
} from "effect/Effect"

export type Success<T extends Effect.Effect<unknown, unknown, unknown>> = Effect.Effect.Success<T>
export type Error<T extends Effect.Effect<unknown, unknown, unknown>> = Effect.Effect.Error<T>
export type Services<T extends Effect.Effect<unknown, unknown, unknown>> = Effect.Effect.Context<T>

export const yieldNow: Effect.Effect<void> = Effect.yieldNow()

export const fromResult = <A, E>(result: Either<A, E>): Effect.Effect<A, E> => result

/** An `Option` is no Effect, as in Effect 4. */
export const isEffect = (value: unknown): value is Effect.Effect<unknown, unknown, unknown> =>
  Effect.isEffect(value) && !isOption(value)

/** As `contextWith`, in one step of the runtime. */
export const withContext = <A, E, R>(f: (context: Context<never>) => Effect.Effect<A, E, R>): Effect.Effect<A, E, R> =>
  Effect.withFiberRuntime((fiber) => f(fiber.currentContext))

/** Builds the layer anew, whatever has been built around it. */
export const provideFresh = <A, E, R, Out, E2, In>(
  self: Effect.Effect<A, E, R>,
  layer: Layer<Out, E2, In>
): Effect.Effect<A, E | E2, In | Exclude<R, Out>> => Effect.provide(self, layer)

export const isInterruptible: Effect.Effect<boolean> = Effect.checkInterruptible(Effect.succeed)

/** Both sides can be interrupted, as in Effect 4. Otherwise a race in a finalizer would wait for its loser for ever. */
export const raceFirst = <A, E, R, A2, E2, R2>(
  self: Effect.Effect<A, E, R>,
  that: Effect.Effect<A2, E2, R2>
): Effect.Effect<A | A2, E | E2, R | R2> => Effect.raceFirst(Effect.interruptible(self), Effect.interruptible(that))
