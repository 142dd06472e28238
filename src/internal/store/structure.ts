/** Gathers all that a file has at and under a key into one tree, however the file spreads it over tables and dots. */
import * as Result from "#seam/Result"
import { describe, type Origin } from "../../Source.js"
import { boolean, float } from "../../Value.js"
import { kindOf } from "../config/collect.js"
import { type Document, type Item, partsOf } from "../config/document.js"
import { headsOf, sameWords } from "../config/keys.js"
import type { Entry, Node, Scalar } from "../formats/tree.js"

/** A value, with the ways to read it, the likeliest first. A schema decides between `80` and `"80"`. */
export interface Leaf {
  readonly origin: Origin
  readonly text: string
  readonly readings: ReadonlyArray<unknown>
}

export interface Branch {
  readonly origin: Origin
  /** The children of a list have their indexes as keys. */
  readonly children: Map<string, Tree>
  readonly isList: boolean
}

export type Tree = Leaf | Branch

/** A part of the file that no schema can be given. */
export class Unreadable extends Error {
  readonly origin: Origin
  constructor(message: string, origin: Origin) {
    super(message)
    this.origin = origin
  }
}

/** A large integer is a bigint, since a number would round it. */
const numberOf = (text: string): number | bigint | undefined => {
  if (/^[+-]?\d+$/.test(text)) return Number.isSafeInteger(Number(text)) ? Number(text) : BigInt(text)
  if (/^[+-]?\.?inf$/i.test(text)) return text.startsWith("-") ? -Infinity : Infinity
  return Result.getOrUndefined(float.decode(text))
}

/** `isFlat`: the format has no types and no brackets, so any value may be a number, or a list of one. */
export const leafOf = (
  { text, decimal, type, lines }: Pick<Scalar, "text" | "decimal" | "type" | "lines">,
  origin: Origin,
  isFlat: boolean
): Leaf => {
  const number = numberOf(decimal ?? text)
  const truth = Result.getOrUndefined(boolean.decode(text))
  let native: number | bigint | boolean | undefined
  if (type === "number") native = number
  if (type === "boolean") native = truth
  const evident = isFlat
    ? [number, truth].find((value) => typeof value !== "bigint" && String(value) === text)
    : undefined
  const big = Number.isInteger(number) ? BigInt(number ?? 0) : undefined
  const single = [...new Set([native ?? evident ?? text, text, number, truth, big])].filter(
    (value) => value !== undefined
  )
  if (!isFlat) return { origin, text, readings: single }
  const texts = lines?.map((line) => line.text)
  const lists = texts ? [texts, texts.map((line) => numberOf(line) ?? line)] : single.map((value) => [value])
  return { origin, text, readings: [...single, ...lists] }
}

const isFlat = ({ format }: Document): boolean => format === "plain" || format === "ini" || typeof format !== "string"

const branchOf = (origin: Origin, items?: ReadonlyArray<Tree>): Branch => ({
  origin,
  children: new Map(items?.map((item, index) => [String(index), item])),
  isList: items !== undefined
})

/** Maps merge, and a key that repeats makes a list where the format lets it. */
const merged = (document: Document, old: Tree | undefined, added: Tree): Tree => {
  if (old === undefined) return added
  if ("children" in old && "children" in added && !old.isList && !added.isList) {
    for (const [name, child] of added.children) old.children.set(name, merged(document, old.children.get(name), child))
    return old
  }
  if (!isFlat(document) || "children" in added || ("children" in old && !old.isList))
    throw new Unreadable(`it is set twice, also at ${describe(old.origin)}`, added.origin)
  const list = "children" in old ? old : branchOf(old.origin, [old])
  list.children.set(String(list.children.size), added)
  return list
}

const nested = (parts: ReadonlyArray<string>, tree: Tree, origin: Origin): Tree =>
  parts.reduceRight<Tree>((inner, name) => ({ origin, children: new Map([[name, inner]]), isList: false }), tree)

export const treeOf = (document: Document, node: Node): Tree => {
  const origin = document.originAt(node.start)
  if (node._tag === "Other") throw new Unreadable(`expected plain data, found ${kindOf(node)}`, origin)
  // If the schema refuses null, the key is offered as missing.
  if (node._tag === "Null") return { origin, text: "", readings: [null, undefined] }
  if (node._tag === "Scalar") return leafOf(node, origin, isFlat(document))
  if (node._tag === "List")
    return branchOf(
      origin,
      node.items.map((item) => treeOf(document, item))
    )
  return node.entries
    .filter(({ isComment }) => !isComment)
    .map((entry) => nested(partsOf(document, entry), treeOf(document, entry.value), document.originAt(entry.start)))
    .reduce((all, next) => merged(document, all, next), branchOf(origin))
}

/** The names of an item's own key that lie beyond `head`, which its dotted key starts with. */
const partsBeyond = (document: Document, item: Item, head: string): ReadonlyArray<string> => {
  if (item.key === head) return []
  const rest = item.key.slice(head.length + 1)
  const parts = partsOf(document, item.entry)
  const from = parts.findIndex((_, index) => parts.slice(index).join(".") === rest)
  return from === -1 ? rest.split(".") : parts.slice(from)
}

/** Undefined where the file has nothing there, or a null. The key's exact spelling wins. Throws `Unreadable`. */
export const treeAt = (document: Document, key: string): Tree | undefined => {
  const isExact = document.items.some((item) => headsOf(item.key).includes(key))
  const headOf = (item: Item): string | undefined =>
    headsOf(item.key).find((head) => (isExact ? head === key : sameWords(head, key)))
  const taken = new Set<Entry | undefined>()
  let tree: Tree | undefined
  for (const item of document.items) {
    const head = headOf(item)
    if (head === undefined) continue
    const isWithinAnother = taken.has(item.parent?.entry)
    taken.add(item.entry)
    if (isWithinAnother || (item.key === head && item.entry.value._tag === "Null")) continue
    const origin = document.originAt(item.entry.start)
    tree = merged(document, tree, nested(partsBeyond(document, item, head), treeOf(document, item.entry.value), origin))
  }
  return tree
}
