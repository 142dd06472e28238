/** Takes an entry out of a file's text, with its comma or its lines. */
import { blockComment, commaAfter, indentAt, insertAt, removeSpan, type Splice } from "./splice.js"
import { type Entry, lineStart, type Mapping } from "./tree.js"

/** The comments between a key and its value stay, on lines of their own. */
export const removeEntry = (text: string, mapping: Mapping, entry: Entry): Array<Splice> => {
  const blocks = "blocks" in entry.value ? entry.value.blocks : undefined
  if (blocks !== undefined) return blocks.map((block) => removeSpan(text, block))
  const between =
    text.slice(entry.keyEnd, Math.min(entry.value.start, entry.end)).match(/\/\*.*?\*\/|(\/\/|#)[^\n]*/gs) ?? []
  const comments = [...between, blockComment(text, entry.value) ?? []].flat()
  const lines = comments.map((comment) => `${indentAt(text, entry.start) ?? ""}${comment}\n`).join("")
  const cuts = cutEntry(text, mapping, entry)
  const from = lineStart(text, entry.start)
  // At the end of the file, the cut takes the line break before it and not the one after.
  const isLast = cuts.some(({ start, end }) => start < from && end > from)
  return lines === "" ? cuts : [insertAt(from, isLast ? `\n${lines.trimEnd()}` : lines), ...cuts]
}

/** What follows an entry that stands on the line of a YAML item's dash moves up beside the dash. */
const cutLines = (text: string, mapping: Mapping, entry: Entry): Splice => {
  if (indentAt(text, entry.start) !== undefined) return removeSpan(text, entry)
  const next = mapping.entries[mapping.entries.indexOf(entry) + 1]
  const movesUp = next !== undefined && text.slice(entry.end, next.start).trim() === ""
  return movesUp ? { start: entry.start, end: next.start, text: "" } : removeSpan(text, entry)
}

const cutEntry = (text: string, mapping: Mapping, entry: Entry): Array<Splice> => {
  if (!mapping.braced) return [cutLines(text, mapping, entry)]
  const own = commaAfter(text, entry)
  if (own === entry.end) return [removeSpan(text, { start: entry.start, end: own + 1 })]
  const previous = mapping.entries[mapping.entries.indexOf(entry) - 1]
  const comma = own ?? (previous && commaAfter(text, previous))
  if (comma === undefined) return [removeSpan(text, entry)]
  if (own === undefined && /^,[ \t]*$/.test(text.slice(comma, entry.start)))
    return [{ start: comma, end: entry.end, text: "" }]
  return [removeSpan(text, entry), { start: comma, end: comma + 1, text: "" }]
}
