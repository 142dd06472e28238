/** A config file as a flat list of settings, each under its dotted key. */
import * as Effect from "#seam/Effect"
import type { SettingsError } from "../../CliError.js"
import type { Origin } from "../../Source.js"
import type { FileOptions, Format } from "../describe/settings.js"
import { formatByName, loadParser } from "../formats/choose.js"
import type { Dialect } from "../formats/dialects.js"
import { decodeBytes, type Encoding, normalizeLineEnds } from "../formats/encoding.js"
import { settingsError } from "../formats/read.js"
import {
  type Entry,
  FormatError,
  limits,
  lineEnd,
  lineStart,
  lineStarts,
  type Mapping,
  tooLong
} from "../formats/tree.js"
import { onDemand } from "../io/onDemand.js"
import { addToGroup } from "./groups.js"
import { idOf } from "./keys.js"

/** One entry of the file, at any depth. */
export interface Item {
  /** The whole dotted key, as written. */
  readonly key: string
  readonly entry: Entry
  readonly parent: Item | undefined
}

export interface Document {
  readonly path: string
  readonly format: Format
  readonly dialect?: Dialect | undefined
  readonly encoding: Encoding
  /** The text with the file's own line ends. */
  readonly raw: string
  readonly text: string
  readonly root: Mapping
  /** Maps and values alike, parents first. */
  readonly items: ReadonlyArray<Item>
  /** The items that hold a value, by `idOf` their key. */
  readonly values: ReadonlyMap<string, ReadonlyArray<Item>>
  readonly originAt: (offset: number | undefined) => Origin
  readonly parse: (text: string) => Mapping
  /** The format is a guess, and this is what the file may be. */
  readonly doubt?: string | undefined
}

export const holdsValue = ({ entry }: Item): boolean => entry.value._tag !== "Mapping" && entry.value._tag !== "Null"

/** The names in an entry's key. In the plain format and INI, which have no nesting, every dot separates two names. */
export const partsOf = ({ format }: Document, { key, parts }: Entry): ReadonlyArray<string> =>
  parts ?? (format === "plain" || format === "ini" ? key.split(".") : [key])

export const pathOf = (document: Document, item: Item | undefined): Array<string> =>
  item === undefined ? [] : [...pathOf(document, item.parent), ...partsOf(document, item.entry)]

/**
 * Whether two items have the same key, written with the same nesting. That needs a format in which a key may repeat.
 */
export const sameSpelling = (document: Document, a: Item, b: Item): boolean =>
  a === b || (a.key === b.key && pathOf(document, a).join("\0") === pathOf(document, b).join("\0"))

export const byId = (items: ReadonlyArray<Item>): Document["values"] => {
  const values = new Map<string, Array<Item>>()
  for (const item of items) addToGroup(values, idOf(item.key), item)
  return values
}

const flatten = (mapping: Mapping, parent: Item | undefined, items: Array<Item>): Array<Item> => {
  for (const entry of mapping.entries) {
    if (entry.isComment) continue
    const key = parent === undefined ? entry.key : `${parent.key}.${entry.key}`
    if (key.length > limits.keyLength) throw tooLong(entry.start)
    const item = { key, entry, parent }
    items.push(item)
    if (entry.value._tag === "Mapping") flatten(entry.value, item, items)
  }
  return items
}

export const positions = (path: string, text: string): Document["originAt"] => {
  let starts: ReadonlyArray<number> | undefined
  return (offset) => {
    if (offset === undefined || offset < 0) return { _tag: "File", path }
    starts ??= lineStarts(text)
    let low = 0
    let high = starts.length - 1
    while (low < high) {
      const middle = Math.ceil((low + high) / 2)
      if ((starts[middle] ?? 0) <= offset) low = middle
      else high = middle - 1
    }
    return { _tag: "File", path, line: low + 1, column: offset - (starts[low] ?? 0) + 1 }
  }
}

type Reading = Pick<Document, "format" | "dialect" | "parse" | "doubt">

/** Throws a `FormatError`. */
export const documentOf = (file: Reading & Pick<Document, "path" | "encoding">, raw: string): Document => {
  const { path, format, dialect, encoding, parse, doubt } = file
  const text = normalizeLineEnds(raw)
  const root = parse(text)
  const items = flatten(root, undefined, [])
  // An empty variable unsets what earlier lines gave it.
  const unsetAt = new Map(
    format === "dotenv" ? items.filter((item) => !holdsValue(item)).map(({ key, entry }) => [key, entry.start]) : []
  )
  const values = byId(items.filter((item) => holdsValue(item) && item.entry.start >= (unsetAt.get(item.key) ?? -1)))
  return {
    path,
    format,
    dialect,
    encoding,
    parse,
    doubt,
    raw,
    text,
    root,
    items,
    values,
    originAt: positions(path, text)
  }
}

/** Text that was copied from a page or a chat brings characters that look right and are not. */
export const pasteHint = (text: string, offset: number | undefined): string | undefined => {
  const line = offset === undefined ? "" : text.slice(lineStart(text, offset), lineEnd(text, offset))
  if (line.startsWith("```")) return "remove the Markdown fence"
  if (/\u00a0/.test(line)) return "the line holds a no-break space; use a plain one"
  return /[\u2018\u2019\u201c\u201d]/.test(line) ? "the line holds curly quotes; use straight ones" : undefined
}

const guessing = onDemand("formats/guess", () => import("../formats/guess.js"))

const iniReadings = onDemand("formats/iniReading", () => import("../formats/iniReading.js"))

const readingOf = (path: string, text: string, options: FileOptions): Effect.Effect<Reading> => {
  const format = options.format ?? formatByName(path)
  if (format === undefined) return Effect.flatMap(guessing, ({ guess }) => guess(path, text))
  if (format === "ini")
    return Effect.map(iniReadings, ({ iniReading }) => ({ format, ...iniReading(path, options.dialect) }))
  return Effect.map(loadParser(format), (parse) => ({ format, parse }))
}

export const parseDocument = (
  path: string,
  bytes: Uint8Array,
  options: FileOptions
): Effect.Effect<Document, SettingsError> =>
  Effect.gen(function* () {
    let text = ""
    try {
      const { text: raw, encoding, error } = decodeBytes(bytes)
      text = normalizeLineEnds(raw)
      if (error !== undefined) throw error
      return documentOf({ path, encoding, ...(yield* readingOf(path, text, options)) }, raw)
    } catch (error) {
      if (!(error instanceof FormatError)) throw error
      const origin = positions(path, text)(error.offset)
      return yield* settingsError(`invalid config file: ${error.message}`, origin, pasteHint(text, error.offset))
    }
  })
