/** Keeps an import, which is real I/O, from costing a run any of a `TestClock`'s time. */
import * as Clock from "#seam/Clock"
import * as Effect from "#seam/Effect"

/**
 * `TestClock.adjust` does not wait for a promise. So the time that it adds during the import is taken back, and added
 * again once the run goes on.
 */
export const outsideTestTime = <A>(load: () => Promise<A>): Effect.Effect<A> =>
  Effect.gen(function* () {
    const now = yield* Clock.reader
    const shift = yield* Clock.shifter
    const before = now()
    const loaded = yield* Effect.promise(load)
    if (shift === undefined) return loaded
    yield* shift(0) // waits for an `adjust` that is under way
    const passed = now() - before
    if (passed > 0 && Number.isFinite(passed)) {
      yield* shift(-passed)
      yield* Effect.forkDetach(shift(passed))
    }
    return loaded
  })
