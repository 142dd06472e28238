/**
 * What every format is read into: text as it was written, with its place in the file. Parsers see text whose line
 * ends are all "\n", and offsets count in that text.
 */

export const limits = {
  bytes: 8 * 1024 * 1024,
  depth: 64,
  /** The most characters in a whole dotted key. */
  keyLength: 1024,
  /** Values that YAML aliases may add, all together. */
  aliasedValues: 100_000
}

export interface Span {
  readonly start: number
  readonly end: number
}

export interface Scalar extends Span {
  readonly _tag: "Scalar"
  readonly text: string
  /** The decimal form of a number that the format lets one write otherwise: `0x10`, `1_000`. */
  readonly decimal?: string | undefined
  /** What the format takes it for, where that is not text. */
  readonly type?: "number" | "boolean" | "date" | undefined
  /** The lines of an INI value that goes on below its key. They are the items of a list. */
  readonly lines?: ReadonlyArray<Scalar> | undefined
  /** Why the value may be read otherwise than its writer meant. The warning never quotes the file. */
  readonly warning?: string | undefined
}

export interface Mapping extends Span {
  readonly _tag: "Mapping"
  readonly entries: ReadonlyArray<Entry>
  /** It stands between braces. */
  readonly braced: boolean
  /** See `List.blocks`. */
  readonly blocks?: ReadonlyArray<Span> | undefined
}

export interface List extends Span {
  readonly _tag: "List"
  readonly items: ReadonlyArray<Node>
  /** For TOML's `[[tables]]`, which may lie all over the file: each of their parts. The span is only the first. */
  readonly blocks?: ReadonlyArray<Span> | undefined
}

export type Node =
  | Scalar
  | Mapping
  | (Span & { readonly _tag: "Null" })
  | List
  /** Something that no flag can take, such as a YAML value with a tag of its own. */
  | (Span & { readonly _tag: "Other"; readonly what: string })

export interface Entry extends Span {
  readonly key: string
  /** The names in a dotted key, where the format tells them from a dot within a name. */
  readonly parts?: ReadonlyArray<string>
  readonly keyEnd: number
  readonly value: Node
  /** A YAML alias or merge brought it here; it is written elsewhere. */
  readonly borrowed?: boolean
  /** It only holds a remark, as JSON's `"//"` does. */
  readonly isComment?: boolean
  /** It is an item of a list that is seen as a map, and its key is its index. */
  readonly isItem?: boolean
}

/** A file that cannot be read. The message never holds any of the file's text. */
export class FormatError extends Error {
  readonly offset: number | undefined
  constructor(message: string, offset?: number) {
    super(message)
    this.offset = offset
  }
}

/** Undefined where the text is not in the format. */
export const unlessRefused = <A>(read: () => A): A | undefined => {
  try {
    return read()
  } catch (error) {
    if (error instanceof FormatError) return undefined
    throw error
  }
}

export const tooDeep = (offset?: number): FormatError =>
  new FormatError(`it is nested more than ${limits.depth} levels deep`, offset)

export const tooLong = (offset: number): FormatError =>
  new FormatError(`a key is longer than ${limits.keyLength} characters`, offset)

export const rootOf = (text: string, entries: ReadonlyArray<Entry>): Mapping => ({
  _tag: "Mapping",
  entries,
  braced: false,
  start: 0,
  end: text.length
})

/** A `[section]` of an INI file, to which its settings are added as they are read. */
export interface Section extends Pick<Entry, "key" | "parts" | "start" | "keyEnd"> {
  readonly entries: Array<Entry>
}

export const entryOfSection = ({ entries, ...header }: Section): Entry => {
  const span = { start: header.start, end: entries.at(-1)?.end ?? header.keyEnd }
  return { ...header, value: { _tag: "Mapping", entries, braced: false, ...span }, ...span }
}

/** A file holds settings by name, so its top is a map or nothing. */
export const asRoot = (text: string, node: Node | undefined): Mapping => {
  if (node === undefined || node._tag === "Null") return rootOf(text, [])
  if (node._tag !== "Mapping") throw new FormatError("expected keys with values at the top", node.start)
  return node
}

export const checkDistinct = (entries: ReadonlyArray<Entry>): void => {
  const seen = new Set<string>()
  for (const { key, start } of entries) {
    if (seen.has(key)) throw new FormatError("a key is given twice", start)
    seen.add(key)
  }
}

export const typeOf = (value: unknown): Scalar["type"] => {
  if (typeof value === "boolean") return "boolean"
  return typeof value === "number" || typeof value === "bigint" ? "number" : undefined
}

export const lineStart = (text: string, offset: number): number =>
  offset === 0 ? 0 : text.lastIndexOf("\n", offset - 1) + 1

export const lineEnd = (text: string, offset: number): number => {
  const end = text.indexOf("\n", offset)
  return end === -1 ? text.length : end
}

/** The end of a span without its last line break, which a YAML block takes in. */
export const beforeBreak = (text: string, end: number): number => (text[end - 1] === "\n" ? end - 1 : end)

/** The offset at which each line starts. */
export const lineStarts = (text: string): Array<number> => {
  const starts = [0]
  for (let end = text.indexOf("\n"); end !== -1; end = text.indexOf("\n", end + 1)) starts.push(end + 1)
  return starts
}

export const offsetOf = (starts: ReadonlyArray<number>, line: number, column: number): number =>
  (starts[line - 1] ?? 0) + column - 1
