/** What every edit shares: it is made on the text, read back, and refused unless that shows just what was meant. */
import { type Document, documentOf, holdsValue, type Item } from "../config/document.js"
import type { FormatName } from "../formats/choose.js"
import { applySplices, EditRefused, type Splice } from "../formats/splice.js"
import { FormatError, type Mapping, type Node } from "../formats/tree.js"

export const formatOf = (document: Document): FormatName => {
  if (typeof document.format !== "string") throw new EditRefused("this program can read its format but not write it")
  return document.format
}

export const whyNot = (document: Document): EditRefused =>
  new EditRefused(
    document.dialect
      ? `${document.dialect.owner} could not read this key or text back as it is meant`
      : {
          plain:
            'the plain format cannot hold this key or text: it has no quotes for a line break, " #" or outer spaces',
          dotenv: "a dotenv file cannot hold this key or text: an empty value there means unset",
          ini: "the change cannot be made safely in this INI, which has no escapes; edit the file by hand",
          yaml: "the change cannot be made safely in this YAML, as with an anchor or alias; edit the file by hand",
          json: "the change cannot be made safely in this JSON; edit the file by hand",
          toml: "TOML allows no such key beside those that are there; edit the file by hand"
        }[formatOf(document)]
  )

export const spliced = (document: Document, splices: ReadonlyArray<Splice>): Document => {
  try {
    return documentOf(document, applySplices(document.raw, splices))
  } catch (error) {
    throw error instanceof FormatError ? whyNot(document) : error
  }
}

export const isBorrowed = (item: Item | undefined): boolean =>
  item !== undefined && (item.entry.borrowed === true || isBorrowed(item.parent))

export const isLeaf = ({ entry: { value } }: Item): boolean => value._tag !== "Mapping" || value.entries.length === 0

export const mappingOf = (document: Document, { parent }: Item): Mapping =>
  parent?.entry.value._tag === "Mapping" ? parent.entry.value : document.root

export const contentOf = (node: Node): unknown => {
  if (node._tag === "List") return node.items.map(contentOf)
  if (node._tag === "Mapping") return node.entries.map(({ key, value }) => [key, contentOf(value)])
  return node._tag === "Scalar" ? node.text : node._tag
}

/** Every setting but those that `changed` picks, as one text. */
export const allBut = (document: Document, changed: (key: string) => boolean): string =>
  JSON.stringify(
    document.items
      .filter((item) => holdsValue(item) && !changed(item.key))
      .map(({ key, entry }) => [key, contentOf(entry.value)])
  )
