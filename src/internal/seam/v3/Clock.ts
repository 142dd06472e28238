import * as Effect from "effect/Effect"

/** A function that reads the fiber's clock, in milliseconds, from outside the runtime. */
export const reader: Effect.Effect<() => number> = Effect.map(
  Effect.clock,
  (clock) => () => clock.unsafeCurrentTimeMillis()
)

/** Moves a `TestClock` forwards or back; undefined for any other clock. Its own `adjust` takes no negative time. */
export const shifter: Effect.Effect<((millis: number) => Effect.Effect<void>) | undefined> = Effect.map(
  Effect.clock,
  (clock) => {
    const test = clock as { run?(step: (now: number) => number): Effect.Effect<void> }
    return test.run && ((millis) => test.run?.((now) => now + millis) ?? Effect.void)
  }
)
