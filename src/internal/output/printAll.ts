/** Prints a stream's records as they come. Loaded on first use. */

import * as Effect from "#seam/Effect"
import * as Stream from "#seam/Stream"
import { type Env, Stdio } from "../io/services.js"
import { currentWriter, type Options } from "./print.js"

/** Records that came together go out in one write, up to this many. */
const largestBatch = 256

export const printAll = <E, R>(
  stream: Stream.Stream<unknown, E, R>,
  options: Options
): Effect.Effect<void, E, R | Stdio | Env> =>
  Effect.gen(function* () {
    const { stdout } = yield* Stdio
    const textOf = yield* (yield* currentWriter).many(options)
    yield* Stream.runForEachArray(stream, (values) =>
      Effect.gen(function* () {
        for (let start = 0; start < values.length; start += largestBatch)
          yield* stdout.write(textOf(values.slice(start, start + largestBatch)))
      })
    )
  })
