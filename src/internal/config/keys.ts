/** Decides whether two spellings mean the same key. */

/** A key with its case and separators taken out, so that its spellings are equal. */
export const idOf = (key: string): string => key.replace(/[-_.\s]/g, "").toLowerCase()

/** What follows in `key` after a spelling of one of the ids and a dot. */
export const restAfter = (key: string, ids: Pick<ReadonlySet<string>, "has">): string | undefined => {
  let id = ""
  for (let from = 0, dot = key.indexOf("."); dot !== -1; from = dot + 1, dot = key.indexOf(".", from)) {
    id += idOf(key.slice(from, dot))
    if (ids.has(id)) return key.slice(dot + 1)
  }
  return undefined
}

/** A key, and each start of it that ends before a dot, shortest first. */
export const headsOf = (key: string): Array<string> => [
  ...[...key.matchAll(/\./g)].map(({ index }) => key.slice(0, index)),
  key
]

const wordsOf = (key: string): string =>
  key
    .replace(/([a-z\d])([A-Z])/g, "$1.$2")
    .replace(/[-_\s]/g, ".")
    .toLowerCase()

/**
 * Whether two free keys are one. No declaration says what such a key means, so its words must be the same:
 * `page-size` is `pageSize`, but `10.1.1.11` is not `10.1.11.1`.
 */
export const sameWords = (a: string, b: string): boolean =>
  a.toLowerCase() === b.toLowerCase() || wordsOf(a) === wordsOf(b)

/** Variables match whatever their case, but their underscores count: `APPDATA` is not `APP_DATA`. */
export const sameVariable = (a: string, b: string): boolean => a.toUpperCase() === b.toUpperCase()

/** Whether a key is the exact spelling of another flag: where there is a `-V`, the key `V` does not set `-v`. */
export const spellsAnother = (
  written: string,
  own: ReadonlyArray<string>,
  others: (written: string) => ReadonlyArray<string>
): boolean => !own.includes(written) && others(written).includes(written)
