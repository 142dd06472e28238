/** Sets, unsets and resets the settings of one file. */
import * as Effect from "#seam/Effect"
import * as Result from "#seam/Result"
import { type SettingsError, UsageError, usage } from "../../CliError.js"
import { decode, problemOf } from "../chain/decode.js"
import { type Found, type Run, split, type Work } from "../chain/found.js"
import { nearestKnown } from "../config/catalog.js"
import { type Document, holdsValue } from "../config/document.js"
import { cannotRead } from "../config/open.js"
import { isPlural, labelOf, type ParamSpec } from "../describe/param.js"
import { chooseFormat } from "../formats/choose.js"
import { encodeText } from "../formats/encoding.js"
import { exists, settingsError } from "../formats/read.js"
import type { Literal, NewValue } from "../formats/splice.js"
import { warn } from "../output/problems.js"
import type { Meaning } from "./address.js"
import { EditRefused, removeKey, setKey } from "./edit.js"
import { replaceFile } from "./replaceFile.js"
import { currentDocument, meaning, type Opened, open } from "./store.js"
import { holderChain, type Target, targetPlace } from "./target.js"

/** Edits the file as it is once the lock is held. */
function* change(
  run: Run,
  { place, document }: Opened,
  what: string,
  edit: (document: Document) => Document
): Work<void> {
  const refusal = (reason: string): SettingsError => settingsError(`cannot ${what} in ${place.path}: ${reason}`)
  const bytesAfter = (current: Document): Effect.Effect<Uint8Array | undefined, SettingsError> =>
    Effect.suspend(() => {
      try {
        const { raw, encoding } = edit(current)
        return Effect.succeed(raw === current.raw ? undefined : encodeText(raw, encoding))
      } catch (error) {
        return error instanceof EditRefused ? refusal(error.message) : Effect.die(error)
      }
    })
  // An edit that is refused or changes nothing needs no lock and no folder.
  if ((yield* bytesAfter(document)) === undefined) return
  yield* replaceFile(run, place.path, Effect.flatMap(currentDocument(run, place), bytesAfter), refusal)
  run.files.clear()
}

/** Numbers and booleans are written as such, in the form that every format reads. */
const literalOf = (param: ParamSpec | undefined, text: string): Literal => {
  const json = param?.value.json
  const decoded = param === undefined ? undefined : Result.getOrUndefined(param.value.decode(text))
  if (json === "boolean" && typeof decoded === "boolean") return { text: String(decoded), bare: true }
  // TOML has no integer beyond 64 bits.
  return { text, bare: json !== undefined && /^-?(0|[1-9]\d{0,17})(\.\d+)?$/.test(text) && text !== "-0" }
}

function* check(run: Run, param: ParamSpec, given: ReadonlyArray<string>): Work<ReadonlyArray<string>> {
  if (!isPlural(param) && given.length !== 1)
    return yield* usage(`${labelOf(param)} takes one value, got ${given.length}`)
  const found: Found = { origin: { _tag: "Argument", name: "value" }, texts: split(param, given) }
  const decoded = yield* decode(run, param, found)
  if (Result.isSuccess(decoded)) return found.texts
  const problems = Result.failureOf(decoded).map((refusal) => problemOf(param, found, refusal))
  return yield* new UsageError({ problems: problems.map(({ message, hint }) => ({ message, hint })) })
}

/** A dotenv list is one text, which must split back into the same items. */
function* joined(param: ParamSpec, texts: ReadonlyArray<string>): Work<Literal> {
  const separator = param.repeat.separator ?? ","
  const text = texts.map((item) => item.replaceAll(separator, `\\${separator}`)).join(separator)
  if (JSON.stringify(split(param, [text], ",")) === JSON.stringify(texts)) return { text, bare: false }
  return yield* usage("a list in a dotenv file cannot hold an item that ends with a backslash")
}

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

export function* set(run: Run, key: string, given: string | ReadonlyArray<string>, target: Target): Work<void> {
  const opened = yield* open(run, target)
  const { document, place } = opened
  const address = yield* meaning(opened, key)
  const param = address.known[0]?.param
  const isDotenv = document.format === "dotenv"
  let texts: ReadonlyArray<string> = typeof given === "string" ? [given] : given
  const typed = texts
  for (const known of address.known.toReversed()) texts = yield* check(run, known.param, typed)

  const { above } = address
  if (above !== undefined && (above.param.shape !== "map" || isDotenv || texts.length !== 1)) {
    return yield* usage(`cannot set "${key}" on its own: it lies inside "${above.key}"`, `set ${above.key} as a whole`)
  }
  if (address.isFree) {
    const near = nearestKnown(yield* opened.settings, key)
    const problem = { message: `unknown config key "${key}"`, hint: near && `did you mean ${near.key}?` }
    const policy = place.source.options.unknownKeys ?? "warn"
    // The file would be refused on every later run.
    if (policy === "error") return yield* new UsageError({ problems: [problem] })
    if (policy === "warn" && near !== undefined) yield* warn(problem)
  }

  const isList = param === undefined ? texts.length !== 1 : isPlural(param)
  const literals = texts.map((text) => literalOf(param, text))
  let value: NewValue = isList ? literals : (literals[0] as Literal)
  if (param !== undefined && isList && isDotenv) value = yield* joined(param, texts)
  // In the plain format each line of a list is split again.
  else if (param?.repeat.separator !== undefined && document.format === "plain") value = yield* joined(param, texts)

  yield* change(run, opened, `set "${key}"`, (current) => {
    if (above !== undefined && current.items.some((item) => holdsValue(item) && above.spellings.includes(item.key))) {
      throw new EditRefused(`"${above.key}" is written as a list there, so set it as a whole`)
    }
    // A map that the file has as a list of pairs stays one.
    const isPairs = isDotenv || current.items.some((item) => holdsValue(item) && address.matches(item.key))
    return param?.shape === "map" && !isPairs ? setMap(current, address, texts) : setKey(current, address, value)
  })
}

export function* unset(run: Run, key: string, target: Target): Work<void> {
  const opened = yield* open(run, target)
  const { covers } = yield* meaning(opened, key)
  yield* change(run, opened, `unset "${key}"`, (current) => removeKey(current, covers, "sections"))
}

/** Empties the file without reading it, so that it works on a broken one. A link and a mode stay. */
export function* reset(run: Run, target: Target): Work<void> {
  const place = yield* targetPlace(run, yield* holderChain(run), target)
  if (!(yield* Effect.mapError(exists(run.fs, place.path), (reason) => cannotRead(place, reason)))) return
  const format = place.source.options.format ?? chooseFormat(place.path, "")
  const empty = Effect.succeed(new TextEncoder().encode(format === "json" ? "{}\n" : ""))
  yield* replaceFile(run, place.path, empty, (reason) => settingsError(`cannot reset ${place.path}: ${reason}`))
  run.files.clear()
}
