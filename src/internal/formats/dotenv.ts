/** Reads dotenv files. Nothing is expanded, and an empty variable is unset. */
import { parseLines, withoutComment } from "./lines.js"
import { FormatError, lineEnd, type Mapping, type Node } from "./tree.js"

const escapes: Readonly<Record<string, string>> = { n: "\n", r: "\r", t: "\t", '"': '"', "\\": "\\", $: "$" }

const scalar = (text: string, start: number, end: number): Node =>
  text === "" ? { _tag: "Null", start, end } : { _tag: "Scalar", text, start, end }

/** Only double quotes know escapes. */
const readQuoted = (text: string, start: number): Node => {
  const quote = text[start]
  let end = start + 1
  while (end < text.length && text[end] !== quote) end += quote === '"' && text[end] === "\\" ? 2 : 1
  if (end >= text.length) throw new FormatError("a quote is not closed", start)
  const inner = text.slice(start + 1, end)
  const tail = withoutComment(text.slice(end + 1, lineEnd(text, end)))
  // Readers differ on such a line. It may be another program's, so it is refused only where a flag reads it.
  if (tail !== "") return { _tag: "Other", what: "more after a closing quote", start, end: end + 1 + tail.length }
  return scalar(
    quote === '"' ? inner.replace(/\\(.)/g, (whole, letter) => escapes[letter] ?? whole) : inner,
    start,
    end + 1
  )
}

// Compose also takes `NAME: value`.
const assignment = /^(?:export\s+)?([\p{L}\p{N}_.-]+)\s*(=\s*|:\s+|$)/u

export const parseDotenv = (text: string): Mapping =>
  parseLines(text, (content, start) => {
    const [head, key] = assignment.exec(content) ?? []
    if (head === undefined || key === undefined) throw new FormatError("expected NAME=value", start)
    const from = start + head.length
    const unquoted = content.slice(head.length)
    const value = /^["'`]/.test(unquoted) ? readQuoted(text, from) : scalar(unquoted, from, from + unquoted.length)
    return { key, keyEnd: start + head.lastIndexOf(key) + key.length, value, start, end: value.end }
  })
