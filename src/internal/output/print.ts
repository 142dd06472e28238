/** Prints data in the run's format. Loaded on first use. */

import * as Effect from "#seam/Effect"
import { type Column, chosenColumns } from "../describe/columns.js"
import { CurrentFields } from "../describe/scriptFlags.js"
import { onDemand } from "../io/onDemand.js"
import { Env, Stdio } from "../io/services.js"
import { quote, withRawEscaped } from "../text/escape.js"
import { wantsColor } from "../text/theme.js"
import { type Data, eachToData, toData } from "./data.js"
import { picked } from "./fields.js"
import { CurrentFormat, CurrentPrinter, type Format, ShowsHeader } from "./format.js"
import { lookOf } from "./look.js"
import type { Printer } from "./printers.js"
import { warn } from "./problems.js"
import type { Header } from "./rows.js"
import type { Setting } from "./text.js"

const yamlModule = onDemand("output/yaml", () => import("./yaml.js"))
const rowsModule = onDemand("output/rows", () => import("./rows.js"))
const textModule = onDemand("output/text", () => import("./text.js"))

const bigintAsText = (_key: string, value: unknown): unknown => (typeof value === "bigint" ? String(value) : value)

/** A bigint is a string, since most readers of JSON would round it as a number. */
const jsonText = (data: Data, indent?: number): string => {
  try {
    return `${JSON.stringify(data, undefined, indent)}\n`
  } catch {
    // Only a bigint gets here. A replacer would slow all other data down.
    return `${JSON.stringify(data, bigintAsText, indent)}\n`
  }
}

const joinLines = (lines: ReadonlyArray<string>): string => (lines.length === 0 ? "" : `${lines.join("\n")}\n`)

/** Reduces a value to what JSON and YAML show of it. */
const reducer: Effect.Effect<(values: ReadonlyArray<unknown>) => Array<Data>> = Effect.map(CurrentFields, (fields) =>
  fields === undefined ? eachToData : (values) => eachToData(values).map((data) => picked(data, fields))
)

const jsonWriter = (indent?: number): Effect.Effect<(values: ReadonlyArray<unknown>) => Writing<string>> =>
  Effect.map(reducer, (reduce) => (values) => {
    let text = ""
    for (const data of reduce(values)) text += jsonText(data, indent)
    return Effect.succeed(withRawEscaped(text))
  })

const textSetting = (columns: ReadonlyArray<Column> | undefined): Effect.Effect<Setting, never, Stdio | Env> =>
  Effect.map(
    Effect.all([Stdio, Env, lookOf("stdout"), CurrentFields, ShowsHeader]),
    ([{ stdout }, env, look, fields, showsHeader]) => ({
      showsHeader,
      look,
      hasColor: wantsColor(stdout.isTerminal, env.get),
      width: stdout.size?.columns,
      columns: chosenColumns(columns, fields)
    })
  )

export interface Options {
  readonly text?: string | undefined
  readonly columns?: ReadonlyArray<Column> | undefined
  /** The columns of a printer, where a schema fixes them. */
  readonly header?: Header | undefined
}

type Writing<A> = Effect.Effect<A, never, Stdio | Env>

interface FormatWriter {
  /** The text of one value. */
  readonly one: (value: unknown, options: Options) => Writing<string>
  /** Gives the function from a stream's next records to their text. */
  readonly many: (options: Options) => Writing<(values: ReadonlyArray<unknown>) => Writing<string>>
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
        return (values) => Effect.succeed(joinLines(linesOf(eachToData(values))))
      })
  },
  json: {
    one: (value) => Effect.flatMap(jsonWriter(2), (textOf) => textOf([value])),
    many: () => jsonWriter()
  },
  yaml: {
    one: (value) =>
      Effect.gen(function* () {
        const [data = null] = (yield* reducer)([value])
        return (yield* yamlModule).nextDocument((yield* Stdio).stdout, data)
      }),
    many: () =>
      Effect.gen(function* () {
        const { markedDocument } = yield* yamlModule
        const { stdout } = yield* Stdio
        const reduce = yield* reducer
        return (values) =>
          Effect.succeed(
            reduce(values)
              .map((data) => markedDocument(stdout, data))
              .join("")
          )
      })
  }
}

const rowsOf = (printer: Printer, header: Header | undefined, isStream: boolean): ReturnType<FormatWriter["many"]> =>
  Effect.gen(function* () {
    const leftOut: Array<string> = []
    const { isTerminal } = (yield* Stdio).stdout
    const setting = { printer, header, isTerminal, fields: yield* CurrentFields, showsHeader: yield* ShowsHeader }
    const textOf = (yield* rowsModule).rowWriter({ ...setting, onLeftOut: (name) => leftOut.push(name) }, isStream)
    const tell = (name: string): Writing<void> =>
      warn({
        message: `the field ${quote(name)} is left out, since the first record has no such column`,
        hint: "--format json keeps every field"
      })
    return (values) => {
      const text = textOf(eachToData(values))
      return Effect.as(Effect.forEach(leftOut.splice(0), tell), text)
    }
  })

const writerOf = (printer: Printer): FormatWriter => ({
  one: (value, { header }) =>
    Effect.flatMap(rowsOf(printer, header, false), (textOf) => {
      const data = toData(value)
      return textOf(data === null ? [] : Array.isArray(data) ? data : [data])
    }),
  many: ({ header }) => rowsOf(printer, header, true)
})

export const currentWriter: Effect.Effect<FormatWriter> = Effect.zipWith(
  CurrentPrinter,
  CurrentFormat,
  (printer, format) => (printer === undefined ? writers[format] : writerOf(printer))
)

export const print = (value: unknown, options: Options): Writing<void> =>
  Effect.gen(function* () {
    const text = yield* (yield* currentWriter).one(value, options)
    yield* (yield* Stdio).stdout.write(text)
  })
