/** Prints data in the run's format. Loaded on first use. */

import * as Effect from "#seam/Effect"
import { CurrentFields } from "../describe/scriptFlags.js"
import { onDemand } from "../io/onDemand.js"
import { Env, Stdio } from "../io/services.js"
import { escapedJson } from "../text/escape.js"
import { wantsColor } from "../text/theme.js"
import { type Column, chosenColumns } from "./columns.js"
import { type Data, toData } from "./data.js"
import { picked } from "./fields.js"
import { CurrentFormat, type Format } from "./format.js"
import { lookOf } from "./look.js"
import type { Setting } from "./text.js"

const yamlModule = onDemand("output/yaml", () => import("./yaml.js"))
const textModule = onDemand("output/text", () => import("./text.js"))

const bigintAsText = (_key: string, value: unknown): unknown => (typeof value === "bigint" ? String(value) : value)

/** A bigint is a string, since most readers of JSON would round it as a number. */
const jsonText = (data: Data, indent?: number): string => {
  try {
    return `${escapedJson(data, undefined, indent)}\n`
  } catch {
    // Only a bigint gets here. A replacer would slow all other data down.
    return `${escapedJson(data, bigintAsText, indent)}\n`
  }
}

const joinLines = (lines: ReadonlyArray<string>): string => (lines.length === 0 ? "" : `${lines.join("\n")}\n`)

/** Reduces a value to what JSON and YAML show of it. */
const reducer: Effect.Effect<(value: unknown) => Data> = Effect.map(CurrentFields, (fields) =>
  fields === undefined ? toData : (value) => picked(toData(value), fields)
)

const textSetting = (columns: ReadonlyArray<Column> | undefined): Effect.Effect<Setting, never, Stdio | Env> =>
  Effect.map(Effect.all([Stdio, Env, lookOf("stdout"), CurrentFields]), ([{ stdout }, env, look, fields]) => ({
    look,
    hasColor: wantsColor(stdout.isTerminal, env.get),
    width: stdout.size?.columns,
    columns: chosenColumns(columns, fields)
  }))

export interface Options {
  readonly text?: string | undefined
  readonly columns?: ReadonlyArray<Column> | undefined
}

type Writing<A> = Effect.Effect<A, never, Stdio | Env>

interface FormatWriter {
  /** The text of one value. */
  readonly one: (value: unknown, options: Options) => Writing<string>
  /** Gives the function from a stream's next records to their text. */
  readonly many: (options: Options) => Writing<(values: ReadonlyArray<unknown>) => string>
}

const writers: Readonly<Record<Format, FormatWriter>> = {
  text: {
    one: (value, { text, columns }) =>
      Effect.gen(function* () {
        // The author's text cannot follow `--fields`.
        if (text !== undefined && (yield* CurrentFields) === undefined) return text === "" ? "" : `${text}\n`
        return joinLines((yield* textModule).textLines(toData(value), yield* textSetting(columns)))
      }),
    many: ({ columns }) =>
      Effect.gen(function* () {
        const linesOf = (yield* textModule).listWriter(yield* textSetting(columns))
        return (values) => joinLines(linesOf(values.map(toData)))
      })
  },
  json: {
    one: (value) => Effect.map(reducer, (reduce) => jsonText(reduce(value), 2)),
    many: () => Effect.map(reducer, (reduce) => (values) => values.map((value) => jsonText(reduce(value))).join(""))
  },
  yaml: {
    one: (value) =>
      Effect.gen(function* () {
        return (yield* yamlModule).nextDocument((yield* Stdio).stdout, (yield* reducer)(value))
      }),
    many: () =>
      Effect.gen(function* () {
        const { markedDocument } = yield* yamlModule
        const { stdout } = yield* Stdio
        const reduce = yield* reducer
        return (values) => values.map((value) => markedDocument(stdout, reduce(value))).join("")
      })
  }
}

export const currentWriter: Effect.Effect<FormatWriter> = Effect.map(CurrentFormat, (format) => writers[format])

export const print = (value: unknown, options: Options): Writing<void> =>
  Effect.gen(function* () {
    const text = yield* (yield* currentWriter).one(value, options)
    yield* (yield* Stdio).stdout.write(text)
  })
