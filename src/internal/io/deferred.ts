/**
 * A Stream or Sink whose code is imported when it first runs. Importing `effect/Stream` adds a quarter to a
 * program's start-up, and even `Stream.unwrap` needs it, so the one channel instruction that `unwrap` would build is
 * written out here. It follows the layout of Effect 3's channels, which the tests of `Stdio` exercise.
 */
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import { pipeArguments } from "effect/Pipeable"
import type { Sink } from "effect/Sink"
import type { Stream } from "effect/Stream"

function pipe(this: unknown): unknown {
  // biome-ignore lint/complexity/noArguments: pipeArguments takes the arguments object
  return pipeArguments(this, arguments)
}

const deferred = <T>(module: "Stream" | "Sink", load: () => Promise<T>): T => {
  const onSuccess = (loaded: T): unknown => (loaded as { channel: unknown }).channel
  const onExit = (exit: Exit.Exit<T>): unknown => Exit.match(exit, { onSuccess, onFailure: Effect.failCause })
  const channel = {
    [Symbol.for("effect/Channel")]: {},
    _tag: "Fold",
    channel: Effect.promise(load),
    k: { _tag: "ContinuationK", onSuccess, onHalt: Effect.failCause, onExit },
    pipe
  }
  return { [Symbol.for(`effect/${module}`)]: {}, channel, pipe } as T
}

export const deferredStream = <A, E, R>(load: () => Promise<Stream<A, E, R>>): Stream<A, E, R> =>
  deferred("Stream", load)

export const deferredSink = <A, In, L, E, R>(load: () => Promise<Sink<A, In, L, E, R>>): Sink<A, In, L, E, R> =>
  deferred("Sink", load)
