/** Edits a key that no command declares. Only the file says what it is, so the edit keeps to what stands there. */
import { type Document, holdsValue, type Item } from "../config/document.js"
import { headsOf, sameWords } from "../config/keys.js"
import { EditRefused, type Literal } from "../formats/splice.js"
import type { Node } from "../formats/tree.js"
import { maskPasswords } from "../text/escape.js"
import { freeKey, type Meaning } from "./address.js"
import { setKey } from "./edit.js"
import { holdsRecords, isList, leadsThrough, withOpenLists } from "./lists.js"
import { removeKey, removeListItem } from "./remove.js"
import { checkSingle, checkSingleSection } from "./spellings.js"

const sizeOf = ({ entry: { value } }: Item): number => (value._tag === "Mapping" ? value.entries.length : 0)

/**
 * Throws unless the key names an index after each list that it passes. With `mustExist`, that item must exist, and be a
 * map or a list if the key goes on.
 */
const checkIndexes = (view: Document, key: string, mustExist: boolean): void => {
  for (const list of view.items.filter((item) => isList(item) && leadsThrough(key, item.key))) {
    const head = headsOf(key).find((start) => sameWords(start, list.key)) ?? ""
    const [index = "", ...rest] = key.slice(head.length + 1).split(".")
    const name = maskPasswords(list.key)
    if (!/^(0|[1-9]\d*)$/.test(index))
      throw new EditRefused(
        `"${name}" is a list; name an item by its index, as in ${name}.0${maskPasswords(key.slice(head.length))}`
      )
    if (!mustExist) continue
    const item = view.items.find(({ parent, entry }) => parent === list && entry.key === index)
    const size = sizeOf(list)
    if (item === undefined)
      throw new EditRefused(`the list "${name}" has ${size} ${size === 1 ? "item" : "items"}, counted from 0`)
    if (rest.length > 0 && item.entry.value._tag !== "Mapping" && !isList(item))
      throw new EditRefused(`"${name}.${index}" is a single value, and holds no keys`)
  }
}

/**
 * If the key leads into lists, gives a view in which those are maps by index, and the key's meaning there. A key that
 * the file has as it is needs no such view.
 */
export const reach = (document: Document, address: Meaning): { view: Document; address: Meaning; key?: string } => {
  if (document.items.some((item) => address.covers(item.key))) return { view: document, address }
  const key = address.path.join(".")
  if (!document.items.some((item) => isList(item) && leadsThrough(key, item.key))) return { view: document, address }
  const view = withOpenLists(document, (listKey) => leadsThrough(key, listKey))
  return { view, address: freeKey(key, view), key }
}

/** Most readers of YAML also know the booleans and dates of its version 1.1. */
const typeAt = (document: Document, node: Node | undefined): string | undefined => {
  if (node?._tag !== "Scalar") return undefined
  if (node.type !== undefined || document.format !== "yaml") return node.type
  const written = document.text.slice(node.start, node.end)
  if (/^([Yy]es|YES|[Nn]o|NO|[Oo]n|ON|[Oo]ff|OFF)$/.test(written)) return "boolean"
  return /^\d{4}-\d\d-\d\d([Tt ]\d\d?:\d\d:\d\d[\d.:Z+-]*)?$/.test(written) ? "date" : undefined
}

/** The type that a text would have without quotes, as the file's own parser sees it. */
const typeWhenBare = (document: Document, text: string): string | undefined => {
  if (!/^[\w.:+-]+( [\d.:Z+-]+)?$/.test(text)) return undefined
  const sample = document.format === "json" ? `{"a": ${text}}` : `a${document.format === "yaml" ? ":" : " ="} ${text}`
  try {
    return typeAt({ ...document, text: sample }, document.parse(sample).entries[0]?.value)
  } catch {
    return undefined // it is no bare value at all
  }
}

/** With `asList`, a value that is a list in the file stays a list, even if only one item is given. */
export const setFree = (
  document: Document,
  meaning: Meaning,
  texts: ReadonlyArray<string>,
  asList: boolean
): Document => {
  const { view, address, key } = reach(document, meaning)
  if (key !== undefined) checkIndexes(view, key, true)
  checkSingle(view, address)
  const old = view.items.find((item) => holdsValue(item) && address.matches(item.key))?.entry.value
  if (old?._tag === "List" && holdsRecords(old))
    throw new EditRefused("it is a list that holds other keys; set one of those, by its item's index")
  const types = new Set((old?._tag === "List" ? old.items : [old]).flatMap((node) => typeAt(view, node) ?? "text"))
  const literals = texts.map(
    (text): Literal => ({ text, bare: !types.has("text") && types.has(typeWhenBare(view, text) ?? "") })
  )
  const [only] = literals
  const isSingle = only !== undefined && literals.length === 1 && !(asList && old?._tag === "List")
  return setKey(view, address, isSingle ? only : literals)
}

/** Where the key has a value of its own, only that goes: `editor.tabSize` is no part of `editor = vim`. */
export const unsetKey = (document: Document, address: Meaning): Document => {
  const hasValue = document.items.some(({ key, entry }) => entry.value._tag !== "Mapping" && address.matches(key))
  if (hasValue) return removeKey(document, address.matches, "values")
  if (address.isFree) checkSingleSection(document, address)
  return removeKey(document, address.covers, "sections")
}

export const unsetFree = (document: Document, meaning: Meaning): Document => {
  const { view, address, key } = reach(document, meaning)
  if (key !== undefined) checkIndexes(view, key, false)
  checkSingle(view, address)
  const item = view.items.find((candidate) => candidate.entry.isItem && address.matches(candidate.key))
  return item === undefined ? unsetKey(view, address) : removeListItem(view, item)
}
