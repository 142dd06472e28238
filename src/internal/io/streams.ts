/** The standard streams as Effect streams. Loaded on first use. */

import * as Sink from "effect/Sink"
import * as Effect from "#seam/Effect"
import * as Stream from "#seam/Stream"
import { readLines } from "./read.js"
import { Stdio } from "./services.js"

export const stdin: Stream.Stream<Uint8Array, never, Stdio> = Stream.until(Effect.flatMap(Stdio, (io) => io.stdin.read))

/** Milliseconds that a batch of lines may keep its consumer busy for. Signals get through only between two reads. */
const longestBatch = 10

export const lines: Stream.Stream<string, never, Stdio> = Stream.suspend(() => {
  let size = 1
  let lastRead = 0
  const next = Effect.flatMap(Stdio, ({ stdin }) => {
    size = Date.now() - lastRead > longestBatch ? Math.ceil(size / 4) : Math.min(size * 2, 4096)
    return Effect.map(readLines(stdin, size), (batch) => {
      lastRead = Date.now()
      return batch
    })
  })
  return Stream.flattenIterable(Stream.until(next))
})

export const stdout: Sink.Sink<void, string | Uint8Array, never, never, Stdio> = Sink.unwrap(
  Effect.map(Stdio, (io) => Sink.forEach(io.stdout.write))
)
