/** Sets one key of a document. */

import { type Document, holdsValue, type Item } from "../config/document.js"
import { dialectEditor } from "../formats/dialectEditor.js"
import { type Dialect, foldedKey } from "../formats/dialects.js"
import { editors } from "../formats/editors.js"
import { type Editor, EditRefused, type NewValue, type Splice, textsOf } from "../formats/splice.js"
import { withQuotes } from "./quoting.js"
import { allBut, contentOf, formatOf, isBorrowed, isLeaf, mappingOf, spliced, whyNot } from "./readBack.js"
import { removeItems } from "./remove.js"
import { checkOneSpelling } from "./spellings.js"

/** A key to change. */
export interface Address {
  /** Its parts, as a new entry would be written. */
  readonly path: ReadonlyArray<string>
  /** Whether a dotted key of the file is this one. */
  readonly matches: (key: string) => boolean
}

/** The lines of an INI value count as items where a list was written. */
const textsAt = (document: Document, matches: Address["matches"], isList: boolean): Array<unknown> =>
  document.items
    .filter((item) => holdsValue(item) && matches(item.key))
    .flatMap(({ entry: { value } }) =>
      isList && value._tag === "Scalar" && value.lines ? value.lines.map(contentOf) : contentOf(value)
    )

/** In git's and Python's INI, every key lies directly in a section, so only the path's last part is the key. */
const insertionInSection = (
  document: Document,
  dialect: Dialect,
  { path, matches }: Address,
  value: NewValue
): ReadonlyArray<Splice> => {
  if (path.length < 2) throw new EditRefused(`${dialect.owner} needs a section for each key, as in core.${path[0]}`)
  const { text, root } = document
  const name = path.slice(-1)
  const owner = document.items.findLast(
    (item) => !holdsValue(item) && matches(foldedKey(dialect, `${item.key}.${name[0]}`))
  )
  return dialectEditor(dialect).insert(text, { root, owner: owner?.entry, around: root }, owner ? name : path, value)
}

const editorOf = (document: Document): Editor =>
  document.dialect === undefined ? editors[formatOf(document)] : dialectEditor(document.dialect)

/** Inserts under the longest start of the path that the file already has as a map. */
const insertion = (document: Document, address: Address, value: NewValue): ReadonlyArray<Splice> => {
  if (document.dialect !== undefined) return insertionInSection(document, document.dialect, address, value)
  const { path, matches } = address
  const format = formatOf(document)
  const { text, root } = document
  const into = (owner: Item | undefined, rest: ReadonlyArray<string>): ReadonlyArray<Splice> => {
    const around = owner === undefined ? root : mappingOf(document, owner)
    // Where the next part is taken by a value, the rest becomes one dotted key beside it.
    const siblings = owner?.entry.value._tag === "Mapping" ? owner.entry.value.entries : root.entries
    const taken = siblings.some(({ key }) => key === rest[0])
    const parts = taken && owner?.entry.value._tag !== "Null" ? [rest.join(".")] : rest
    return editors[format].insert(text, { root, owner: owner?.entry, around }, parts, value)
  }
  for (let length = format === "dotenv" ? 0 : path.length - 1; length > 0; length--) {
    const rest = path.slice(length)
    const owners = document.items.filter((item) => !holdsValue(item) && matches([item.key, ...rest].join(".")))
    const owner = owners.find(({ key }) => key === path.slice(0, length).join(".")) ?? owners[0]
    checkOneSpelling(
      document,
      owners.filter(({ key }) => key === owner?.key)
    )
    if (isBorrowed(owner)) throw whyNot(document)
    if (owner !== undefined) return into(owner, rest)
  }
  return into(undefined, path)
}

export const setKey = (document: Document, address: Address, given: NewValue): Document => {
  const { matches } = address
  const own = (current: Document): Array<Item> => {
    const items = current.items.filter((item) => matches(item.key) && !isBorrowed(item))
    return [...items.filter(holdsValue), ...items.filter((item) => !holdsValue(item))]
  }
  if (!own(document).every(isLeaf)) throw new EditRefused("it is a section that holds other keys; set one of those")
  const value = withQuotes(document, own(document)[0]?.entry.value, given)
  const single = removeItems(document, (current) => own(current).slice(1))
  const [item] = own(single)
  const edited = spliced(
    single,
    item === undefined ? insertion(single, address, value) : editorOf(document).replace(single.text, item.entry, value)
  )
  const written = JSON.stringify(textsAt(edited, matches, !("text" in value)))
  if (written !== JSON.stringify(textsOf(value)) || allBut(edited, matches) !== allBut(document, matches))
    throw whyNot(document)
  return edited
}
