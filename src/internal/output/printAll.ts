/** Prints a stream's records as they come. Loaded on first use. */

import * as Effect from "#seam/Effect"
import * as Stream from "#seam/Stream"
import { type Env, Stdio } from "../io/services.js"
import type { Column } from "./columns.js"
import { toData } from "./data.js"
import { CurrentFormat } from "./format.js"
import { joinLines, jsonText, reducer, textModule, textSetting, yamlModule } from "./print.js"

/** Records that came together go out in one write, up to this many. */
const largestBatch = 256

const batchWriter = (
  columns: ReadonlyArray<Column> | undefined
): Effect.Effect<(values: ReadonlyArray<unknown>) => string, never, Stdio | Env> =>
  Effect.gen(function* () {
    const format = yield* CurrentFormat
    const reduce = yield* reducer
    if (format === "json") return (values) => values.map((value) => jsonText(reduce(value))).join("")
    if (format === "yaml") {
      const { markedDocument } = yield* yamlModule
      const { stdout } = yield* Stdio
      return (values) => values.map((value) => markedDocument(stdout, reduce(value))).join("")
    }
    const linesOf = (yield* textModule).listWriter(yield* textSetting(columns))
    return (values) => joinLines(linesOf(values.map(toData)))
  })

export const printAll = <E, R>(
  stream: Stream.Stream<unknown, E, R>,
  columns: ReadonlyArray<Column> | undefined
): Effect.Effect<void, E, R | Stdio | Env> =>
  Effect.flatMap(Effect.zip(Stdio, batchWriter(columns)), ([{ stdout }, textOf]) =>
    Stream.runForEachArray(stream, (values) =>
      Effect.gen(function* () {
        for (let start = 0; start < values.length; start += largestBatch)
          yield* stdout.write(textOf(values.slice(start, start + largestBatch)))
      })
    )
  )
