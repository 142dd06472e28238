/** Opens the one file that the store works on. */
import * as Effect from "#seam/Effect"
import { type SettingsError, usage } from "../../CliError.js"
import type { Chain } from "../chain/chain.js"
import type { Run, Work } from "../chain/found.js"
import type { Catalog } from "../config/catalog.js"
import { type Document, parseDocument } from "../config/document.js"
import { readDocument } from "../config/files.js"
import type { Place } from "../config/locate.js"
import { profileFlag } from "../config/match.js"
import { hasProfiles, profilesIn, profileView, section } from "../config/profiles.js"
import type { Task } from "../describe/command.js"
import type { Env, Stdio } from "../io/services.js"
import { freeKey, type Meaning, meaningOf, variableOf, within } from "./address.js"
import { typedProfile } from "./profiles.js"
import { holderChain, type Target, targetPlace, wholeCatalog } from "./target.js"

export interface Opened {
  readonly chain: Chain
  readonly place: Place
  /** An empty one when the file does not exist. */
  readonly document: Document
  /** The profile that was typed, within which keys are meant. */
  readonly profile: string | undefined
  /** The program's settings by key. Built when first needed, and once, since that walks every command. */
  readonly settings: Task<Catalog>
  /** The same as this file names them, which in a dotenv file is by variable. */
  readonly catalog: Task<Catalog>
}

export const currentDocument = (run: Run, place: Place): Effect.Effect<Document, SettingsError, Stdio | Env> =>
  Effect.flatMap(readDocument(run, place, "store"), (document) =>
    document ? Effect.succeed(document) : parseDocument(place.path, new Uint8Array(), place.source.options)
  )

export function* open(run: Run, target: Target): Work<Opened> {
  const chain = yield* holderChain(run)
  const place = yield* targetPlace(run, chain, target)
  const document = yield* currentDocument(run, place)
  const once = (isDotenv: boolean): Effect.Effect<Task<Catalog>> =>
    Effect.cached(Effect.gen(() => wholeCatalog(chain, isDotenv)))
  const settings = yield* once(false)
  const catalog = document.format === "dotenv" ? yield* once(true) : settings
  const profile = yield* typedProfile(run, chain)
  if (profile !== undefined && document.format === "dotenv")
    return yield* usage(`${place.path} is a dotenv file, which has no profiles`)
  return { chain, place, document, profile, settings, catalog }
}

/** The profile that a key names itself, as `profiles.dev.region` does, else the one that was typed. */
const placeOf = ({ chain, document, profile }: Opened, key: string): { profile: string | undefined; name: string } => {
  if (!hasProfiles(document, chain) || key.split(".")[0] !== section) return { profile, name: key }
  const rest = key.slice(section.length + 1)
  const named = profilesIn([document]).find((name) => `${rest}.`.startsWith(`${name}.`)) ?? rest.split(".")[0] ?? ""
  return { profile: named, name: rest.slice(named.length + 1) }
}

export interface Placed extends Meaning {
  /** The key without its profile; empty for a whole profile, or for all of them. */
  readonly name: string
  readonly profile?: string | undefined
}

export function* meaning(opened: Opened, key: string): Work<Placed> {
  const { chain, document, catalog } = opened
  // A key of the file can be named whatever it looks like.
  if (key.split(".").some((part) => part.trim() === "") && !document.items.some((item) => item.key === key))
    return yield* usage("a key is a name, or names with dots between them")
  const settings = yield* opened.settings
  const { profile, name } = placeOf(opened, key)
  if (name === "") return { ...freeKey(key, document), name }
  const plain = meaningOf(name, document, settings)
  if (document.format === "dotenv") return { ...variableOf(key, opened, plain, yield* catalog), name }
  // The key that chooses the profile belongs at the top of the file, even when a profile was typed.
  if (profile === undefined || (name === key && plain.known.some(({ param }) => param === profileFlag(chain.config))))
    return { ...plain, name }
  return { ...within([section, profile], meaningOf(name, profileView(document, profile), settings)), name, profile }
}
