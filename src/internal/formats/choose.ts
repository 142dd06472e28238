/** Chooses a file's format, and imports its parser only then. */

import * as Effect from "#seam/Effect"
import type { Format } from "../describe/settings.js"
import { onDemand } from "../io/onDemand.js"
import type { Mapping } from "./tree.js"

export type FormatName = Extract<Format, string>

export const endings: Readonly<Record<FormatName, ReadonlyArray<string>>> = {
  yaml: [".yaml", ".yml"],
  json: [".json"],
  toml: [".toml"],
  dotenv: [".env"],
  plain: [".conf"]
}

/** For a name that says nothing, such as a pipe's: plain, unless the text has lines that plain would refuse. */
const guess = (text: string): FormatName => {
  const lines = text.split("\n").map((line) => line.trim())
  const first = lines.find((line) => line !== "" && !line.startsWith("#")) ?? ""
  if (/^(\{|\/[/*])/.test(first)) return "json"
  if (/^(---|[^\s=:]+:(\s|$))/.test(first)) return "yaml"
  return lines.some((line) => /^\[[^\]]+\]/.test(line)) ? "toml" : "plain"
}

export const chooseFormat = (path: string, text: string): FormatName => {
  const name = path.toLowerCase().replace(/\.jsonc$/, ".json")
  const byEnding = (Object.keys(endings) as Array<FormatName>).find((format) =>
    endings[format].some((ending) => name.endsWith(ending))
  )
  return byEnding ?? (/[\\/]\.env\.[^\\/]+$/.test(name) ? "dotenv" : guess(text))
}

type Parser = (text: string) => Mapping

const parsers: Readonly<Record<FormatName, Effect.Effect<Parser>>> = {
  json: Effect.map(
    onDemand("formats/json", () => import("./json.js")),
    ({ parseJson }) => parseJson
  ),
  yaml: Effect.map(
    onDemand("formats/yaml", () => import("./yaml.js")),
    ({ parseYaml }) => parseYaml
  ),
  toml: Effect.map(
    onDemand("formats/toml", () => import("./toml.js")),
    ({ parseToml }) => parseToml
  ),
  dotenv: Effect.map(
    onDemand("formats/dotenv", () => import("./dotenv.js")),
    ({ parseDotenv }) => parseDotenv
  ),
  plain: Effect.map(
    onDemand("formats/plain", () => import("./plain.js")),
    ({ parsePlain }) => parsePlain
  )
}

export const loadParser = (format: Format): Effect.Effect<Parser> =>
  typeof format === "string"
    ? parsers[format]
    : Effect.map(
        onDemand("formats/custom", () => import("./custom.js")),
        ({ parseWith }) =>
          (text) =>
            parseWith(format, text)
      )
