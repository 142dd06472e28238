/** Makes the files of a chain its source, once for each run. */

import type { Chain } from "../chain/chain.js"
import { problemOf } from "../chain/decode.js"
import {
  anchored,
  type Found,
  type LoadProblem,
  type OpenFile,
  onWindows,
  type Run,
  type Work
} from "../chain/found.js"
import { lookUp } from "../chain/sources.js"
import type { ParamSpec } from "../describe/param.js"
import { onDemand } from "../io/onDemand.js"
import { type Document, holdsValue, type Item } from "./document.js"
import { type Opened, readFiles } from "./files.js"
import { folderOf, holderOf, type Place } from "./locate.js"
import { find, itemsAt, keysFor, paramsOf, profileFlag } from "./match.js"

const unknownKeysModule = onDemand("config/unknownKeys", () => import("./unknownKeys.js"))

/** A file, or one profile of it. Every entry of `run.files` has this type. */
export interface FileView extends OpenFile {
  readonly document: Document
  readonly place: Place
  readonly profile?: string
}

const viewOf = (run: Run, place: Place, document: Document, except?: ParamSpec): FileView => {
  const folder = folderOf(run, place)
  const withFolder = (param: ParamSpec, found: Found): Found =>
    param.value.path !== undefined || found.isSecretFile ? anchored(run, { ...found, folder }) : { ...found, folder }
  return {
    document,
    place,
    find: (chain, param) => {
      const answers = param === except ? [] : find(document, chain, param, onWindows(run, "stored"))
      return folder === undefined ? answers : answers.map((found) => withFolder(param, found))
    }
  }
}

const profiles = onDemand("config/profiles", () => import("./profiles.js"))

/**
 * Reads a chain's files into `run.files`. If a profile is chosen, each file's section for it comes just before that
 * file.
 */
export function* openFiles(run: Run, chain: Chain, problems: Array<LoadProblem>): Work<Array<Opened>> {
  if (chain.config === undefined || run.files.has(chain.config.files)) return []
  const before = problems.length
  const opened = yield* readFiles(run, chain, problems)
  const present = opened.flatMap(({ place, document }) => (document ? [{ place, document }] : []))
  run.files.set(
    chain.config.files,
    present.map(({ place, document }) => viewOf(run, place, document))
  )

  const flag = profileFlag(chain.config)
  const choice = flag && (yield* lookUp(run, holderOf(run, chain), flag)).found[0]
  if (flag && choice?.refusal !== undefined) problems.push(problemOf(flag, choice, { reason: choice.refusal }))
  const name = choice?.texts.at(-1)
  if (choice === undefined || !name) return opened
  const { profilesIn, profileView, unknownProfile } = yield* profiles
  const names = profilesIn(present.map(({ document }) => document))
  // If a file could not be read, it may hold the profile, so the profile is not reported as unknown.
  if (!names.includes(name) && problems.length === before) problems.push(unknownProfile(name, choice.origin, names))
  const views = present.flatMap(({ place, document }) => [
    { ...viewOf(run, place, profileView(document, name), flag), profile: name },
    viewOf(run, place, document)
  ])
  run.files.set(chain.config.files, views)
  return opened
}

/**
 * The items that no parameter on the running path reads. A null within a map is included, since the map itself may be a
 * mistake.
 */
const unread = (document: Document, chains: ReadonlyArray<Chain>): Array<Item> => {
  const read = new Set(
    chains.flatMap((chain) =>
      paramsOf(chain).flatMap((param) =>
        keysFor(document.format === "dotenv", chain, param).flatMap((keys) => itemsAt(document, chain, param, keys))
      )
    )
  )
  return document.items.filter((item) =>
    holdsValue(item) ? !read.has(item) : item.parent !== undefined && item.entry.value._tag === "Null"
  )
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
      const { checkKeys } = yield* unknownKeysModule
      yield* checkKeys(document, chain, items, place.source.options.unknownKeys ?? "warn", problems)
    }
  }
  return all
}
