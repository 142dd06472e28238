/** Reads INI, as git, npm, PHP and Python write it. Each section is one entry of the root. Nothing is escaped. */
import { type Entry, entryOfSection, FormatError, type Mapping, rootOf, type Scalar, type Section } from "./tree.js"

/** A line that is neither empty nor a comment, without its outer white space. */
interface Line {
  readonly content: string
  readonly start: number
  readonly indent: number
}

const linesOf = (text: string): Array<Line> => {
  const lines: Array<Line> = []
  let offset = 0
  for (const line of text.split("\n")) {
    const content = line.trim()
    const indent = line.length - line.trimStart().length
    if (/^[^;#]/.test(content)) lines.push({ content, start: offset + indent, indent })
    offset += line.length + 1
  }
  return lines
}

/** A comment starts after white space. At the start of a value, a `#` is one only if a space follows: `#fff` is text. */
const withoutComment = (written: string): string => {
  const comment = written.search(/^;|^#+(\s|$)|\s[;#]/)
  return comment === -1 ? written : written.slice(0, comment).trimEnd()
}

/** Quotes are removed if they stand around the whole value. */
const readValue = (written: string, start: number): Scalar => {
  const quoted = /^("[^"]*"|'[^']*')(?=\s*(?:[;#]|$))/.exec(written)?.[0]
  const source = quoted ?? withoutComment(written)
  return { _tag: "Scalar", text: quoted?.slice(1, -1) ?? source, start, end: start + source.length }
}

/** A colon separates too, but is a part of the key in npm's `@scope:registry=url`. */
const separatorIn = (content: string): number => {
  const separator = content.search(/=|:(\s|$)/)
  return separator === -1 ? content.indexOf(":") : separator
}

const readSetting = ({ content, start }: Line): Entry & { readonly value: Scalar } => {
  const uncommented = withoutComment(content)
  // MySQL's `!include path` has no separator.
  const separator = /^!include(dir)?\s/.test(content) ? content.search(/\s/) : separatorIn(uncommented)
  const name = separator === -1 ? uncommented : content.slice(0, separator).trimEnd()
  const key = name.replace(/\[\]$/, "")
  if (key === "" || (separator === -1 && !/^[\p{L}\p{N}_][\p{L}\p{M}\p{N}_./@+-]*$/u.test(key)))
    throw new FormatError('expected "name = value" or "[section]"', start)
  const keyEnd = start + name.length
  const written = content.slice(separator + 1).trimStart()
  const value: Scalar =
    separator === -1
      ? { _tag: "Scalar", text: "true", start: keyEnd, end: keyEnd }
      : readValue(written, start + content.length - written.length)
  // An empty value stands right after its separator, and not before the comment that may follow.
  const place = separator !== -1 && value.start === value.end ? start + separator + 1 : undefined
  const placed = place === undefined ? value : { ...value, start: place, end: place }
  return { key, keyEnd, value: placed, start, end: placed.end }
}

/**
 * Tells whether a line continues the value above it. It must be indented further, and not look like a setting or a
 * header of its own.
 */
const continuing = (first: Line, { keyEnd, value }: Entry & { readonly value: Scalar }): ((line: Line) => boolean) => {
  const holdsPairs = value.text.includes("=")
  return ({ content, indent }) => {
    if (indent <= first.indent || value.start === keyEnd) return false
    if (value.start === value.end) return true
    const isSetting = !holdsPairs && /^[\w.-]+\s*(=(?!=)|:\s)/.test(content)
    return !isSetting && !/^\[.*\]$/.test(withoutComment(content))
  }
}

const withLines = (entry: Entry & { readonly value: Scalar }, more: ReadonlyArray<Line>): Entry => {
  const head = entry.value.start === entry.value.end ? [] : [entry.value]
  const lines = [...head, ...more.map(({ content, start }) => readValue(content, start))]
  const span = { start: lines[0]?.start ?? entry.end, end: lines.at(-1)?.end ?? entry.end }
  const text = lines.map((line) => line.text).join("\n")
  return { ...entry, value: { _tag: "Scalar", text, lines, ...span }, end: span.end }
}

/** Git's `[remote "origin"]` is `remote.origin`. */
const readHeader = ({ content, start }: Line): Section => {
  const close = content.search(/\]\s*([;#]|$)/)
  const name = content.slice(1, Math.max(1, close)).trim()
  if (name === "") throw new FormatError('expected "[section]" on a line of its own', start)
  const [, head, subsection] = /^([^\s"]+)\s+"([^"]*)"$/.exec(name) ?? []
  const parts = head === undefined || subsection === undefined ? name.split(".") : [head, subsection]
  return { key: parts.join("."), parts, start, keyEnd: start + close + 1, entries: [] }
}

export const parseIni = (text: string): Mapping => {
  const lines = linesOf(text)
  const top: Array<Entry> = []
  const sections: Array<Section> = []
  for (let index = 0; index < lines.length; ) {
    const line = lines[index++] as Line
    if (line.content.startsWith("[")) {
      sections.push(readHeader(line))
      continue
    }
    const entry = readSetting(line)
    const from = index
    const continues = continuing(line, entry)
    while (index < lines.length && continues(lines[index] as Line)) index++
    const into = sections.at(-1)?.entries ?? top
    into.push(index === from ? entry : withLines(entry, lines.slice(from, index)))
  }
  return rootOf(text, [...top, ...sections.map(entryOfSection)])
}
