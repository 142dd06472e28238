/** Reads the files of a chain, once for each run. */

import * as Effect from "#seam/Effect"
import { SettingsError } from "../../CliError.js"
import type { Chain } from "../chain/chain.js"
import type { LoadProblem, Run, Work } from "../chain/found.js"
import { readBytes, settingsError } from "../formats/read.js"
import { onDemand } from "../io/onDemand.js"
import { type Document, holdsValue, type Item, parseDocument } from "./document.js"
import { locate, type Place } from "./locate.js"
import { find, itemsAt, keysFor, paramsOf } from "./match.js"

export const cannotRead = ({ path, origin }: Place, reason: string): SettingsError =>
  settingsError(`cannot read the config file ${path}: ${reason}`, origin)

/** Undefined for a file that may be missing, and is. */
export const readDocument = (run: Run, place: Place): Effect.Effect<Document | undefined, SettingsError> =>
  Effect.gen(function* () {
    if (place.status === "absent") return undefined
    const bytes = yield* Effect.mapError(readBytes(run.fs, place.path), (reason) => cannotRead(place, reason))
    if (bytes !== undefined) return yield* parseDocument(place.path, bytes, place.source.options.format)
    return place.status === "required" ? yield* cannotRead(place, "it does not exist") : undefined
  })

export interface Opened {
  readonly place: Place
  readonly document: Document | undefined
}

/** Reads a chain's files into `run.files`. A file that cannot be used adds to `problems` and is left out. */
export function* openFiles(run: Run, chain: Chain, problems: Array<LoadProblem>): Work<Array<Opened>> {
  const opened: Array<Opened> = []
  if (chain.config === undefined || run.files.has(chain.config.files)) return opened
  for (const source of chain.config.files) {
    yield* Effect.gen(function* () {
      const place = yield* locate(run, chain, source)
      if (place === undefined || opened.some((other) => other.document?.path === place.path)) return
      opened.push({ place, document: yield* readDocument(run, place) })
    }).pipe(
      Effect.catchIf(
        (error) => error instanceof SettingsError,
        (error) =>
          Effect.sync(() => problems.push(...error.problems.map((problem) => ({ ...problem, inSettings: true }))))
      )
    )
  }
  const documents = opened.flatMap(({ document }) => document ?? [])
  run.files.set(
    chain.config.files,
    documents.map((document) => ({ find: (asker, param) => find(document, asker, param) }))
  )
  return opened
}

/** The items that no parameter on the running path reads. */
const unread = (document: Document, chains: ReadonlyArray<Chain>): Array<Item> => {
  const read = new Set(
    chains.flatMap((chain) =>
      paramsOf(chain).flatMap((param) =>
        keysFor(document.format === "dotenv", chain, param).flatMap((keys) => itemsAt(document, chain, param, keys))
      )
    )
  )
  return document.items.filter((item) => holdsValue(item) && !read.has(item))
}

/** Reads the files of every command in `chains`, and judges the keys that none of them knows. */
export function* openAndCheck(
  run: Run,
  chains: ReadonlyArray<Chain>,
  problems: Array<LoadProblem>
): Work<Array<Opened>> {
  const all: Array<Opened> = []
  for (const chain of chains) {
    for (const opened of yield* openFiles(run, chain, problems)) {
      all.push(opened)
      const { document, place } = opened
      const readers = chains.filter(({ config }) => config?.files === chain.config?.files)
      const items = document === undefined ? [] : unread(document, readers)
      if (document === undefined || items.length === 0) continue
      const { checkKeys } = yield* onDemand("config/unknownKeys", () => import("./unknownKeys.js"))
      yield* checkKeys(document, chain, items, place.source.options.unknownKeys ?? "warn", problems)
    }
  }
  return all
}
