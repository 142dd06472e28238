/** Prints data in the run's format. Loaded on first use. */

import * as Effect from "#seam/Effect"
import { onDemand } from "../io/onDemand.js"
import { type Env, Stdio } from "../io/services.js"
import { type Data, toData } from "./data.js"
import { CurrentFormat } from "./format.js"
import { lookOf } from "./look.js"

/** A bigint is a string, since most readers of JSON would round it as a number. */
const json = (data: Data): string =>
  `${JSON.stringify(data, (_, value) => (typeof value === "bigint" ? String(value) : value), 2)}\n`

export const print = (value: unknown, text: string | undefined): Effect.Effect<void, never, Stdio | Env> =>
  Effect.gen(function* () {
    const { stdout } = yield* Stdio
    const format = yield* CurrentFormat
    if (format === "json") return yield* stdout.write(json(toData(value)))
    if (format === "yaml") {
      const { yamlText } = yield* onDemand("output/yaml", () => import("./yaml.js"))
      return yield* stdout.write(yamlText(toData(value)))
    }
    if (text !== undefined) return yield* stdout.write(text === "" ? "" : `${text}\n`)
    const { textLines } = yield* onDemand("output/text", () => import("./text.js"))
    const lines = textLines(toData(value), yield* lookOf("stdout"), stdout.size?.columns)
    return yield* stdout.write(lines.length === 0 ? "" : `${lines.join("\n")}\n`)
  })
