/** Turns the items that stand for a parameter into its texts. */
import { type Found, split, type Windows } from "../chain/found.js"
import { isPlural, labelOf, type ParamSpec } from "../describe/param.js"
import type { Node, Scalar } from "../formats/tree.js"
import type { Document, Item } from "./document.js"

/** A node that gives text, and whether it is known to be just one item. */
interface Piece {
  readonly node: Node
  readonly isApart: boolean
}

const piecesOf = (param: ParamSpec, { entry: { value } }: Item): Array<Piece> => {
  if (value._tag === "List") return value.items.map((node) => ({ node, isApart: true }))
  const lines = value._tag === "Scalar" && isPlural(param) ? value.lines : undefined
  return (lines ?? [value]).map((node) => ({ node, isApart: false }))
}

export const kindOf = (node: Node): string => {
  if (node._tag === "Other") return node.what
  return node._tag === "List" ? "a list" : "a map"
}

const notText = (document: Document, node: Node): Found => ({
  origin: document.originAt(node.start),
  texts: [],
  refusal: `expected text or a number, found ${kindOf(node)}`
})

/** `7.0` or `1e+07` in digits alone, where it is whole and no writer can have rounded it; otherwise undefined. */
const wholeOf = (text: string): string | undefined => {
  const [, digits = "", fraction = "", exponent = "0"] =
    /^([+-]?\d+)(?:\.(\d*))?(?:e([+-]?\d{1,3}))?$/i.exec(text) ?? []
  if (digits === "" || digits === text || !Number.isInteger(Number(text))) return undefined
  const whole = BigInt(Number(text))
  const shift = BigInt(Number(exponent) - fraction.length)
  const written = BigInt(digits + fraction)
  return (shift < 0 ? written === whole * 10n ** -shift : written * 10n ** shift === whole) ? String(whole) : undefined
}

/** A numeric parameter gets the decimal form of a number that the format spells otherwise, such as `0x10`. */
const textFor = ({ value: { json } }: ParamSpec, { text, decimal = text, type }: Scalar): string => {
  if (json !== "integer") return json === "number" ? decimal : text
  // Where the format does not call it a number, `1.000` may be a thousand.
  const mayBeGrouped = type !== "number" && /^[+-]?\d{1,3}\.\d{3}$/.test(text)
  return (mayBeGrouped ? undefined : wholeOf(decimal)) ?? decimal
}

const hintFor = (document: Document, texts: ReadonlyArray<string>): string | undefined =>
  document.format === "plain" && /^["']/.test(texts.at(-1) ?? "")
    ? "in this format, quotes are part of the value"
    : undefined

const listWarning = (param: ParamSpec, items: ReadonlyArray<Item>, count: number): string | undefined => {
  const isList = count > 1 || (count === 1 && items.some(({ entry }) => entry.value._tag === "List"))
  return param.shape === "single" && isList
    ? `${labelOf(param)} takes one value, so the last of the list is used`
    : undefined
}

/** The texts of some items, each of which may be a list. */
export const collect = (document: Document, param: ParamSpec, items: ReadonlyArray<Item>, windows: Windows): Found => {
  const separator = document.format === "dotenv" ? "," : undefined
  const texts: Array<string> = []
  const origins: Array<Found["origin"]> = []
  let warning: string | undefined
  for (const { node, isApart } of items.flatMap((item) => piecesOf(param, item))) {
    if (node._tag === "Null") continue
    if (node._tag !== "Scalar") return notText(document, node)
    const text = textFor(param, node)
    const origin = document.originAt(node.start)
    warning ??= node.warning
    for (const part of isApart ? [text] : split(param, [text], separator, windows)) {
      texts.push(part)
      origins.push(origin)
    }
  }
  return {
    origin: (param.shape === "single" ? origins.at(-1) : undefined) ?? document.originAt(items[0]?.entry.start),
    texts,
    origins,
    hint: hintFor(document, texts),
    warning: warning ?? listWarning(param, items, texts.length)
  }
}

/** The members of a map, each of which is one text. */
export const collectMap = (document: Document, members: ReadonlyArray<Item>, keyFor: (item: Item) => string): Found => {
  const nodes: Array<Scalar> = []
  for (const { entry } of members) {
    if (entry.value._tag !== "Scalar") return notText(document, entry.value)
    nodes.push(entry.value)
  }
  const texts = nodes.map(({ text }) => text)
  return {
    origin: document.originAt(members[0]?.entry.start),
    texts,
    origins: nodes.map(({ start }) => document.originAt(start)),
    keys: members.map(keyFor),
    hint: hintFor(document, texts),
    warning: nodes.find(({ warning }) => warning !== undefined)?.warning
  }
}
