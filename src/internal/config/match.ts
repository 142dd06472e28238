/** Finds a parameter's settings in a file, whatever their spelling. */
import { describe } from "../../Source.js"
import { type Chain, envName, fileVariablesOf, keyNamesOf, keyOf, variablesOf } from "../chain/chain.js"
import type { Found, Windows } from "../chain/found.js"
import type { ParamSpec } from "../describe/param.js"
import type { ConfigSettings } from "../describe/settings.js"
import { collect, collectMap } from "./collect.js"
import { type Document, holdsValue, type Item, sameSpelling } from "./document.js"
import { idOf, restAfter, sameVariable, sameWords, spellsAnother } from "./keys.js"

/** The keys that stand for a parameter: one group for each section, the most specific first. */
export const keysFor = (isDotenv: boolean, chain: Chain, param: ParamSpec): Array<ReadonlyArray<string>> => {
  if (!isDotenv) {
    const names = keyNamesOf(chain, param)
    return names.length === 0 ? [] : chain.sections.map((section) => names.map((name) => section + name))
  }
  if (param.env !== undefined) return param.env.map((name) => [name])
  if (keyOf(chain, param) === undefined) return []
  const prefixes = chain.envPrefixes.length > 0 ? chain.envPrefixes : chain.sections.map(envName)
  const variables = prefixes.map((prefix) => variablesOf(chain, param, [prefix], [param.name, ...param.aliases]))
  // A free key may stand there as it is, like `db.host`, unless a prefix makes such lines another program's.
  const isLiteral = prefixes.at(-1) === "" && param.kind === "key" && !paramsOf(chain).includes(param)
  return isLiteral && !sameVariable(param.name, envName(param.name)) ? [...variables, [param.name]] : variables
}

/** The flag of `Config.profile`, where it is among the parts. */
export const profileFlag = (config: Pick<ConfigSettings, "files"> | undefined): ParamSpec | undefined =>
  config?.files.flatMap(({ place }) => (place.kind === "profile" ? [place.flag] : []))[0]

/** The parameters that a command's level reads from files: its inputs, its profile flag and its declared keys. */
export const paramsOf = ({ level: { spec } }: Chain): Array<ParamSpec> => {
  const profile = profileFlag(spec.config)
  return [...spec.inputs, ...(profile ? [profile] : []), ...(spec.config?.keys ?? [])]
}

/** Every key that is exactly the name of a flag on the path. */
const flagKeys = ({ levels, sections }: Chain): Array<string> => {
  const names = levels.flatMap(({ spec }) => spec.flags.flatMap(({ name, aliases }) => [name, ...aliases]))
  return sections.flatMap((section) => names.map((name) => section + name))
}

export const itemsAt = (
  document: Document,
  chain: Chain,
  param: ParamSpec,
  keys: ReadonlyArray<string>
): Array<Item> => {
  const items = [...new Set(keys.map(idOf))]
    .flatMap((id) => document.values.get(id) ?? [])
    .sort((a, b) => a.entry.start - b.entry.start)
  const spelled = (same: (a: string, b: string) => boolean): Array<Item> =>
    items.filter((item) => keys.some((key) => same(key, item.key)))
  if (items.length === 0) return items
  const isDotenv = document.format === "dotenv"
  if (!isDotenv && paramsOf(chain).includes(param))
    return items.filter(({ key }) => !spellsAnother(key, keys, () => flagKeys(chain)))
  const exact = spelled(Object.is)
  return exact.length > 0 ? exact : spelled(isDotenv ? sameVariable : sameWords)
}

const twoSpellings = (document: Document, first: Item, second: Item): Found => ({
  origin: document.originAt(second.entry.start),
  texts: [],
  refusal: `it is set twice, as "${second.key}" and as "${first.key}" at ${describe(document.originAt(first.entry.start))}`
})

const findMap = (document: Document, keys: ReadonlyArray<string>, direct: Item | undefined): Found | undefined => {
  const ids = new Set(keys.map(idOf))
  const restOf = (item: Item): string => restAfter(item.key, ids) ?? ""
  const members = document.items.filter((item) => holdsValue(item) && restAfter(item.key, ids) !== undefined)
  const [first] = members
  if (first === undefined) {
    const empty = document.items.find(({ key, entry }) => entry.value._tag === "Mapping" && ids.has(idOf(key)))
    return empty && direct === undefined ? { origin: document.originAt(empty.entry.start), texts: [] } : undefined
  }
  const headOf = (item: Item): string => item.key.slice(0, item.key.length - restOf(item).length)
  const other = direct ?? members.find((item) => headOf(item) !== headOf(first))
  return other === undefined ? collectMap(document, members, restOf) : twoSpellings(document, first, other)
}

const findData = (
  document: Document,
  keys: ReadonlyArray<string>,
  asText: (node: object) => string
): Found | undefined => {
  const ids = keys.map(idOf)
  const { entry } =
    document.items.find(({ key, entry }) => /List|Mapping/.test(entry.value._tag) && ids.includes(idOf(key))) ?? {}
  return entry && { origin: document.originAt(entry.start), texts: [asText(entry.value)] }
}

/** A file's answers for a parameter, the most specific section first. */
export const find = (document: Document, chain: Chain, param: ParamSpec, windows: Windows): Array<Found> => {
  const isDotenv = document.format === "dotenv"
  return keysFor(isDotenv, chain, param).flatMap((keys): Array<Found> => {
    const items = itemsAt(document, chain, param, keys)
    const [first] = items
    const data = param.asText && findData(document, keys, param.asText)
    if (data !== undefined) return [data]
    const map = param.shape === "map" && !isDotenv ? findMap(document, keys, first) : undefined
    if (map !== undefined) return [map]
    if (first === undefined) {
      const pointers = isDotenv ? fileVariablesOf(param, keys) : []
      const pointer = itemsAt(document, chain, param, pointers)
      return pointer.length === 0 ? [] : [{ ...collect(document, param, pointer, windows), isSecretFile: true }]
    }
    const other = items.find((item) => !sameSpelling(document, item, first))
    return [other === undefined ? collect(document, param, items, windows) : twoSpellings(document, first, other)]
  })
}
