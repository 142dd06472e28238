import * as Fiber from "effect/Fiber"
import * as Effect from "#seam/Effect"
import type { Scope } from "#seam/Scope"

/** A descendant may hold a child's pipe open for ever. The wait is many short ones, so that a busy process still reads. */
const aWhile = Effect.forEach(Array.from({ length: 50 }), () => Effect.sleep(20))

/** Copies a child's output in the background. Gives the effect that waits for the rest of it, once the child has ended. */
export const draining = (
  copying: Effect.Effect<unknown, unknown>
): Effect.Effect<Effect.Effect<unknown>, never, Scope> =>
  Effect.map(Effect.forkScoped(Effect.interruptible(copying)), (fiber) => Effect.raceFirst(Fiber.await(fiber), aWhile))
