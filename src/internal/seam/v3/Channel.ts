/**
 * A Stream or Sink that an effect makes when it first runs. Importing `effect/Stream` adds a quarter to a program's
 * start-up, and even `Stream.unwrap` needs it, so the one channel instruction that `unwrap` would build is written out
 * here. It follows the layout of Effect 3's channels, which the tests of `Stdio` exercise.
 */
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import type { Sink } from "effect/Sink"
import type { Stream } from "effect/Stream"
import { pipe } from "../pipe.js"

const deferred = <T>(module: "Stream" | "Sink", make: Effect.Effect<T, never, unknown>): T => {
  const onSuccess = (made: T): unknown => (made as { channel: unknown }).channel
  const onExit = (exit: Exit.Exit<T>): unknown => Exit.match(exit, { onSuccess, onFailure: Effect.failCause })
  const channel = {
    [Symbol.for("effect/Channel")]: {},
    _tag: "Fold",
    channel: make,
    k: { _tag: "ContinuationK", onSuccess, onHalt: Effect.failCause, onExit },
    pipe
  }
  return { [Symbol.for(`effect/${module}`)]: {}, channel, pipe } as T
}

export const deferredStream = <A, E, R>(make: Effect.Effect<Stream<A, E, R>>): Stream<A, E, R> =>
  deferred("Stream", make)

export const deferredSink = <A, In, L, E, R>(make: Effect.Effect<Sink<A, In, L, E, R>>): Sink<A, In, L, E, R> =>
  deferred("Sink", make)
