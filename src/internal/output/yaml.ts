/** Writes data as YAML. The `yaml` package leaves texts and numbers bare that PyYAML then changes or refuses. */
import type { Writer } from "../io/services.js"
import { shared } from "../seam/copies.js"
import { yamlLines, yamlText } from "../text/yamlText.js"
import { type Data, isRecord } from "./data.js"

/** Version 1.1 wants a dot before an exponent. */
const numberText = (value: number): string => (Object.is(value, -0) ? "-0" : String(value).replace(/^(-?\d)e/, "$1.0e"))

/** A longer key needs a `?` before it. */
const longestKey = 1000

const hasParts = (data: Data): boolean => typeof data === "object" && data !== null && Object.keys(data).length > 0

/** Every line but the first starts with `indent`. */
const write = (data: Data, indent: string): string => {
  if (typeof data === "string") return yamlLines(data, indent || "  ") ?? yamlText(data, "block")
  if (typeof data === "number") return numberText(data)
  if (typeof data !== "object" || data === null) return String(data)
  const inner = `${indent}  `
  if (!isRecord(data)) return data.map((item) => `- ${write(item, inner)}`).join(`\n${indent}`) || "[]"
  const entry = ([key, value]: [string, Data]): string => {
    const name = yamlText(key, "block")
    const head = name.length > longestKey ? `? ${name}\n${indent}` : name
    return `${head}:${hasParts(value) ? `\n${inner}` : " "}${write(value, inner)}`
  }
  return Object.entries(data).map(entry).join(`\n${indent}`) || "{}"
}

/** Whether the last document on each stream is a list that another can continue. */
const endsInList = shared("yamlLists", () => new WeakMap<Writer, boolean>())

/** A document that says where it starts, as each record of a stream does. */
export const markedDocument = (stdout: Writer, data: Data): string => {
  endsInList.set(stdout, false)
  return `---\n${write(data, "")}\n`
}

/** The next document of a stream. A list that follows a list continues it. */
export const nextDocument = (stdout: Writer, data: Data): string => {
  const before = endsInList.get(stdout)
  const isList = Array.isArray(data)
  if (before && isList) return hasParts(data) ? `${write(data, "")}\n` : ""
  endsInList.set(stdout, isList && hasParts(data))
  return `${before === undefined ? "" : "---\n"}${write(data, "")}\n`
}
