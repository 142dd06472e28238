/** Chooses a file's format, and imports its parser only then. */
import type { Format } from "../describe/settings.js"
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

export const loadParser = async (format: Format): Promise<(text: string) => Mapping> => {
  switch (format) {
    case "json":
      return (await import("./json.js")).parseJson
    case "yaml":
      return (await import("./yaml.js")).parseYaml
    case "toml":
      return (await import("./toml.js")).parseToml
    case "dotenv":
      return (await import("./dotenv.js")).parseDotenv
    case "plain":
      return (await import("./plain.js")).parsePlain
    default: {
      const { parseWith } = await import("./custom.js")
      return (text) => parseWith(format, text)
    }
  }
}
