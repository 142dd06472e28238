import * as Effect from "effect/Effect"
import type { TestClock } from "effect/testing/TestClock"

/** A function that reads the fiber's clock, in milliseconds, from outside the runtime. */
export const reader: Effect.Effect<() => number> = Effect.clockWith((clock) =>
  Effect.succeed(() => clock.currentTimeMillisUnsafe())
)

/** Moves a `TestClock` forwards or back; undefined for any other clock. */
export const shifter: Effect.Effect<((millis: number) => Effect.Effect<void>) | undefined> = Effect.clockWith((clock) =>
  Effect.succeed((clock as Partial<TestClock>).adjust)
)
