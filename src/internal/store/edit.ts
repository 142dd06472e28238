/** Sets or removes one key of a document, and proves by reading it back that nothing else changed. */

import { type Document, documentOf, holdsValue, type Item } from "../config/document.js"
import type { FormatName } from "../formats/choose.js"
import { editors } from "../formats/editors.js"
import { applySplices, type NewValue, removeEntry, type Splice, textsOf } from "../formats/splice.js"
import { FormatError, type Mapping, type Node } from "../formats/tree.js"

/** A key to change. */
export interface Address {
  /** Its parts, as a new entry would be written. */
  readonly path: ReadonlyArray<string>
  /** Whether a dotted key of the file is this one. */
  readonly matches: (key: string) => boolean
}

/** An edit that was not made, and why. */
export class EditRefused extends Error {}

const formatOf = (document: Document): FormatName => {
  if (typeof document.format !== "string") throw new EditRefused("this program can read its format but not write it")
  return document.format
}

const whyNot = (document: Document): EditRefused =>
  new EditRefused(
    {
      plain: 'the plain format cannot hold this key or text: it has no quotes for a line break, " #" or outer spaces',
      dotenv: "a dotenv file cannot hold this key or text: an empty value there means unset",
      yaml: "the change cannot be made safely in this YAML, as with an anchor or alias; edit the file by hand",
      json: "the change cannot be made safely in this JSON; edit the file by hand",
      toml: "TOML allows no such key beside those that are there; edit the file by hand"
    }[formatOf(document)]
  )

const spliced = (document: Document, splices: ReadonlyArray<Splice>): Document => {
  try {
    return documentOf(document, applySplices(document.raw, splices))
  } catch (error) {
    throw error instanceof FormatError ? whyNot(document) : error
  }
}

const isBorrowed = (item: Item | undefined): boolean =>
  item !== undefined && (item.entry.borrowed === true || isBorrowed(item.parent))

const mappingOf = (document: Document, { parent }: Item): Mapping =>
  parent?.entry.value._tag === "Mapping" ? parent.entry.value : document.root

const contentOf = (node: Node): unknown => {
  if (node._tag === "List") return node.items.map(contentOf)
  if (node._tag === "Mapping") return node.entries.map(({ key, value }) => [key, contentOf(value)])
  return node._tag === "Scalar" ? node.text : node._tag
}

/** Every setting but those that `changed` picks, as one text. */
const allBut = (document: Document, changed: (key: string) => boolean): string =>
  JSON.stringify(
    document.items
      .filter((item) => holdsValue(item) && !changed(item.key))
      .map(({ key, entry }) => [key, contentOf(entry.value)])
  )

const textsAt = (document: Document, matches: Address["matches"]): string =>
  JSON.stringify(
    document.items
      .filter((item) => holdsValue(item) && matches(item.key))
      .flatMap(({ entry }) => contentOf(entry.value))
  )

/** A map that held only this item goes with it, unless a comment, an anchor or a merge stands in it. */
const outermost = (document: Document, item: Item): Item => {
  const { parent, entry } = item
  if (parent === undefined || mappingOf(document, item).entries.length > 1) return item
  const around =
    document.text.slice(parent.entry.keyEnd, entry.start) + document.text.slice(entry.end, parent.entry.end)
  return /^[\s:={},]*$/.test(around) ? outermost(document, parent) : item
}

const removeItems = (start: Document, select: (document: Document) => ReadonlyArray<Item>): Document => {
  let document = start
  for (let items = select(document); items.length > 0; items = select(document)) {
    // Lines can go all at once. Between braces, each removal moves the commas.
    const inBraces = items.some((item) => mappingOf(document, outermost(document, item)).braced)
    const splices = (inBraces ? items.slice(0, 1) : items)
      .map((item) => outermost(document, item))
      .flatMap((item) => removeEntry(document.text, mappingOf(document, item), item.entry))
    const next = spliced(document, splices)
    if (next.raw === document.raw) throw whyNot(document)
    document = next
  }
  return document
}

const isLeaf = ({ entry: { value } }: Item): boolean => value._tag !== "Mapping" || value.entries.length === 0

/** With `"sections"`, a map between braces that matches goes in one piece, and not member by member. */
export const removeKey = (document: Document, matches: Address["matches"], unit: "values" | "sections"): Document => {
  formatOf(document)
  const goesWhole = (item: Item | undefined): boolean =>
    unit === "sections" && item?.entry.value._tag === "Mapping" && item.entry.value.braced && matches(item.key)
  const selected = ({ items }: Document): Array<Item> =>
    items.filter((item) => (goesWhole(item) || (isLeaf(item) && matches(item.key))) && !goesWhole(item.parent))
  // A merged value has no line here to remove. It shows through once an override has gone.
  const found = selected(document)
  if (found.length > 0 && found.every(isBorrowed)) throw whyNot(document)
  const edited = removeItems(document, (current) => selected(current).filter((item) => !isBorrowed(item)))
  if (allBut(edited, matches) !== allBut(document, matches)) throw whyNot(document)
  return edited
}

/** Inserts under the longest start of the path that the file already has as a map. */
const insertion = (document: Document, { path, matches }: Address, value: NewValue): ReadonlyArray<Splice> => {
  const format = formatOf(document)
  const { text, root } = document
  const into = (owner: Item | undefined, rest: ReadonlyArray<string>): ReadonlyArray<Splice> => {
    const inBraces = owner !== undefined && mappingOf(document, owner).braced
    // Where the next part is taken by a value, the rest becomes one dotted key beside it.
    const taken = (owner?.entry.value._tag === "Mapping" ? owner.entry.value : root).entries.some(
      ({ key }) => key === rest[0]
    )
    const parts = taken && owner?.entry.value._tag !== "Null" ? [rest.join(".")] : rest
    return editors[format].insert(text, { root, owner: owner?.entry, inBraces }, parts, value)
  }
  for (let length = format === "dotenv" ? 0 : path.length - 1; length > 0; length--) {
    const rest = path.slice(length)
    const owners = document.items.filter((item) => !holdsValue(item) && matches([item.key, ...rest].join(".")))
    const owner = owners.find(({ key }) => key === path.slice(0, length).join(".")) ?? owners[0]
    if (isBorrowed(owner)) throw whyNot(document)
    if (owner !== undefined) return into(owner, rest)
  }
  return into(undefined, path)
}

export const setKey = (document: Document, address: Address, value: NewValue): Document => {
  const { matches } = address
  const own = (current: Document): Array<Item> => {
    const items = current.items.filter((item) => matches(item.key) && !isBorrowed(item))
    return [...items.filter(holdsValue), ...items.filter((item) => !holdsValue(item))]
  }
  if (!own(document).every(isLeaf)) throw new EditRefused("it is a section that holds other keys; set one of those")
  const single = removeItems(document, (current) => own(current).slice(1))
  const [item] = own(single)
  const edited = spliced(
    single,
    item === undefined
      ? insertion(single, address, value)
      : editors[formatOf(document)].replace(single.text, item.entry, value)
  )
  const wanted = JSON.stringify(textsOf(value))
  if (textsAt(edited, matches) !== wanted || allBut(edited, matches) !== allBut(document, matches))
    throw whyNot(document)
  return edited
}
