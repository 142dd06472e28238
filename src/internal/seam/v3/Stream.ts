/** Effect 3's `Stream` under Effect 4's names. Only code that is loaded on first use imports it. */
import * as Channel from "effect/Channel"
import * as Chunk from "effect/Chunk"
import * as Effect from "effect/Effect"
import * as Option from "effect/Option"
import type { Scope } from "effect/Scope"
import * as Sink from "effect/Sink"
import * as Stream from "effect/Stream"

export * from "effect/Stream"
export { flattenIterables as flattenIterable, unwrapScoped as unwrap } from "effect/Stream"

/** Repeats an effect until it gives undefined. */
export const until = <A, E, R>(next: Effect.Effect<A | undefined, E, R>): Stream.Stream<A, E, R> =>
  Stream.repeatEffectOption(
    Effect.flatMap(Effect.asSomeError(next), (value) =>
      value === undefined ? Effect.fail(Option.none()) : Effect.succeed(value)
    )
  )

/** What a listener is told, for as long as the scope that registered it lasts. */
export const fromListener = <A, E>(
  register: (emit: (value: A) => void) => Effect.Effect<unknown, E, Scope>
): Stream.Stream<A, E> => Stream.asyncPush((emit) => register((value) => emit.single(value)))

/** It pulls. Under `runForEachChunk`, every chunk stays in memory until a full collection. */
export const runForEachArray = <A, E, R, E2, R2>(
  self: Stream.Stream<A, E, R>,
  f: (values: ReadonlyArray<A>) => Effect.Effect<unknown, E2, R2>
): Effect.Effect<void, E | E2, R | R2> =>
  Effect.scopedWith((scope) =>
    Effect.flatMap(Channel.toPullIn(Stream.toChannel(self), scope), (pull) => {
      const rest: Effect.Effect<void, E | E2, R | R2> = Effect.flatMap(pull, (next) =>
        next._tag === "Left" ? Effect.void : Effect.flatMap(f(Chunk.toReadonlyArray(next.right)), () => rest)
      )
      return rest
    })
  )

export const sinkForEachArray = <A, E, R>(
  f: (values: ReadonlyArray<A>) => Effect.Effect<unknown, E, R>
): Sink.Sink<void, A, never, E, R> => Sink.forEachChunk((chunk) => f(Chunk.toReadonlyArray(chunk)))
