/** Reads INI by the rules of a dialect. Each section is one entry of the root. */
import type { Dialect } from "./dialects.js"
import {
  checkDistinct,
  type Entry,
  entryOfSection,
  FormatError,
  lineEnd,
  lineStart,
  type Mapping,
  rootOf,
  type Scalar,
  type Section,
  type Span
} from "./tree.js"

/** The rest of the line from `offset`, without its outer white space. */
const restOfLine = ({ space }: Dialect, text: string, offset: number): Span => {
  let start = offset
  let end = lineEnd(text, offset)
  while (start < end && space.test(text[start] ?? "")) start++
  while (end > start && space.test(text[end - 1] ?? "")) end--
  return { start, end }
}

const isComment = (text: string, { start }: Span): boolean => text[start] === "#" || text[start] === ";"

const indentOf = (text: string, start: number): number => start - lineStart(text, start)

/** A value with quotes, escapes and perhaps a comment after it. */
const readEscaped = ({ escapes = {}, space, continues, owner }: Dialect, text: string, from: number): Scalar => {
  let value = ""
  let gap = ""
  let isQuoted = false
  let start = from
  let end = from
  for (let at = from; at < text.length && text[at] !== "\n"; at++) {
    let character = text[at] as string
    if (!isQuoted && (character === "#" || character === ";")) break
    if (!isQuoted && space.test(character)) {
      if (value !== "") gap += character
      continue
    }
    if (end === from) start = at
    if (character === '"') {
      isQuoted = !isQuoted
      character = ""
    } else if (character === "\\") {
      const next = text[++at] ?? "\n"
      const meant = next === "\n" && continues === "after a backslash" ? "" : escapes[next]
      if (meant === undefined)
        throw new FormatError(`${owner} knows no such escape; a backslash is written twice`, at - 1)
      character = meant
    }
    value += gap + character
    gap = ""
    end = Math.min(at + 1, text.length)
  }
  if (isQuoted) throw new FormatError("a quote is not closed", start)
  return { _tag: "Scalar", text: value, start, end }
}

/** A value that is taken as it stands, with the lines below it that are indented further than its key. */
const readIndented = (dialect: Dialect, text: string, from: number, keyIndent: number): Scalar => {
  const lineAt = (span: Span): Scalar => ({ _tag: "Scalar", text: text.slice(span.start, span.end), ...span })
  const first = restOfLine(dialect, text, from)
  const all = [lineAt(first.start === first.end ? { start: from, end: from } : first)]
  for (let at = lineEnd(text, from) + 1; at < text.length; at = lineEnd(text, at) + 1) {
    const line = restOfLine(dialect, text, at)
    if (isComment(text, line)) continue
    if (line.start < line.end && line.start - at <= keyIndent) break
    all.push(lineAt(line))
  }
  while (all.length > 1 && all.at(-1)?.text === "") all.pop()
  const head = all[0] as Scalar
  const last = all.at(-1) as Scalar
  if (all.length === 1) return head
  const lines = all.filter((line) => line.text !== "")
  return { _tag: "Scalar", text: all.map((line) => line.text).join("\n"), lines, start: head.start, end: last.end }
}

const readSetting = (dialect: Dialect, text: string, { start, end }: Span): Entry => {
  const [head, written = "", separator] = dialect.setting.exec(text.slice(start, end)) ?? []
  if (head === undefined)
    throw new FormatError(`expected "name = value" or "[section]", as ${dialect.owner} reads them`, start)
  const name = written.trimEnd()
  const keyEnd = start + name.length
  const from = start + head.length
  const entryOf = (value: Scalar): Entry => ({ key: name.toLowerCase(), keyEnd, value, start, end: value.end })
  if (separator === undefined) return entryOf({ _tag: "Scalar", text: "true", start: keyEnd, end: keyEnd })
  if (dialect.continues === "where indented") return entryOf(readIndented(dialect, text, from, indentOf(text, start)))
  return entryOf(readEscaped(dialect, text, from))
}

const readHeader = ({ header, hasSubsections }: Dialect, text: string, { start, end }: Span): Section | undefined => {
  const [whole, name = "", subsection] = header.exec(text.slice(start, end)) ?? []
  if (whole === undefined) return undefined
  const names = (hasSubsections ? name.toLowerCase() : name).split(".")
  const parts = subsection === undefined ? names : [...names, subsection.replace(/\\(.)/gs, "$1")]
  return { key: parts.join("."), parts, start, keyEnd: start + whole.length, entries: [] }
}

export const parseDialect = (dialect: Dialect, text: string): Mapping => {
  const top: Array<Entry> = []
  const sections: Array<Section> = []
  for (let at = 0; at < text.length; ) {
    const line = restOfLine(dialect, text, at)
    at = lineEnd(text, at) + 1
    if (line.start === line.end || isComment(text, line)) continue
    const section = readHeader(dialect, text, line)
    if (section !== undefined) {
      sections.push(section)
      // git reads a setting that follows a header on the same line. Python ignores the rest of that line.
      if (dialect.hasSubsections) at = section.keyEnd
      continue
    }
    if (sections.length === 0 && !dialect.allowsKeysBeforeSections)
      throw new FormatError(`${dialect.owner} needs a "[section]" before the first setting`, line.start)
    const entry = readSetting(dialect, text, line)
    const into = sections.at(-1)?.entries ?? top
    into.push(entry)
    at = lineEnd(text, entry.end) + 1
  }
  const entries = [...top, ...sections.map(entryOfSection)]
  if (dialect.lists === "lines")
    for (const group of [entries.filter(({ key }) => key !== "DEFAULT"), ...sections.map((one) => one.entries)])
      checkDistinct(group)
  return rootOf(text, entries)
}
