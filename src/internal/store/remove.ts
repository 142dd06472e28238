/** Removes a key from a document. */
import type { Document, Item } from "../config/document.js"
import { removeEntry } from "../formats/removal.js"
import { overwrite, type Splice } from "../formats/splice.js"
import { allBut, contentOf, formatOf, isBorrowed, isLeaf, mappingOf, spliced, whyNot } from "./readBack.js"

type Test = (key: string) => boolean

/**
 * A map that held only this item goes with it, unless a comment, an anchor or a merge stands in it. The item of a list
 * stays, so that the others keep their indexes.
 */
const outermost = (document: Document, item: Item): Item => {
  const { parent, entry } = item
  if (parent === undefined || parent.entry.isItem || mappingOf(document, item).entries.length > 1) return item
  const around =
    document.text.slice(parent.entry.keyEnd, entry.start) + document.text.slice(entry.end, parent.entry.end)
  return /^[\s:={},]*$/.test(around) ? outermost(document, parent) : item
}

const cutsOf = (document: Document, item: Item): Array<Splice> => {
  const mapping = mappingOf(document, item)
  // In YAML, a dash with nothing after it is a null and no map.
  const emptiesItem = document.format === "yaml" && item.parent?.entry.isItem && mapping.entries.length === 1
  if (!emptiesItem || mapping.braced) return removeEntry(document.text, mapping, item.entry)
  return [overwrite(item.entry, item.entry.isItem ? "[]" : "{}")]
}

export const removeItems = (start: Document, select: (document: Document) => ReadonlyArray<Item>): Document => {
  let document = start
  for (let items = select(document); items.length > 0; items = select(document)) {
    const whole = items.map((item) => outermost(document, item))
    // Whole lines can all be removed in one edit. Between braces a removal moves the commas, so each needs its own.
    const inBraces = whole.some((item) => mappingOf(document, item).braced)
    const next = spliced(
      document,
      (inBraces ? whole.slice(0, 1) : whole).flatMap((item) => cutsOf(document, item))
    )
    if (next.raw === document.raw) throw whyNot(document)
    document = next
  }
  return document
}

/** With `"sections"`, a map between braces that matches goes in one piece, and not member by member. */
export const removeKey = (document: Document, matches: Test, unit: "values" | "sections"): Document => {
  formatOf(document) // throws for a format that cannot be written
  const goesWhole = (item: Item | undefined): boolean =>
    unit === "sections" && item?.entry.value._tag === "Mapping" && item.entry.value.braced && matches(item.key)
  const selected = ({ items }: Document): Array<Item> =>
    items.filter((item) => (goesWhole(item) || (isLeaf(item) && matches(item.key))) && !goesWhole(item.parent))
  // A value from a YAML merge has no line here to remove. Once its override is removed, it applies again.
  const found = selected(document)
  if (found.length > 0 && found.every(isBorrowed)) throw whyNot(document)
  const edited = removeItems(document, (current) => selected(current).filter((item) => !isBorrowed(item)))
  if (allBut(edited, matches) !== allBut(document, matches)) throw whyNot(document)
  return edited
}

const itemsOf = (document: Document, listKey: string): Array<unknown> =>
  document.items
    .filter(({ entry, parent }) => entry.isItem && parent?.key === listKey)
    .map(({ entry }) => contentOf(entry.value))

/** Removes an item of a list that is seen as a map. Those after it move up, and the last leaves an empty list. */
export const removeListItem = (document: Document, item: Item): Document => {
  const list = item.parent as Item
  const mapping = mappingOf(document, item)
  if (isBorrowed(item)) throw whyNot(document)
  const emptiesBlock = formatOf(document) === "yaml" && !mapping.braced && mapping.entries.length === 1
  const colon = document.text.indexOf(":", list.entry.keyEnd) + 1
  const cuts = cutsOf(document, item)
  const edited = spliced(
    document,
    emptiesBlock && !list.entry.isItem ? [overwrite({ start: colon, end: colon }, " []"), ...cuts] : cuts
  )
  const isInList: Test = (key) => key === list.key || key.startsWith(`${list.key}.`)
  const wanted = itemsOf(document, list.key).toSpliced(Number(item.entry.key), 1)
  const isRight = JSON.stringify(itemsOf(edited, list.key)) === JSON.stringify(wanted)
  if (!isRight || allBut(edited, isInList) !== allBut(document, isInList)) throw whyNot(document)
  return edited
}
