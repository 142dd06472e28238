/** Reads dotenv files. Nothing is expanded, and an empty variable is unset. */
import { isPathWithEscapes, parseLines, withoutComment } from "./lines.js"
import { FormatError, lineEnd, type Mapping, type Node } from "./tree.js"

const escapes: Readonly<Record<string, string>> = { n: "\n", r: "\r", t: "\t", '"': '"', "\\": "\\", $: "$" }

const scalar = (text: string, start: number, end: number, warning?: string): Node =>
  text === "" ? { _tag: "Null", start, end } : { _tag: "Scalar", text, warning, start, end }

/** Whether a value runs on into the next variable by mistake, as `P="C:\dir\"` does, whose last quote is escaped. */
const swallowsLines = (inner: string): boolean => {
  const [first = "", ...others] = inner.split("\n")
  const line = withoutComment(first)
  // Escaped quotes that come in pairs are meant as quotes, so only an odd one is suspect.
  const isLone = line.endsWith('\\"') && line.split('\\"').length % 2 === 0
  return isLone && others.some((line) => /^\s*(export\s+)?[\w.-]+\s*=/.test(line))
}

const unclosed = (start: number): FormatError =>
  new FormatError("a quote is not closed; a value that ends with a backslash needs single quotes", start)

/** Only double quotes know escapes. */
const readQuoted = (text: string, start: number): Node => {
  const quote = text[start]
  let end = start + 1
  while (end < text.length && text[end] !== quote) end += quote === '"' && text[end] === "\\" ? 2 : 1
  const inner = text.slice(start + 1, end)
  if (quote === '"' && swallowsLines(inner)) throw unclosed(start)
  if (end >= text.length)
    throw inner.includes('\\"') ? unclosed(start) : new FormatError("a quote is not closed", start)
  const tail = withoutComment(text.slice(end + 1, lineEnd(text, end)))
  if (tail !== "" && inner.includes("\n"))
    throw new FormatError("a quote is not closed on its line, and text follows the quote that closes it", start)
  // Programs differ on text after a closing quote. The line may be another program's, so it is an error only if a flag
  // reads it.
  if (tail !== "") return { _tag: "Other", what: "more after a closing quote", start, end: end + 1 + tail.length }
  if (quote !== '"') return scalar(inner, start, end + 1)
  const warning = isPathWithEscapes(inner)
    ? "\\t, \\n and \\r are escapes between double quotes; write a Windows path in single quotes"
    : undefined
  return scalar(
    inner.replace(/\\(.)/g, (whole, letter) => escapes[letter] ?? whole),
    start,
    end + 1,
    warning
  )
}

const readBare = (written: string, start: number): Node => {
  if (/^#+(\s|$)/.test(written)) return scalar("", start, start)
  const warning = written.startsWith("#")
    ? "some programs take a value that starts with # for a comment; put it in quotes"
    : undefined
  return scalar(written, start, start + written.length, warning)
}

// Compose also takes `NAME: value`.
const assignment = /^(?:export\s+)?([\p{L}\p{N}_.-]+)\s*(=\s*|:\s+|$)/u

export const parseDotenv = (text: string): Mapping =>
  parseLines(text, (content, start) => {
    const [head, key] = assignment.exec(content) ?? []
    if (head === undefined || key === undefined) throw new FormatError("expected NAME=value", start)
    const from = start + head.length
    const unquoted = content.slice(head.length)
    const value = /^["'`]/.test(unquoted) ? readQuoted(text, from) : readBare(unquoted, from)
    return { key, keyEnd: start + head.lastIndexOf(key) + key.length, value, start, end: value.end }
  })
