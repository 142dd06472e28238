/** The standard streams as Effect streams. Loaded on first use. */
import * as Effect from "effect/Effect"
import * as Option from "effect/Option"
import * as Sink from "effect/Sink"
import * as Stream from "effect/Stream"
import { readLines } from "./read.js"
import { Stdio } from "./services.js"

const until = <A>(next: Effect.Effect<A | undefined, never, Stdio>): Stream.Stream<A, never, Stdio> =>
  Stream.repeatEffectOption(
    Effect.flatMap(next, (value) => (value === undefined ? Effect.fail(Option.none()) : Effect.succeed(value)))
  )

export const stdin: Stream.Stream<Uint8Array, never, Stdio> = until(Effect.flatMap(Stdio, (io) => io.stdin.read))

export const lines: Stream.Stream<string, never, Stdio> = Stream.flattenIterables(
  until(Effect.flatMap(Stdio, (io) => readLines(io.stdin, "all")))
)

export const stdout: Sink.Sink<void, string | Uint8Array, never, never, Stdio> = Sink.unwrap(
  Effect.map(Stdio, (io) => Sink.forEach(io.stdout.write))
)
