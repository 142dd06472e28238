/** Works out what a key that the user names means in one file. */
import { type Chain, envName } from "../chain/chain.js"
import { type Catalog, type Known, knownAbove, knownAs } from "../config/catalog.js"
import type { Document } from "../config/document.js"
import { headsOf, idOf, restAfter, sameVariable, sameWords, spellsAnother } from "../config/keys.js"
import { isForeign } from "../config/unknownKeys.js"
import { foldedKey } from "../formats/dialects.js"
import type { Address } from "./edit.js"

type Test = (key: string) => boolean

export interface Meaning extends Address {
  /** The parameters whose value the key holds. */
  readonly known: ReadonlyArray<Known>
  /** The known key that this one lies under, as `labels.team` lies under `labels`. */
  readonly above: Known | undefined
  /** No command knows it. */
  readonly isFree: boolean
  /** Two keys of the file that both match may be different settings, so an edit must not remove one for the other. */
  readonly isLoose: boolean
  /** Whether a key of the file is this one or lies under it. */
  readonly covers: Test
}

const pathOf = ({ key, section }: Known): Array<string> => [
  ...section.split(".").slice(0, -1),
  ...key.slice(section.length).split(".")
]

/** If the file has a key with exactly this spelling, only that key matches. Otherwise similar spellings do. */
export const freeKey = (key: string, document: Document): Meaning => {
  const isExact = document.items.some((item) => headsOf(item.key).includes(key))
  const { dialect } = document
  const isAlike: Test = (written) => (dialect ? written === foldedKey(dialect, key) : sameWords(written, key))
  const matches: Test = (written) => (isExact ? written === key : isAlike(written))
  const covers: Test = (written) => headsOf(written).some(matches)
  return { known: [], above: undefined, isFree: true, isLoose: true, path: key.split("."), matches, covers }
}

/** The keys of a map are data, and match only as written. */
const memberKey = (above: Known, rest: string): Meaning => {
  const ids = new Set(above.spellings.map(idOf))
  const matches: Test = (written) => restAfter(written, ids) === rest
  return { known: [], above, isFree: false, isLoose: true, path: [...pathOf(above), rest], matches, covers: matches }
}

const knownKey = (first: Known, known: ReadonlyArray<Known>, catalog: Catalog): Meaning => {
  const ids = new Set(first.spellings.map(idOf))
  const rivals = (written: string): Array<string> =>
    knownAs(catalog, written).flatMap((other) => (known.includes(other) ? [] : other.spellings))
  const matches: Test = (written) => ids.has(idOf(written)) && !spellsAnother(written, first.spellings, rivals)
  const isMember: Test = (written) => first.param.shape === "map" && restAfter(written, ids) !== undefined
  const covers: Test = (written) => matches(written) || isMember(written)
  return { known, above: undefined, isFree: false, isLoose: false, path: pathOf(first), matches, covers }
}

export const meaningOf = (key: string, document: Document, catalog: Catalog): Meaning => {
  const known = knownAs(catalog, key)
  if (known[0] !== undefined) return knownKey(known[0], known, catalog)
  const member = knownAbove(catalog, key)
  return member === undefined ? freeKey(key, document) : memberKey(member.known, member.rest)
}

/** The same key, below a section. */
export const within = (section: ReadonlyArray<string>, meaning: Meaning): Meaning => {
  const head = `${section.join(".")}.`
  const below =
    (test: Test): Test =>
    (written) =>
      written.startsWith(head) && test(written.slice(head.length))
  return {
    ...meaning,
    path: [...section, ...meaning.path],
    matches: below(meaning.matches),
    covers: below(meaning.covers)
  }
}

/** The variable that a key stands for, unless a setting has a name of its own. */
const variableName = (key: string, chain: Chain, variables: Catalog): string => {
  const prefix = chain.envPrefixes.at(-1) ?? ""
  const own = variables.all.flatMap(({ param }) => param.env ?? []).filter((name) => sameVariable(name, key))
  if (own[0] !== undefined) return own.includes(key) ? key : own[0]
  return key.startsWith(prefix) && key === envName(key) ? key : prefix + envName(key)
}

const hasKey = (document: Document, test: Test): boolean => document.items.some((item) => test(item.key))

/** The entries of a dotenv file's catalog for this setting, or without a setting those that read the variable `name`. */
const readersOf = (variables: Catalog, setting: Known | undefined, name: string): Array<Known> =>
  variables.all.filter(({ param, section, spellings }) =>
    setting === undefined ? spellings.includes(name) : param === setting.param && section === setting.section
  )

/** Whether the file has a line with exactly this key, and that line is not another program's. */
const hasOwnLine = (document: Document, chain: Chain, variables: Catalog, key: string): boolean => {
  if (!hasKey(document, (written) => written === key)) return false
  return !isForeign(document, chain, key) || knownAs(variables, key).length > 0
}

/** Matches any of the variables, whatever their case. */
const inAnyCase =
  (names: ReadonlyArray<string>): Test =>
  (written) =>
    names.some((name) => sameVariable(name, written))

/**
 * In a dotenv file, the key may be named as a setting, as its variable, or as its line spells it. The exact spelling
 * wins: `http_proxy` and `HTTP_PROXY` are two variables. `variables` is that file's catalog.
 */
export const variableOf = (
  key: string,
  { chain, document }: { readonly chain: Chain; readonly document: Document },
  asSetting: Meaning,
  variables: Catalog
): Meaning => {
  const [setting] = asSetting.known
  const name = variableName(key, chain, variables)
  const readers = readersOf(variables, setting, name)
  const names = readers[0]?.spellings ?? [name]
  const isExact: Test = (written) => names.includes(written)
  const isAlike = inAnyCase(names)
  const isTyped: Test = (written) => written === key
  const asVariable = hasKey(document, isExact) ? isExact : isAlike
  const hasLine = hasOwnLine(document, chain, variables, key)
  // A flag reads only its variable, so `set` writes that. `get` and `unset` still reach a line that is spelled as
  // typed.
  const isShadowed = readers.length > 0 && !sameVariable(key, name) && !isAlike(key)
  const matches = hasLine && !isShadowed ? isTyped : asVariable
  return {
    known: setting === undefined ? readers : asSetting.known,
    above: asSetting.above,
    // A secret's `_FILE` variable is known, and holds a path and not the secret.
    isFree: asSetting.isFree && knownAs(variables, name).length === 0,
    isLoose: matches === isAlike,
    path: names.slice(0, 1),
    matches,
    covers: hasLine && !hasKey(document, matches) ? isTyped : matches
  }
}
