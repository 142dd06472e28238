/** Keeps a write from breaking a well-known file of git's or Python's, where the program does not name that dialect. */

import { type Document, documentOf, holdsValue } from "../config/document.js"
import { parseDialect } from "../formats/dialectReader.js"
import { type Dialect, foldedKey, ownerOf } from "../formats/dialects.js"
import { linesIn } from "../formats/doubts.js"
import { EditRefused } from "../formats/splice.js"
import { unlessRefused } from "../formats/tree.js"

/** Each key's lines, as one text. */
const settingsOf = (dialect: Dialect, { items }: Document): Map<string, string> => {
  const settings = new Map<string, string>()
  for (const { key, entry } of items.filter(holdsValue)) {
    const name = dialect.hasSubsections ? foldedKey(dialect, key) : key.toLowerCase()
    settings.set(name, `${settings.get(name) ?? ""}${linesIn(entry.value).join("\n")}\n`)
  }
  return settings
}

const asReadBy = (dialect: Dialect, document: Document): Map<string, string> | undefined =>
  unlessRefused(() =>
    settingsOf(dialect, documentOf({ ...document, parse: (text) => parseDialect(dialect, text) }, document.raw))
  )

/**
 * Throws unless git or Python would see exactly the intended change. A file that it could not read before the edit is
 * not checked.
 */
export const checkWithOwner = (before: Document, after: Document): void => {
  const dialect = before.dialect === undefined ? ownerOf(before.path) : undefined
  const theirsBefore = dialect && asReadBy(dialect, before)
  if (dialect === undefined || theirsBefore === undefined) return
  const oursBefore = settingsOf(dialect, before)
  const oursAfter = settingsOf(dialect, after)
  const theirsAfter = asReadBy(dialect, after)
  const expected = (key: string): string | undefined =>
    (oursBefore.get(key) === oursAfter.get(key) ? theirsBefore : oursAfter).get(key)
  const keys = [theirsBefore, oursAfter, theirsAfter ?? []].flatMap((settings) => [...settings].map(([key]) => key))
  if (theirsAfter !== undefined && keys.every((key) => theirsAfter.get(key) === expected(key))) return
  throw new EditRefused(
    `${dialect.owner} would read the change otherwise; edit the file by hand, or have the program read it with the dialect "${dialect.name}"`
  )
}
