/** Reads the plain format: `name value` or `name = value` a line, where a bare name is true and quotes are text. */
import { type Entry, FormatError, lineEnd, type Mapping, rootOf } from "./tree.js"

/** A line up to the `#` that stands at its start or after white space. */
export const withoutComment = (line: string): string => {
  const comment = line.search(/(?<=^|\s)#/)
  return (comment === -1 ? line : line.slice(0, comment)).trimEnd()
}

const setting = /^([\p{L}\p{N}_][\p{L}\p{M}\p{N}_./@+-]*)(\s*=\s*|\s+|$)/u

export const parsePlain = (text: string): Mapping => {
  const entries: Array<Entry> = []
  for (let offset = 0; offset < text.length; offset = lineEnd(text, offset) + 1) {
    const line = withoutComment(text.slice(offset, lineEnd(text, offset)))
    const content = line.trimStart()
    if (content === "") continue
    const end = offset + line.length
    const start = end - content.length
    const [head, key, separator] = setting.exec(content) ?? []
    if (head === undefined || key === undefined) throw new FormatError('expected "name value" or "name = value"', start)
    const value = separator === "" ? "true" : content.slice(head.length)
    entries.push({
      key,
      keyEnd: start + key.length,
      value: { _tag: "Scalar", text: value, start: start + head.length, end },
      start,
      end
    })
  }
  return rootOf(text, entries)
}
