/** Only code that is loaded on first use imports this. */
import * as Cause from "effect/Cause"
import * as Effect from "effect/Effect"
import * as Queue from "effect/Queue"
import type { Scope } from "effect/Scope"
import * as Stream from "effect/Stream"

export { forEachArray as sinkForEachArray } from "effect/Sink"
export * from "effect/Stream"

/** Repeats an effect until it gives undefined. */
export const until = <A, E, R>(next: Effect.Effect<A | undefined, E, R>): Stream.Stream<A, E, R> =>
  Stream.fromEffectRepeat(Effect.flatMap(next, (value) => (value === undefined ? Cause.done() : Effect.succeed(value))))

/** What a listener is told, for as long as the scope that registered it lasts. */
export const fromListener = <A, E>(
  register: (emit: (value: A) => void) => Effect.Effect<unknown, E, Scope>
): Stream.Stream<A, E> => Stream.callback<A, E>((queue) => register((value) => Queue.offerUnsafe(queue, value)))
