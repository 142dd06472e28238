/** Reads dotenv files. Nothing is expanded, and an empty variable is unset. */
import { withoutComment } from "./plain.js"
import { type Entry, FormatError, lineEnd, type Mapping, rootOf } from "./tree.js"

const escapes: Readonly<Record<string, string>> = { n: "\n", r: "\r", t: "\t", '"': '"', "\\": "\\", $: "$" }

/** The text between quotes, and the offset after the closing one. Only double quotes know escapes. */
const readQuoted = (text: string, start: number): [value: string, end: number] => {
  const quote = text[start]
  let end = start + 1
  while (end < text.length && text[end] !== quote) end += quote === '"' && text[end] === "\\" ? 2 : 1
  if (end >= text.length) throw new FormatError("a quote is not closed", start)
  const inner = text.slice(start + 1, end)
  const tail = text.slice(end + 1, lineEnd(text, end))
  if (withoutComment(tail) !== "") throw new FormatError("unexpected text after a closing quote", end + 1)
  return [quote === '"' ? inner.replace(/\\(.)/g, (whole, letter) => escapes[letter] ?? whole) : inner, end + 1]
}

const assignment = /^(?:export\s+)?([\p{L}\p{N}_.-]+)\s*(=\s*|$)/u

export const parseDotenv = (text: string): Mapping => {
  const entries: Array<Entry> = []
  for (let offset = 0; offset < text.length; offset = lineEnd(text, offset) + 1) {
    const line = withoutComment(text.slice(offset, lineEnd(text, offset)))
    const content = line.trimStart()
    if (content === "") continue
    const start = offset + line.length - content.length
    const [head, key] = assignment.exec(content) ?? []
    if (head === undefined || key === undefined) throw new FormatError("expected NAME=value", start)
    const from = start + head.length
    const unquoted = content.slice(head.length)
    const [value, end] = /^["'`]/.test(unquoted) ? readQuoted(text, from) : [unquoted, from + unquoted.length]
    entries.push({
      key,
      keyEnd: start + head.lastIndexOf(key) + key.length,
      value: value === "" ? { _tag: "Null", start: from, end } : { _tag: "Scalar", text: value, start: from, end },
      start,
      end
    })
    offset = end
  }
  return rootOf(text, entries)
}
