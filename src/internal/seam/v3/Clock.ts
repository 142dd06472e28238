import * as Effect from "effect/Effect"

/** A function that reads the fiber's clock, in milliseconds, from outside the runtime. */
export const reader: Effect.Effect<() => number> = Effect.map(
  Effect.clock,
  (clock) => () => clock.unsafeCurrentTimeMillis()
)
