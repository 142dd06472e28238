/** Chooses a file's format, and imports its parser only then. */

import * as Effect from "#seam/Effect"
import type { Format } from "../describe/settings.js"
import { onDemand } from "../io/onDemand.js"
import { parseJson } from "./json.js"
import type { Mapping } from "./tree.js"

const yamlModule = onDemand("formats/yaml", () => import("./yaml.js"))
const tomlModule = onDemand("formats/toml", () => import("./toml.js"))
const dotenvModule = onDemand("formats/dotenv", () => import("./dotenv.js"))
const iniModule = onDemand("formats/ini", () => import("./ini.js"))
const plainModule = onDemand("formats/plain", () => import("./plain.js"))
const customModule = onDemand("formats/custom", () => import("./custom.js"))

export type FormatName = Extract<Format, string>

export const endings: Readonly<Record<FormatName, ReadonlyArray<string>>> = {
  yaml: [".yaml", ".yml"],
  json: [".json"],
  toml: [".toml"],
  dotenv: [".env"],
  plain: [".conf"],
  ini: [".ini"]
}

/** Undefined where the name leaves room for doubt, as `.conf` and `.ini` do: `guess` then looks at the text. */
export const formatByName = (path: string): FormatName | undefined => {
  const name = path.toLowerCase().replace(/\.jsonc$/, ".json")
  const certain = (["yaml", "json", "toml", "dotenv"] as const).find((format) =>
    endings[format].some((ending) => name.endsWith(ending))
  )
  return certain ?? (/[\\/]\.env\.(?!(.*\.)?conf$)[^\\/]+$/.test(name) ? "dotenv" : undefined)
}

export type Parser = (text: string) => Mapping

const parsers: Readonly<Record<FormatName, Effect.Effect<Parser>>> = {
  // The JSON parser is small and is always loaded. Importing it on demand would cost more time than it saves.
  json: Effect.succeed(parseJson),
  yaml: Effect.map(yamlModule, ({ parseYaml }) => parseYaml),
  toml: Effect.map(tomlModule, ({ parseToml }) => parseToml),
  dotenv: Effect.map(dotenvModule, ({ parseDotenv }) => parseDotenv),
  ini: Effect.map(iniModule, ({ parseIni }) => parseIni),
  plain: Effect.map(plainModule, ({ parsePlain }) => parsePlain)
}

export const loadParser = (format: Format): Effect.Effect<Parser> =>
  typeof format === "string"
    ? parsers[format]
    : Effect.map(
        customModule,
        ({ parseWith }) =>
          (text) =>
            parseWith(format, text)
      )
