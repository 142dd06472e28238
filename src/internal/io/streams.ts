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

/** Characters after which texts that came together are no longer joined. */
const longestJoin = 64 * 1024

/** Joins the texts that stand side by side, since each write is a call to the system. */
const joined = (pieces: ReadonlyArray<string | Uint8Array>): Array<string | Uint8Array> => {
  const result: Array<string | Uint8Array> = []
  for (const piece of pieces) {
    const last = result.at(-1)
    if (typeof piece === "string" && typeof last === "string" && last.length < longestJoin)
      result[result.length - 1] = last + piece
    else result.push(piece)
  }
  return result
}

export const stdout: Sink.Sink<void, string | Uint8Array, never, never, Stdio> = Sink.unwrap(
  Effect.map(Stdio, ({ stdout }) =>
    Stream.sinkForEachArray((pieces: ReadonlyArray<string | Uint8Array>) =>
      Effect.forEach(joined(pieces), (data) => stdout.write(data), { discard: true })
    )
  )
)
