// `@effect/vitest` 4 needs a newer Node and vitest than this suite runs on. `npm run test:installs` uses the real one.
import * as Effect from "effect/Effect"
import * as Layer from "effect/Layer"
import * as TestClock from "effect/testing/TestClock"
import * as TestConsole from "effect/testing/TestConsole"
import { it as plain } from "vitest"

export { describe, expect } from "vitest"

const under = (layer) => (name, test) =>
  plain(name, () => Effect.runPromise(Effect.provide(Effect.scoped(Effect.suspend(test)), layer)))

export const it = { effect: under(Layer.merge(TestClock.layer(), TestConsole.layer)), live: under(Layer.empty) }
