/** Lists the settings of one file, for `Config.list`. */
import * as Redacted from "effect/Redacted"
import type { Origin } from "../../Source.js"
import type { Run, Work } from "../chain/found.js"
import { knownAs, secretKeys } from "../config/catalog.js"
import { holdsValue } from "../config/document.js"
import { isForeign } from "../config/unknownKeys.js"
import type { Node } from "../formats/tree.js"
import { meaning, open } from "./store.js"
import type { Target } from "./target.js"

/** One setting of a file, as it is written there. */
export interface Stored {
  readonly key: string
  readonly value: string | ReadonlyArray<string> | Redacted.Redacted<string | ReadonlyArray<string>>
  readonly origin: Origin
  /** It lies under the `key` that was asked for, and is not that key itself. */
  readonly isMember: boolean
}

const textOf = (node: Node): string => (node._tag === "Scalar" ? node.text : node._tag === "List" ? "[...]" : "{...}")

export function* list(run: Run, options: Target & { readonly key?: string | undefined }): Work<Array<Stored>> {
  const opened = yield* open(run, options)
  const { chain, document } = opened
  const catalog = yield* opened.catalog
  const asked = options.key === undefined ? undefined : yield* meaning(opened, options.key)
  const isSecret = secretKeys(catalog)
  const settings = new Map<string, { texts: Array<string>; isList: boolean; origin: Origin }>()
  for (const { key, entry } of document.items.filter((item) => holdsValue(item) && (asked?.covers(item.key) ?? true))) {
    if (isForeign(document, chain, key) && knownAs(catalog, key).length === 0) continue
    const setting = settings.get(key) ?? { texts: [], isList: false, origin: document.originAt(entry.start) }
    setting.isList ||= entry.value._tag === "List" || setting.texts.length > 0
    for (const node of entry.value._tag === "List" ? entry.value.items : [entry.value]) {
      if (node._tag !== "Null") setting.texts.push(textOf(node))
    }
    settings.set(key, setting)
  }
  return [...settings].map(([key, { texts, isList, origin }]) => {
    const value = isList ? texts : (texts[0] ?? "")
    return { key, value: isSecret(key) ? Redacted.make(value) : value, origin, isMember: asked?.matches(key) === false }
  })
}
