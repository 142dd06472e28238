/** Prints a stream's records as they come. Loaded on first use. */

import * as Effect from "#seam/Effect"
import * as Stream from "#seam/Stream"
import { type Env, Stdio } from "../io/services.js"
import { currentWriter, type Options } from "./print.js"

/** Records that came together go out in one write, up to this many. */
const largestBatch = 256

type Batch = ReadonlyArray<unknown>

/**
 * `prepare` makes data of the first values, at least of one. With `lineOf`, that data only proves them sound, and their
 * lines are printed instead.
 */
export const printAll = <E, R>(
  stream: Stream.Stream<unknown, E, R>,
  options: Options,
  prepare: (values: Batch) => Effect.Effect<Batch, E, R> = Effect.succeed,
  lineOf?: (value: unknown) => string
): Effect.Effect<void, E, R | Stdio | Env> =>
  Effect.gen(function* () {
    const { stdout } = yield* Stdio
    const textOf = yield* (yield* currentWriter).many(options)
    // A header that is known comes before the first record, and without one too.
    if (options.header !== undefined) yield* stdout.write(yield* textOf([]))
    // No generator function is made for a chunk: V8 would keep it, and its records, until a full collection.
    const printFrom = (all: Batch, start: number): Effect.Effect<void, E, R | Stdio | Env> => {
      const values = all.slice(start, start + largestBatch)
      if (values.length === 0) return Effect.void
      return Effect.flatMap(prepare(values), (data) => {
        const text = lineOf ? Effect.succeed(values.slice(0, data.length).map(lineOf).join("")) : textOf(data)
        return Effect.flatMap(Effect.flatMap(text, stdout.write), () => printFrom(all, start + data.length))
      })
    }
    yield* Stream.runForEachArray(stream, (all) => printFrom(all, 0))
  })
