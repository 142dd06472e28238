/** What the formats with one setting on a line share: empty lines, and comments. */
import { type Entry, lineEnd, type Mapping, rootOf } from "./tree.js"

/** A line up to the `#` that stands at its start or after white space. */
export const withoutComment = (line: string): string => {
  const comment = line.search(/(?<=^|\s)#/)
  return (comment === -1 ? line : line.slice(0, comment)).trimEnd()
}

/** `entryOf` gets each line's trimmed content and its offset. Reading goes on below the entry's last line. */
export const parseLines = (text: string, entryOf: (content: string, start: number) => Entry): Mapping => {
  const entries: Array<Entry> = []
  for (let offset = 0; offset < text.length; offset = lineEnd(text, offset) + 1) {
    const line = withoutComment(text.slice(offset, lineEnd(text, offset)))
    const content = line.trimStart()
    if (content === "") continue
    const entry = entryOf(content, offset + line.length - content.length)
    entries.push(entry)
    offset = entry.end
  }
  return rootOf(text, entries)
}

/**
 * Whether text between double quotes is probably a Windows path whose `\t`, `\n` or `\r` was not meant as an escape. It
 * is if it starts like such a path, or has another backslash that escapes nothing.
 */
export const isPathWithEscapes = (inner: string): boolean => {
  const escaped = [...inner.matchAll(/\\(.)/g)].map(([, letter]) => letter ?? "")
  if (!escaped.some((letter) => "tnr".includes(letter))) return false
  return /^(([a-z]:|\.\.?|%\w+%)\\[^\\]|\\\\\w)/i.test(inner) || escaped.some((letter) => !'nrt"\\$'.includes(letter))
}
