/** Lists the settings of one file, for `Config.list`. */
import type * as Redacted from "effect/Redacted"
import type { Origin } from "../../Source.js"
import type { Run, Work } from "../chain/found.js"
import { knownAs, secretKeys } from "../config/catalog.js"
import { type Document, holdsValue, type Item } from "../config/document.js"
import { headsOf } from "../config/keys.js"
import { keyWithinProfile, section } from "../config/profiles.js"
import { isForeign } from "../config/unknownKeys.js"
import type { Node } from "../formats/tree.js"
import { warn } from "../output/problems.js"
import { maskPasswords } from "../text/escape.js"
import type { Meaning } from "./address.js"
import { reach } from "./freeEdit.js"
import { guarded } from "./guarded.js"
import { holdsRecords, withOpenLists } from "./lists.js"
import { checkProfile } from "./profiles.js"
import { isLeaf } from "./readBack.js"
import { meaning, type Opened, open } from "./store.js"
import type { Target } from "./target.js"

/** One setting of a file, as it is written there. */
export interface Stored {
  readonly key: string
  /** Where the key has a URL with a password: the same with that masked. */
  readonly maskedKey?: string | undefined
  readonly value: string | ReadonlyArray<string> | Redacted.Redacted<string | ReadonlyArray<string>>
  /** Where the value has a secret part, such as a URL's password: the same with that masked, to be shown in its place. */
  readonly masked?: string | ReadonlyArray<string> | undefined
  readonly origin: Origin
  /** It lies under the `key` that was asked for, and is not that key itself. */
  readonly isMember: boolean
}

/** A scalar's text. Any other node, such as an empty map in a list, is shown as the file spells it. */
const textOf = ({ text }: Document, node: Node): string => {
  if (node._tag === "Scalar") return node.text
  return node._tag === "Mapping" && node.entries.length === 0 ? "{}" : text.slice(node.start, node.end)
}

const isShown = (item: Item): boolean =>
  holdsValue(item) || (item.entry.isItem === true && item.entry.value._tag === "Mapping" && isLeaf(item))

/** The file with its lists of records open, and which of its keys are asked for. */
function* selection(
  opened: Opened,
  key: string | undefined
): Work<{ view: Document; asked?: Meaning; covers: Meaning["covers"] }> {
  const { document, profile } = opened
  const openRecords = (view: Document): Document => withOpenLists(view, (_, list) => holdsRecords(list))
  if (key === undefined) {
    const head = profile === undefined ? "" : `${section}.${profile}.`
    return { view: openRecords(document), covers: (written) => written.startsWith(head) }
  }
  const { view, address } = reach(document, yield* meaning(opened, key))
  return {
    view: openRecords(view),
    asked: address,
    covers: (written) => (view.format === "dotenv" ? [written] : headsOf(written)).some(address.covers)
  }
}

export function* list(run: Run, options: Target & { readonly key?: string | undefined }): Work<Array<Stored>> {
  const opened = yield* open(run, options)
  yield* checkProfile(run, opened)
  const { chain } = opened
  const catalog = yield* opened.catalog
  const { view, asked, covers } = yield* selection(opened, options.key)
  const settings = new Map<string, { item: Item; texts: Array<string>; isList: boolean }>()
  for (const item of view.items.filter((each) => isShown(each) && covers(each.key))) {
    const { key } = item
    const { value } = item.entry
    if (isForeign(view, chain, key) && knownAs(catalog, key).length === 0) continue
    const setting = settings.get(key) ?? { item, texts: [], isList: false }
    setting.isList ||= value._tag === "List" || setting.texts.length > 0
    for (const node of value._tag === "List" ? value.items : [value]) {
      if (node._tag !== "Null") setting.texts.push(textOf(view, node))
    }
    if (value._tag === "Scalar" && value.warning !== undefined)
      yield* warn({ message: value.warning, origin: view.originAt(value.start) })
    settings.set(key, setting)
  }
  const isSecretKey = secretKeys(catalog)
  return [...settings].map(([key, { item, texts, isList }]) => ({
    key,
    ...(maskPasswords(key) !== key && { maskedKey: maskPasswords(key) }),
    ...guarded(isList ? texts : (texts[0] ?? ""), isSecretKey(keyWithinProfile(view, chain, item))),
    origin: view.originAt(item.entry.start),
    isMember: asked?.matches(key) === false && view.format !== "dotenv"
  }))
}

export function* isSecret(run: Run, key: string, target: Target): Work<boolean> {
  const opened = yield* open(run, target)
  const { name, known } = yield* meaning(opened, key)
  if (known.length > 0) return known.some(({ param }) => param.value.secret)
  // A variable such as `TOKEN_FILE` holds the path of a secret, and is no secret itself.
  return !name.endsWith("_FILE") && secretKeys(yield* opened.settings)(name)
}
