/** The standard streams as Effect streams. Loaded on first use. */

import * as Sink from "effect/Sink"
import * as Effect from "#seam/Effect"
import * as Stream from "#seam/Stream"
import { readLines } from "./read.js"
import { Stdio } from "./services.js"

export const stdin: Stream.Stream<Uint8Array, never, Stdio> = Stream.until(Effect.flatMap(Stdio, (io) => io.stdin.read))

export const lines: Stream.Stream<string, never, Stdio> = Stream.flattenIterable(
  Stream.until(Effect.flatMap(Stdio, (io) => readLines(io.stdin, "all")))
)

export const stdout: Sink.Sink<void, string | Uint8Array, never, never, Stdio> = Sink.unwrap(
  Effect.map(Stdio, (io) => Sink.forEach(io.stdout.write))
)
