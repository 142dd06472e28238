/** Sets, unsets and resets the settings of one file. */

import * as Effect from "#seam/Effect"
import { UsageError, usage } from "../../CliError.js"
import type { Chain } from "../chain/chain.js"
import type { Run, Work } from "../chain/found.js"
import { nearestKnown } from "../config/catalog.js"
import { type Document, holdsValue } from "../config/document.js"
import { cannotRead, readFiles } from "../config/files.js"
import { idOf, sameWords } from "../config/keys.js"
import { folderOf } from "../config/locate.js"
import { profileFlag } from "../config/match.js"
import { keyWithinProfile, section } from "../config/profiles.js"
import { unknownKey } from "../config/unknownKeys.js"
import type { ParamSpec } from "../describe/param.js"
import { formatByName } from "../formats/choose.js"
import { exists, settingsError } from "../formats/read.js"
import { EditRefused } from "../formats/splice.js"
import { warn } from "../output/problems.js"
import { quote } from "../text/escape.js"
import { replaceFile } from "../writing/replaceFile.js"
import type { Meaning } from "./address.js"
import { change } from "./change.js"
import { setKey } from "./edit.js"
import { setFree, unsetFree, unsetKey } from "./freeEdit.js"
import { holdsRecords, isList, leadsThrough } from "./lists.js"
import { warnIfOverruled } from "./overruled.js"
import { checkProfile, profileProblem, typedProfile } from "./profiles.js"
import { removeKey } from "./remove.js"
import { checkSingle } from "./spellings.js"
import { meaning, type Opened, open, type Placed } from "./store.js"
import { holderChain, type Target, targetPlace } from "./target.js"
import { check, newValue, pathFrom } from "./values.js"

/** Changes a map member by member, so that it keeps its place and its comments. */
const setMap = (document: Document, address: Meaning, pairs: ReadonlyArray<string>): Document => {
  const members = new Map(pairs.map((pair) => [pair.slice(0, pair.indexOf("=")), pair.slice(pair.indexOf("=") + 1)]))
  const isMember =
    (name: string) =>
    (written: string): boolean =>
      written.endsWith(`.${name}`) && address.matches(written.slice(0, -name.length - 1))
  let edited = document
  for (const [name, text] of members) {
    edited = setKey(edited, { path: [...address.path, name], matches: isMember(name) }, { text, bare: false })
  }
  const kept = [...members.keys()].map(isMember)
  const isStale = (written: string): boolean =>
    address.covers(written) &&
    (members.size === 0 || !address.matches(written)) &&
    !kept.some((matches) => matches(written))
  return removeKey(edited, isStale, "values")
}

function* checkFreeKey({ place, settings }: Opened, key: string): Work<void> {
  const near = nearestKnown(yield* settings, key)
  const problem = unknownKey(key, near)
  const policy = place.source.options.unknownKeys ?? "warn"
  // Under this policy, a file with the key in it would be refused on every later run.
  if (policy === "error") return yield* new UsageError({ problems: [problem] })
  if (policy === "warn" && near !== undefined) yield* warn(problem)
}

/**
 * Throws if a declared key would lead into a list of the file. A list of plain texts is no obstacle, since a flag may
 * have the same name as a command's section.
 */
const checkLists = (document: Document, { above, path, covers }: Meaning): void => {
  const key = path.join(".")
  const mapKey = path.slice(0, -1).join(".")
  for (const item of document.items.filter(holdsValue)) {
    if (above?.param.shape === "map" && (above.spellings.includes(item.key) || sameWords(item.key, mapKey)))
      throw new EditRefused(`"${above.key}" is written as a list there, so change it as a whole`)
    const { value } = item.entry
    if (value._tag !== "List" || !holdsRecords(value) || !leadsThrough(key, item.key)) continue
    if (!document.items.some((other) => covers(other.key)))
      throw new EditRefused(`${quote(item.key)} is a list there, and not a section; edit the file by hand`)
  }
}

/**
 * Fails if the key leads into a list that only another file or profile has. Writing it here would make a map, which
 * would hide that whole list.
 */
function* checkListsElsewhere(run: Run, { chain, document, place }: Opened, { name, path }: Placed): Work<void> {
  if (!name.includes(".") || document.format === "dotenv") return
  const files = yield* readFiles(run, chain, [])
  const isInUse = files.some((file) => file.place.path === place.path)
  for (const other of [document, ...(isInUse ? files.flatMap((file) => file.document ?? []) : [])]) {
    const list = other.items.find((item) => isList(item) && leadsThrough(name, keyWithinProfile(other, chain, item)))
    if (list === undefined) continue
    const listName = keyWithinProfile(other, chain, list)
    const head = path.join(".").slice(0, -name.length) + listName
    if (document.items.some((item) => sameWords(item.key, head) || leadsThrough(item.key, head))) return
    const message = `cannot set ${quote(name)} here: ${quote(listName)} is a list elsewhere, and would become a map`
    const hint = "change it where the list is, or copy the whole list here first"
    return yield* settingsError(message, other.originAt(list.entry.start), hint)
  }
}

