/** Works out what a key that the user names means in one file. */
import { type Chain, envName } from "../load/chain.js"
import { type Catalog, type Known, knownAbove, knownAs } from "./catalog.js"
import type { Address } from "./edit.js"
import { idOf, restAfter } from "./keys.js"

export interface Meaning extends Address {
  /** The parameters that read the key; none for a free setting. */
  readonly known: ReadonlyArray<Known>
  /** The known key that this one lies under, as `labels.team` lies under `labels`. */
  readonly above: Known | undefined
  /** Whether a key of the file is this one or lies under it. */
  readonly covers: (key: string) => boolean
}

const pathOf = ({ key, section }: Known): Array<string> => [
  ...section.split(".").slice(0, -1),
  ...key.slice(section.length).split(".")
]

/** `variables` is the catalog of a dotenv file, whose keys are variable names. */
export const meaningOf = (key: string, chain: Chain, catalog: Catalog, variables: Catalog | undefined): Meaning => {
  const known = knownAs(catalog, key)
  const [first] = known
  const member = first === undefined ? knownAbove(catalog, key) : undefined
  const above = member?.known

  if (variables !== undefined) {
    const prefix = chain.envPrefixes.at(-1) ?? ""
    const same = variables.all.filter(({ param, section }) => param === first?.param && section === first.section)
    const asVariable = same.length > 0 ? same : knownAs(variables, key)
    const names = asVariable[0]?.spellings ?? [
      key.startsWith(prefix) && key === envName(key) ? key : prefix + envName(key)
    ]
    const matches = (written: string): boolean => names.some((name) => idOf(name) === idOf(written))
    return { known: first === undefined ? asVariable : known, above, path: names.slice(0, 1), matches, covers: matches }
  }
  if (member !== undefined && member.known.param.shape === "map") {
    const ids = new Set(member.known.spellings.map(idOf))
    // The keys of a map are data, and match only as written.
    const matches = (written: string): boolean => restAfter(written, ids) === member.rest
    return { known, above, path: [...pathOf(member.known), member.rest], matches, covers: matches }
  }
  const spellings = first?.spellings ?? [key]
  const ids = new Set(spellings.map(idOf))
  const isAnothers = (written: string): boolean =>
    !spellings.includes(written) &&
    knownAs(catalog, written).some((other) => other.spellings.includes(written) && !known.includes(other))
  const matches = (written: string): boolean => ids.has(idOf(written)) && !isAnothers(written)
  const hasMembers = first === undefined || first.param.shape === "map"
  const covers = (written: string): boolean => matches(written) || (hasMembers && restAfter(written, ids) !== undefined)
  return { known, above, path: first === undefined ? key.split(".") : pathOf(first), matches, covers }
}
