/** Finds a parameter's settings in a file, whatever their spelling. */
import { describe } from "../../Source.js"
import { type Chain, envName, keyNamesOf, keyOf, variablesOf } from "../chain/chain.js"
import { type Found, split } from "../chain/found.js"
import { flagNamed } from "../describe/command.js"
import { labelOf, type ParamSpec } from "../describe/param.js"
import type { Node } from "../formats/tree.js"
import { type Document, holdsValue, type Item } from "./document.js"
import { idOf, restAfter, sameVariable, sameWords } from "./keys.js"

/** The keys that stand for a parameter: one group for each section, the most specific first. */
export const keysFor = (isDotenv: boolean, chain: Chain, param: ParamSpec): Array<ReadonlyArray<string>> => {
  if (!isDotenv) {
    const names = keyNamesOf(chain, param)
    return names.length === 0 ? [] : chain.sections.map((section) => names.map((name) => section + name))
  }
  if (param.env !== undefined) return param.env.map((name) => [name])
  if (keyOf(chain, param) === undefined) return []
  const prefixes = chain.envPrefixes.length > 0 ? chain.envPrefixes : chain.sections.map(envName)
  return prefixes.map((prefix) => variablesOf(chain, param, [prefix], [param.name, ...param.aliases]))
}

/** The parameters that a command's level reads from files: its inputs and its declared keys. */
export const paramsOf = ({ level: { spec } }: Chain): Array<ParamSpec> => [...spec.inputs, ...(spec.config?.keys ?? [])]

/** An exact key belongs to its own flag: `V` is not `-v` where there is a `-V`. */
const isAnothers = (chain: Chain, keys: ReadonlyArray<string>, written: string): boolean =>
  !keys.includes(written) &&
  chain.sections.some(
    (section) =>
      written.startsWith(section) && chain.levels.some(({ spec }) => flagNamed(spec, written.slice(section.length)))
  )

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
  if (document.format === "dotenv") return spelled(sameVariable)
  if (paramsOf(chain).includes(param)) return items.filter(({ key }) => !isAnothers(chain, keys, key))
  const exact = spelled(Object.is)
  return exact.length > 0 ? exact : spelled(sameWords)
}

/** Two items have one spelling only where the format lets a key repeat. */
const sameSpelling = (a: Item, b: Item): boolean => a.key === b.key && a.parent === b.parent

const twoSpellings = (document: Document, first: Item, second: Item): Found => ({
  origin: document.originAt(second.entry.start),
  texts: [],
  refusal: `it is set twice, as "${second.key}" and as "${first.key}" at ${describe(document.originAt(first.entry.start))}`
})

const kindOf = (node: Node): string => (node._tag === "Other" ? node.what : node._tag === "List" ? "a list" : "a map")

/** The text of some items, each of which may be a list. `keyFor` gives the keys of a map. */
const collect = (
  document: Document,
  param: ParamSpec,
  items: ReadonlyArray<Item>,
  keyFor?: (item: Item) => string
): Found => {
  const isNumeric = param.value.json === "integer" || param.value.json === "number"
  const texts: Array<string> = []
  const origins: Array<Found["origin"]> = []
  for (const { entry } of items) {
    const isList = entry.value._tag === "List" && keyFor === undefined
    for (const node of isList && entry.value._tag === "List" ? entry.value.items : [entry.value]) {
      if (node._tag === "Null") continue
      const origin = document.originAt(node.start)
      if (node._tag !== "Scalar")
        return { origin, texts: [], refusal: `expected text or a number, found ${kindOf(node)}` }
      const text = isNumeric ? (node.decimal ?? node.text) : node.text
      // The items of a list and the values of a map are already apart.
      for (const part of isList || keyFor
        ? [text]
        : split(param, [text], document.format === "dotenv" ? "," : undefined)) {
        texts.push(part)
        origins.push(origin)
      }
    }
  }
  const isLast = param.shape === "single" && texts.length > 0
  const listed = texts.length > 1 || items.some(({ entry }) => entry.value._tag === "List")
  return {
    origin: (isLast ? origins.at(-1) : undefined) ?? document.originAt(items[0]?.entry.start),
    texts,
    origins,
    keys: keyFor && items.map(keyFor),
    hint:
      document.format === "plain" && /^["']/.test(texts.at(-1) ?? "")
        ? "in this format, quotes are part of the value"
        : undefined,
    warning: isLast && listed ? `${labelOf(param)} takes one value, so the last of the list is used` : undefined
  }
}

const findMap = (
  document: Document,
  param: ParamSpec,
  keys: ReadonlyArray<string>,
  direct: Item | undefined
): Found | undefined => {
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
  return other === undefined ? collect(document, param, members, restOf) : twoSpellings(document, first, other)
}

/** A file's answers for a parameter, the most specific section first. */
export const find = (document: Document, chain: Chain, param: ParamSpec): Array<Found> => {
  const isDotenv = document.format === "dotenv"
  return keysFor(isDotenv, chain, param).flatMap((keys): Array<Found> => {
    const items = itemsAt(document, chain, param, keys)
    const [first] = items
    const map = param.shape === "map" && !isDotenv ? findMap(document, param, keys, first) : undefined
    if (map !== undefined) return [map]
    if (first === undefined) {
      const pointers = isDotenv && param.value.secret ? keys.map((key) => `${key}_FILE`) : []
      const pointer = itemsAt(document, chain, param, pointers)
      return pointer.length === 0 ? [] : [{ ...collect(document, param, pointer), isSecretFile: true }]
    }
    const other = items.find((item) => !sameSpelling(item, first))
    return [other === undefined ? collect(document, param, items) : twoSpellings(document, first, other)]
  })
}
