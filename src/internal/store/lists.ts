/** Sees a list as a map whose keys are its indexes, so that `servers.0.host` is a key like any other. */
import { type Document, documentOf, type Item } from "../config/document.js"
import { headsOf, sameWords } from "../config/keys.js"
import { type Entry, FormatError, type List, lineStart, type Mapping, type Node } from "../formats/tree.js"

type Opens = (key: string, list: List) => boolean

/** In a YAML block, an item starts at its dash. */
const startOf = (text: string, list: List, index: number): number => {
  const { start } = list.items[index] as Node
  if (text[list.start] !== "-") return start
  const from = list.items[index - 1]?.end
  if (from === undefined) return list.start
  const column = list.start - lineStart(text, list.start)
  const dash = text.indexOf(`\n${" ".repeat(column)}-`, from - 1)
  return dash === -1 ? start : dash + 1 + column
}

const asMapping = (text: string, list: List): Mapping => {
  const entries = list.items.map((value, index): Entry => {
    const start = startOf(text, list, index)
    return { key: String(index), isItem: true, keyEnd: start, value, start, end: value.end }
  })
  const { start, end, blocks } = list
  return { _tag: "Mapping", entries, braced: text[start] === "[" && blocks === undefined, start, end, blocks }
}

const opened = (text: string, mapping: Mapping, above: string, opens: Opens): Mapping => ({
  ...mapping,
  entries: mapping.entries.map((entry) => {
    const key = above + entry.key
    const { value } = entry
    const inner = value._tag === "List" && value.items.length > 0 && opens(key, value) ? asMapping(text, value) : value
    return inner._tag === "Mapping" ? { ...entry, value: opened(text, inner, `${key}.`, opens) } : entry
  })
})

/** The document with the lists that `opens` picks seen as maps. Its parser does the same after an edit. */
export const withOpenLists = (document: Document, opens: Opens): Document => {
  if (!document.items.some(({ key, entry }) => entry.value._tag === "List" && opens(key, entry.value))) return document
  try {
    return documentOf({ ...document, parse: (text) => opened(text, document.parse(text), "", opens) }, document.raw)
  } catch (error) {
    if (error instanceof FormatError) return document // a key within is too long to be named
    throw error
  }
}

export const holdsRecords = ({ items }: List): boolean =>
  items.some(({ _tag }) => _tag === "Mapping" || _tag === "List")

/** Whether `key` leads through the key of a list, to something in it. */
export const leadsThrough = (key: string, listKey: string): boolean =>
  headsOf(key)
    .slice(0, -1)
    .some((head) => sameWords(head, listKey))

export const isList = ({ entry: { value } }: Item): boolean =>
  value._tag === "List" || (value._tag === "Mapping" && value.entries[0]?.isItem === true)
