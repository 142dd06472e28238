/** Opens the one file that the store works on. */
import * as Effect from "#seam/Effect"
import { type SettingsError, usage } from "../../CliError.js"
import type { Chain } from "../chain/chain.js"
import type { Run, Work } from "../chain/found.js"
import type { Catalog } from "../config/catalog.js"
import { type Document, parseDocument } from "../config/document.js"
import type { Place } from "../config/locate.js"
import { readDocument } from "../config/open.js"
import type { Task } from "../describe/command.js"
import { type Meaning, meaningOf, variableOf } from "./address.js"
import { holderChain, type Target, targetPlace, wholeCatalog } from "./target.js"

export interface Opened {
  readonly chain: Chain
  readonly place: Place
  /** An empty one when the file does not exist. */
  readonly document: Document
  /** The program's settings by key. Built when first needed, and once, since that walks every command. */
  readonly settings: Task<Catalog>
  /** The same as this file names them, which in a dotenv file is by variable. */
  readonly catalog: Task<Catalog>
}

export const currentDocument = (run: Run, place: Place): Effect.Effect<Document, SettingsError> =>
  Effect.flatMap(readDocument(run, place), (document) =>
    document ? Effect.succeed(document) : parseDocument(place.path, new Uint8Array(), place.source.options.format)
  )

export function* open(run: Run, target: Target): Work<Opened> {
  const chain = yield* holderChain(run)
  const place = yield* targetPlace(run, chain, target)
  const document = yield* currentDocument(run, place)
  const once = (isDotenv: boolean): Effect.Effect<Task<Catalog>> =>
    Effect.cached(Effect.gen(() => wholeCatalog(chain, isDotenv)))
  const settings = yield* once(false)
  return { chain, place, document, settings, catalog: document.format === "dotenv" ? yield* once(true) : settings }
}

export function* meaning({ chain, document, settings, catalog }: Opened, key: string): Work<Meaning> {
  if (key.split(".").some((part) => part.trim() === ""))
    return yield* usage("a key is a name, or names with dots between them")
  const asSetting = meaningOf(key, document, yield* settings)
  return document.format === "dotenv" ? variableOf(key, chain, asSetting, yield* catalog) : asSetting
}
