/** Reads a file with an author's function. */
import type { Format, FormatEntry } from "../describe/settings.js"
import {
  type Entry,
  FormatError,
  limits,
  lineStarts,
  type Mapping,
  type Node,
  offsetOf,
  rootOf,
  tooDeep,
  typeOf
} from "./tree.js"

/** The offset of a value whose place the format does not give. */
const nowhere = -1

const entryOf = (key: string, value: unknown, start: number, depth: number): Entry => ({
  key,
  value: convert(value, start, depth),
  start,
  keyEnd: start,
  end: start
})

const convert = (value: unknown, start: number, depth: number): Node => {
  if (depth > limits.depth) throw tooDeep()
  const span = { start, end: start }
  if (value === null || value === undefined) return { _tag: "Null", ...span }
  if (value instanceof Date) return { _tag: "Scalar", text: value.toISOString(), ...span }
  if (typeof value !== "object") return { _tag: "Scalar", text: String(value), type: typeOf(value), ...span }
  if (Array.isArray(value))
    return { _tag: "List", items: value.map((item) => convert(item, start, depth + 1)), ...span }
  const entries = Object.entries(value).map(([key, item]) => entryOf(key, item, start, depth + 1))
  return { _tag: "Mapping", entries, braced: false, ...span }
}

export const parseWith = (read: Exclude<Format, string>, text: string): Mapping => {
  const starts = lineStarts(text)
  let entries: ReadonlyArray<Omit<FormatEntry, "value"> & { readonly value: unknown }>
  try {
    const result = read(text)
    entries =
      Symbol.iterator in result
        ? [...(result as Iterable<FormatEntry>)]
        : Object.entries(result).map(([key, value]) => ({ key, value }))
  } catch (error) {
    // The message may quote the file, so only the position is kept.
    const { line, column } = Object(error) as { line?: unknown; column?: unknown }
    const offset =
      typeof line === "number" ? offsetOf(starts, line, typeof column === "number" ? column : 1) : undefined
    throw new FormatError("it is not in the format that this program reads", offset)
  }
  return rootOf(
    text,
    entries.map(({ key, value, line }) =>
      entryOf(key, value, line === undefined ? nowhere : offsetOf(starts, line, 1), 1)
    )
  )
}
