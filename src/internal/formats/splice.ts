/** Edits a file's text in place, so that all around a change stays byte for byte. */
import { type Entry, lineEnd, lineStart, type Mapping, type Span } from "./tree.js"

/** Puts `text` where the span is. */
export interface Splice extends Span {
  readonly text: string
}

/** A value to write. A bare one is a number or a boolean, and gets no quotes. */
export interface Literal {
  readonly text: string
  readonly bare: boolean
  /** In INI: the quote that it should stand between, though Halyard could read it without. */
  readonly quote?: string | undefined
}

export type NewValue = Literal | ReadonlyArray<Literal>

export const textsOf = (value: NewValue): Array<string> =>
  "text" in value ? [value.text] : value.map(({ text }) => text)

/** How one format changes its text. */
export interface Editor {
  readonly replace: (text: string, entry: Entry, value: NewValue) => ReadonlyArray<Splice>
  /**
   * Adds a setting to a map, or to the entry that has no value yet. `around` is the map that holds the owner, and
   * `path` is what remains of the key.
   */
  readonly insert: (
    text: string,
    into: { readonly root: Mapping; readonly owner: Entry | undefined; readonly around: Mapping },
    path: ReadonlyArray<string>,
    value: NewValue
  ) => ReadonlyArray<Splice>
}

export const insertAt = (offset: number, text: string): Splice => ({ start: offset, end: offset, text })

export const overwrite = ({ start, end }: Span, text: string): Splice => ({ start, end, text })

/** Adds lines below the line that holds `offset`, and so keeps a missing last newline missing. */
export const insertBelow = (text: string, offset: number, lines: string): Splice =>
  insertAt(lineEnd(text, offset), `\n${lines}`)

export const append = (text: string, lines: string): Splice =>
  insertAt(text.length, text === "" || text.endsWith("\n") ? `${lines}\n` : `\n${lines}`)

/** The white space before `offset` on its line; undefined when something else stands there. */
export const indentAt = (text: string, offset: number): string | undefined => {
  const before = text.slice(lineStart(text, offset), offset)
  return before.trim() === "" ? before : undefined
}

/** Removes a span, and its lines when nothing else is on them. A comment after it stays. */
export const removeSpan = (text: string, { start, end }: Span): Splice => {
  const stop = lineEnd(text, end)
  const after = text.slice(end, stop)
  if (after.trim() !== "") return { start, end: stop - after.trimStart().length, text: "" }
  if (indentAt(text, start) === undefined) return { start: text.slice(0, start).trimEnd().length, end: stop, text: "" }
  const first = lineStart(text, start)
  return stop < text.length
    ? { start: first, end: stop + 1, text: "" }
    : { start: Math.max(0, first - 1), end: stop, text: "" }
}

/** The first offset from `start` on that is neither white space nor a comment. */
const skipTrivia = (text: string, start: number): number => {
  let offset = start
  for (;;) {
    if (/[ \t\n]/.test(text[offset] ?? "")) offset++
    else if (text.startsWith("//", offset) || text[offset] === "#") offset = lineEnd(text, offset)
    else if (text.startsWith("/*", offset) && text.includes("*/", offset + 2))
      offset = text.indexOf("*/", offset + 2) + 2
    else return offset
  }
}

export const commaAfter = (text: string, { end }: Span): number | undefined => {
  const next = skipTrivia(text, end)
  return text[next] === "," ? next : undefined
}

/** The comment on the first line of a YAML block of text: `| # why`. */
export const blockComment = (text: string, { start, end }: Span): string | undefined =>
  /^[|>][-+\d]*[ \t]+(#.*)/.exec(text.slice(start, Math.min(end, lineEnd(text, start))))?.[1]

/**
 * Adds a member between braces, in the layout of those that are there. `member` gets the indentation of its line,
 * or undefined when it shares one.
 */
export const insertMember = (
  text: string,
  mapping: Mapping,
  member: (indent: string | undefined) => string
): Array<Splice> => {
  const last = mapping.entries.findLast((entry) => !entry.borrowed)
  if (last === undefined)
    return [insertAt(mapping.start + 1, ` ${member(undefined)}${mapping.end - mapping.start === 2 ? " " : ""}`)]
  const comma = commaAfter(text, last)
  const indent = indentAt(text, last.start)
  const after = comma === undefined ? last.end : comma + 1
  const before = comma === undefined ? "," : ""
  const trailing = comma === undefined ? "" : ","
  if (indent === undefined || !/^\s*(\/\*.*\*\/\s*)?($|\/\/|#)/.test(text.slice(after, lineEnd(text, after)))) {
    return [insertAt(after, `${before} ${member(undefined)}${trailing}`)]
  }
  return [insertAt(after, before), insertBelow(text, after, indent + member(indent) + trailing)]
}

/** A value on one line, with a list between brackets. */
export const inline = (value: NewValue, quoted: (text: string) => string): string => {
  if ("text" in value) return value.bare ? value.text : quoted(value.text)
  return `[${value.map((item) => inline(item, quoted)).join(", ")}]`
}

/** Applies splices, whose offsets count in the normalized text, to the text with the file's own line ends. */
export const applySplices = (raw: string, splices: ReadonlyArray<Splice>): string => {
  const lineBreak = /\r\n?|\n/.exec(raw)?.[0] ?? "\n"
  let offset = 0
  let rawOffset = 0
  let result = ""
  const advance = (target: number): string => {
    const from = rawOffset
    for (; offset < target; offset++) rawOffset += raw.startsWith("\r\n", rawOffset) ? 2 : 1
    return raw.slice(from, rawOffset)
  }
  for (const { start, end, text } of splices.toSorted((a, b) => a.start - b.start)) {
    result += advance(start) + text.replaceAll("\n", lineBreak)
    advance(end)
  }
  return result + raw.slice(rawOffset)
}

/** An edit that was not made, and why. */
export class EditRefused extends Error {}
