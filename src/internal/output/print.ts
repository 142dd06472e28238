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
import { CurrentFormat } from "./format.js"
import { lookOf } from "./look.js"
import type { Setting } from "./text.js"

export const yamlModule = onDemand("output/yaml", () => import("./yaml.js"))
export const textModule = onDemand("output/text", () => import("./text.js"))

const bigintAsText = (_key: string, value: unknown): unknown => (typeof value === "bigint" ? String(value) : value)

/** A bigint is a string, since most readers of JSON would round it as a number. */
export const jsonText = (data: Data, indent?: number): string => {
  try {
    return `${escapedJson(data, undefined, indent)}\n`
  } catch {
    // Only a bigint gets here. A replacer would slow all other data down.
    return `${escapedJson(data, bigintAsText, indent)}\n`
  }
}

export const joinLines = (lines: ReadonlyArray<string>): string => (lines.length === 0 ? "" : `${lines.join("\n")}\n`)

/** Reduces a value to what JSON and YAML show of it. */
export const reducer: Effect.Effect<(value: unknown) => Data> = Effect.map(CurrentFields, (fields) =>
  fields === undefined ? toData : (value) => picked(toData(value), fields)
)

export const textSetting = (columns: ReadonlyArray<Column> | undefined): Effect.Effect<Setting, never, Stdio | Env> =>
  Effect.map(Effect.all([Stdio, Env, lookOf("stdout"), CurrentFields]), ([{ stdout }, env, look, fields]) => ({
    look,
    hasColor: wantsColor(stdout.isTerminal, env.get),
    width: stdout.size?.columns,
    columns: chosenColumns(columns, fields)
  }))

export const print = (
  value: unknown,
  text: string | undefined,
  columns: ReadonlyArray<Column> | undefined
): Effect.Effect<void, never, Stdio | Env> =>
  Effect.gen(function* () {
    const { stdout } = yield* Stdio
    const format = yield* CurrentFormat
    const reduce = yield* reducer
    if (format === "json") return yield* stdout.write(jsonText(reduce(value), 2))
    if (format === "yaml") return yield* stdout.write((yield* yamlModule).nextDocument(stdout, reduce(value)))
    // The author's text cannot follow `--fields`.
    if (text !== undefined && (yield* CurrentFields) === undefined)
      return yield* stdout.write(text === "" ? "" : `${text}\n`)
    const { textLines } = yield* textModule
    return yield* stdout.write(joinLines(textLines(toData(value), yield* textSetting(columns))))
  })
