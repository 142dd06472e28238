/** Every key that a file may hold, across the whole tree of commands. */

import { type Chain, chainsOf, fileVariablesOf } from "../chain/chain.js"
import type { CommandSpec } from "../describe/command.js"
import { type ParamSpec, specWith } from "../describe/param.js"
import type { FileSource } from "../describe/settings.js"
import { newLevel } from "../parse/line.js"
import { allPaths } from "../parse/tree.js"
import { looksSecret } from "../text/escape.js"
import { nearest } from "../text/suggest.js"
import { addToGroup } from "./groups.js"
import { idOf, restAfter } from "./keys.js"
import { keysFor, paramsOf } from "./match.js"

export interface Known {
  /** The canonical spelling, with its section. */
  readonly key: string
  /** The spellings that mean the same, aliases included. */
  readonly spellings: ReadonlyArray<string>
  /** The command names that lead to it, each with a dot after it. */
  readonly section: string
  readonly param: ParamSpec
  /** The chain of the command that declares it. */
  readonly chain: Chain
}

export interface Catalog {
  readonly all: ReadonlyArray<Known>
  /** The keys by the `idOf` of each of their spellings. */
  readonly byId: ReadonlyMap<string, ReadonlyArray<Known>>
  /** The ids of the sections that commands have, and of those among them that are lazy and not loaded. */
  readonly sections: ReadonlySet<string>
  readonly unloaded: ReadonlySet<string>
  /** The ids of the keys that would stand for a `commandLineOnly` flag. */
  readonly typedOnly: ReadonlySet<string>
}

/** Whether two sources name the same file, as those of a command and of its subcommand may. */
const samePlace = (a: FileSource, b: FileSource): boolean =>
  a === b ||
  (a.place.kind === "file" && b.place.kind === "file" && a.place.path === b.place.path) ||
  ("name" in a.place && "name" in b.place && a.place.kind === b.place.kind && a.place.name === b.place.name)

/** The keys that would set a `commandLineOnly` flag, if a file were allowed to. */
const keysIfAllowed = (isDotenv: boolean, chain: Chain, param: ParamSpec): Array<string> =>
  keysFor(isDotenv, chain, specWith(param, { commandLineOnly: false, kind: "key" })).flat()

/** The ids under which a key is found. In a dotenv file, a secret is also found under its `_FILE` variables. */
const idsOf = ({ param, spellings }: Known, isDotenv: boolean): Set<string> => {
  const pointers = isDotenv ? fileVariablesOf(param, spellings) : []
  return new Set([...spellings, ...pointers].map(idOf))
}

/** The keys of the files that `chain` reads. `holder` is the command that names them, perhaps with lazy ones loaded. */
export const catalogOf = (chain: Chain, holder: CommandSpec, isDotenv: boolean): Catalog => {
  const above = chain.levels.slice(0, chain.levels.indexOf(chain.config?.holder ?? chain.level))
  const all: Array<Known> = []
  const byId = new Map<string, Array<Known>>()
  const sections = new Set<string>()
  const unloaded = new Set<string>()
  const typedOnly = new Set<string>()
  for (const levels of allPaths([...above, newLevel(holder)])) {
    const chains = chainsOf(levels).filter(({ config }) =>
      config?.files.some((file) => chain.config?.files.some((own) => samePlace(own, file)))
    )
    const leaf = chains.at(-1)
    if (leaf === undefined || leaf.standalone) continue
    const sectionId = idOf(isDotenv ? (leaf.envPrefixes[0] ?? leaf.sections[0] ?? "") : (leaf.sections[0] ?? ""))
    sections.add(sectionId)
    if (levels.at(-1)?.spec.load !== undefined) unloaded.add(sectionId)
    for (const owner of chains) {
      for (const param of paramsOf(owner)) {
        if (param.commandLineOnly) for (const key of keysIfAllowed(isDotenv, owner, param)) typedOnly.add(idOf(key))
        for (const [index, spellings] of keysFor(isDotenv, owner, param).entries()) {
          const [key] = spellings
          // A command above has listed its own flags under the shorter sections.
          if (key === undefined || (index > 0 && owner.level !== levels.at(-1))) continue
          const known = { key, spellings, section: owner.sections[index] ?? "", param, chain: owner }
          all.push(known)
          for (const id of idsOf(known, isDotenv)) addToGroup(byId, id, known)
        }
      }
    }
  }
  return { all, byId, sections, unloaded, typedOnly }
}

/** The parameters that a key stands for. Its exact spelling comes first. */
export const knownAs = (catalog: Catalog, key: string): ReadonlyArray<Known> => {
  const matches = catalog.byId.get(idOf(key)) ?? []
  const exact = matches.filter(({ spellings }) => spellings.includes(key))
  return exact.length > 0 ? exact : matches
}

/** The known key that `key` lies under, as `labels.team` lies under `labels`, and the rest of it. */
export const knownAbove = (catalog: Catalog, key: string): { known: Known; rest: string } | undefined => {
  const isMap = (id: string): boolean => catalog.byId.get(id)?.some(({ param }) => param.shape === "map") === true
  // If a flag has the same name as a command, what lies below that name belongs to the command's section.
  const rest = restAfter(key, { has: (id) => isMap(id) || (catalog.byId.has(id) && !catalog.sections.has(id)) })
  const matches = rest === undefined ? [] : knownAs(catalog, key.slice(0, -rest.length - 1))
  const known = matches.find(({ param }) => param.shape === "map") ?? matches[0]
  return known === undefined || rest === undefined ? undefined : { known, rest }
}

/** The known key that `key` is probably a typo of. */
export const nearestKnown = (catalog: Catalog, key: string): Known | undefined => {
  const id = idOf(key)
  const near = nearest(id, catalog.byId.keys())
  const known = near === undefined ? undefined : catalog.byId.get(near)?.[0]
  if (near === undefined || known === undefined) return undefined
  // A long section in common must not make two short names look alike.
  const common = [...catalog.sections].reduce(
    (longest, section) =>
      id.startsWith(section) && near.startsWith(section) ? Math.max(longest, section.length) : longest,
    0
  )
  return nearest(id.slice(common), [near.slice(common)]) === undefined ? undefined : known
}

/** Tells which keys hold secrets. One that no command knows may still be a mistyped secret, or somebody's own. */
export const secretKeys = (catalog: Catalog): ((key: string) => boolean) => {
  const isSecret = ({ param }: Known): boolean => param.value.secret === true
  const secrets = { ...catalog, byId: new Map([...catalog.byId].filter(([, known]) => known.some(isSecret))) }
  return (key) => {
    const above = knownAbove(catalog, key)
    // The author has not named a map's keys, so `headers.Authorization` is judged by its own name.
    if (above !== undefined && (isSecret(above.known) || looksSecret(above.rest))) return true
    const known = knownAs(catalog, key)
    if (known.length > 0 || above !== undefined) return known.some(isSecret)
    return looksSecret(key) || nearestKnown(secrets, key) !== undefined
  }
}
