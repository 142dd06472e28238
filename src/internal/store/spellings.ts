/** Refuses an edit whose dotted key stands for two of the file's, as `a.b` does in `{"a.b": 1, "a": {"b": 2}}`. */

import { type Document, holdsValue, type Item, pathOf } from "../config/document.js"
import { headsOf } from "../config/keys.js"
import { EditRefused } from "../formats/splice.js"

interface Meaning {
  readonly matches: (key: string) => boolean
  readonly covers: (key: string) => boolean
  readonly isLoose: boolean
}

const positionOf = (document: Document, { entry }: Item): string => {
  const origin = document.originAt(entry.start)
  return origin._tag === "File" ? `${origin.line}:${origin.column}` : ""
}

export const checkOneSpelling = (
  document: Document,
  [first, ...others]: ReadonlyArray<Item>,
  spellingOf = (item: Item): string => pathOf(document, item).join("\0")
): void => {
  const other = first && others.find((item) => spellingOf(item) !== spellingOf(first))
  if (first === undefined || other === undefined) return
  const places = `${positionOf(document, first)} and ${positionOf(document, other)}`
  throw new EditRefused(`it stands for two different keys there, at ${places}; edit the file by hand`)
}

export const checkSingle = (document: Document, { matches, isLoose }: Meaning): void => {
  if (isLoose)
    checkOneSpelling(
      document,
      document.items.filter((item) => holdsValue(item) && matches(item.key))
    )
}

/** For a key that names a section: `[a.b.c]` and `[a."b.c"]` are two. */
export const checkSingleSection = (document: Document, { matches, covers }: Meaning): void => {
  // The section's part of the path and the character after it, which tells `{ a: { b } }` from `{ "a.b" }`.
  const spellingOf = (item: Item): string => {
    const head = headsOf(item.key).find(matches) ?? item.key
    return `${pathOf(document, item).join("\0")}\0`.slice(0, head.length + 1)
  }
  checkOneSpelling(
    document,
    document.items.filter((item) => covers(item.key)),
    spellingOf
  )
}