const liesInside = (verb: string, key: string, above: string): UsageError =>
  usage(`cannot ${verb} ${quote(key)} on its own: it lies inside "${above}"`, `${verb} ${above} as a whole`)

/** Warns when the key that chooses the profile is set to a name that no file has. */
function* warnIfNoSuchProfile(
  run: Run,
  chain: Chain,
  param: ParamSpec | undefined,
  name: string | undefined
): Work<void> {
  if (param === undefined || param !== profileFlag(chain.config) || !name) return
  const problem = yield* profileProblem(run, chain, name)
  if (problem !== undefined) yield* warn(problem)
}

export function* set(run: Run, key: string, given: string | ReadonlyArray<string>, target: Target): Work<void> {
  const opened = yield* open(run, target)
  const address = yield* meaning(opened, key)
  const { above, known, isFree } = address
  const param = known[0]?.param
  const isDotenv = opened.document.format === "dotenv"
  const typed = typeof given === "string" ? [given] : given
  let texts = typed
  for (const reader of known.toReversed()) texts = yield* check(run, reader.param, typed)
  if (above !== undefined && (above.param.shape !== "map" || isDotenv || texts.length !== 1))
    return yield* liesInside("set", key, above.key)
  if (address.name === "" && key !== "") return yield* usage(`${quote(key)} is a section; set a key within it`)
  if (isFree) {
    const { typedOnly } = yield* opened.settings
    if (typedOnly.has(idOf(address.name))) return yield* usage(`${quote(key)} can be given only on the command line`)
    yield* checkFreeKey(opened, address.name)
    yield* checkListsElsewhere(run, opened, address)
  }

  const folder = folderOf(run, opened.place)
  const isPath = param === undefined ? isDotenv && !isFree && /_FILE$/i.test(key) : param.value.path !== undefined
  if (folder !== undefined && isPath) texts = texts.map((text) => pathFrom(run, folder, text))

  const value = yield* newValue(run, opened.document, param, texts)
  yield* change(run, opened, { verb: "set", what: quote(key) }, (current) => {
    if (isFree) return setFree(current, address, texts, typeof given !== "string")
    checkLists(current, address)
    checkSingle(current, address)
    // A map that the file has as a list of pairs stays one.
    const isPairs = isDotenv || current.items.some((item) => holdsValue(item) && address.matches(item.key))
    return param?.shape === "map" && !isPairs ? setMap(current, address, texts) : setKey(current, address, value)
  })
  yield* warnIfNoSuchProfile(run, opened.chain, param, texts[0])
  yield* warnIfOverruled(run, { verb: "set", opened, address })
}

export function* unset(run: Run, key: string, target: Target): Work<void> {
  const opened = yield* open(run, target)
  yield* checkProfile(run, opened)
  const address = yield* meaning(opened, key)
  const { above, covers } = address
  if (above?.param.shape === "list" && !opened.document.items.some((item) => covers(item.key)))
    return yield* liesInside("unset", key, above.key)
  yield* change(run, opened, { verb: "unset", what: quote(key) }, (current) => {
    if (address.isFree) return unsetFree(current, address)
    checkLists(current, address)
    checkSingle(current, address)
    return unsetKey(current, address)
  })
  yield* warnIfOverruled(run, { verb: "unset", opened, address })
}

function* resetProfile(run: Run, name: string, target: Target): Work<void> {
  const opened = yield* open(run, target)
  yield* checkProfile(run, opened)
  const head = `${section}.${name}`
  yield* change(run, opened, { verb: "reset", what: `the profile ${quote(name)}` }, (current) =>
    removeKey(current, (key) => key === head || key.startsWith(`${head}.`), "sections")
  )
}

/** Empties the file without parsing it, so that it works on a broken one. The file keeps its links and its mode. */
export function* reset(run: Run, target: Target): Work<void> {
  const chain = yield* holderChain(run)
  const profile = yield* typedProfile(run, chain)
  if (profile !== undefined) return yield* resetProfile(run, profile, target)
  const place = yield* targetPlace(run, chain, target)
  if (!(yield* Effect.mapError(exists(run.fs, place.path), (reason) => cannotRead(place, reason)))) return
  const format = place.source.options.format ?? formatByName(place.path)
  const empty = Effect.succeed(new TextEncoder().encode(format === "json" ? "{}\n" : ""))
  yield* replaceFile(run, place, empty, (reason) => settingsError(`cannot reset ${place.path}: ${reason}`))
  run.files.clear()
}
