/**
 * A Stream or Sink that an effect makes when it first runs, without the import of `effect/Stream`, which would slow
 * every start. It follows the layout of Effect 4's channels and sinks, which the tests of `Stdio` exercise.
 */
import * as Effect from "effect/Effect"
import type { Sink } from "effect/Sink"
import type { Stream } from "effect/Stream"
import { pipe } from "../pipe.js"

interface Transformer {
  readonly transform: (upstream: unknown, scope: unknown) => Effect.Effect<unknown, unknown, unknown>
}

const deferred = <T>(module: "Channel" | "Sink", make: Effect.Effect<unknown>): T => {
  const transform: Transformer["transform"] = (upstream, scope) =>
    Effect.flatMap(make, (made) => (made as Transformer).transform(upstream, scope))
  return { [`~effect/${module}`]: {}, transform, pipe } as T
}

export const deferredStream = <A, E, R>(make: Effect.Effect<Stream<A, E, R>>): Stream<A, E, R> => {
  const channel = Effect.map(make, (stream) => stream.channel)
  return { "~effect/Stream": {}, channel: deferred("Channel", channel), pipe } as Stream<A, E, R>
}

export const deferredSink = <A, In, L, E, R>(make: Effect.Effect<Sink<A, In, L, E, R>>): Sink<A, In, L, E, R> =>
  deferred("Sink", make)
