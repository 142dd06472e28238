/** Works out what a key that the user names means in one file. */
import { type Chain, envName } from "../chain/chain.js"
import { type Catalog, type Known, knownAbove, knownAs } from "../config/catalog.js"
import type { Document } from "../config/document.js"
import { idOf, restAfter, sameVariable, sameWords } from "../config/keys.js"
import type { Address } from "./edit.js"

export interface Meaning extends Address {
  /** The parameters whose value the key holds. */
  readonly known: ReadonlyArray<Known>
  /** The known key that this one lies under, as `labels.team` lies under `labels`. */
  readonly above: Known | undefined
  /** No command knows it. */
  readonly isFree: boolean
  /** Whether a key of the file is this one or lies under it. */
  readonly covers: (key: string) => boolean
}

const pathOf = ({ key, section }: Known): Array<string> => [
  ...section.split(".").slice(0, -1),
  ...key.slice(section.length).split(".")
]

/** A key, and each start of it that ends before a dot. */
const headsOf = (key: string): Array<string> => [
  ...[...key.matchAll(/\./g)].map(({ index }) => key.slice(0, index)),
  key
]

/** A key of the file that is spelled exactly so is the one that is meant, and then no other is. */
const freeKey = (key: string, document: Document): Meaning => {
  const isExact = document.items.some((item) => headsOf(item.key).includes(key))
  const matches = (written: string): boolean => (isExact ? written === key : sameWords(written, key))
  const covers = (written: string): boolean => headsOf(written).some(matches)
  return { known: [], above: undefined, isFree: true, path: key.split("."), matches, covers }
}

export const meaningOf = (key: string, document: Document, catalog: Catalog): Meaning => {
  const known = knownAs(catalog, key)
  const [first] = known
  if (first === undefined) {
    const member = knownAbove(catalog, key)
    if (member === undefined) return freeKey(key, document)
    const ids = new Set(member.known.spellings.map(idOf))
    // The keys of a map are data, and match only as written.
    const matches = (written: string): boolean => restAfter(written, ids) === member.rest
    return {
      known,
      above: member.known,
      isFree: false,
      path: [...pathOf(member.known), member.rest],
      matches,
      covers: matches
    }
  }
  const ids = new Set(first.spellings.map(idOf))
  const isAnothers = (written: string): boolean =>
    !first.spellings.includes(written) &&
    knownAs(catalog, written).some((other) => other.spellings.includes(written) && !known.includes(other))
  const matches = (written: string): boolean => ids.has(idOf(written)) && !isAnothers(written)
  const covers = (written: string): boolean =>
    matches(written) || (first.param.shape === "map" && restAfter(written, ids) !== undefined)
  return { known, above: undefined, isFree: false, path: pathOf(first), matches, covers }
}

/** In a dotenv file, the key may be named as a setting or as its variable. `variables` is that file's catalog. */
export const variableOf = (key: string, chain: Chain, asSetting: Meaning, variables: Catalog): Meaning => {
  const prefix = chain.envPrefixes.at(-1) ?? ""
  const [setting] = asSetting.known
  const name = key.startsWith(prefix) && key === envName(key) ? key : prefix + envName(key)
  const readers = variables.all.filter(({ param, section, spellings }) =>
    setting === undefined ? spellings.includes(name) : param === setting.param && section === setting.section
  )
  const names = readers[0]?.spellings ?? [name]
  const matches = (written: string): boolean => names.some((other) => sameVariable(other, written))
  return {
    known: setting === undefined ? readers : asSetting.known,
    above: asSetting.above,
    // A secret's `_FILE` variable is known, and holds a path and not the secret.
    isFree: asSetting.isFree && knownAs(variables, name).length === 0,
    path: names.slice(0, 1),
    matches,
    covers: matches
  }
}
