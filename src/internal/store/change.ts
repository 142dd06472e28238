/** Saves an edit: under the lock, on the file as it is then, and only if the next run will read what was meant. */
import * as Effect from "#seam/Effect"
import type { SettingsError } from "../../CliError.js"
import type { Run, Work } from "../chain/found.js"
import { type Document, documentOf, parseDocument } from "../config/document.js"
import type { Place } from "../config/locate.js"
import { formatByName } from "../formats/choose.js"
import { decodeBytes, encodeText } from "../formats/encoding.js"
import { settingsError } from "../formats/read.js"
import { applySplices, EditRefused, insertAt } from "../formats/splice.js"
import { limits } from "../formats/tree.js"
import { replaceFile } from "../writing/replaceFile.js"
import { checkWithOwner } from "./owners.js"
import { allBut } from "./readBack.js"
import { currentDocument, type Opened } from "./store.js"

const inDoubt = (what: string): string =>
  `its name does not tell whether it is ${what}; edit it by hand, or give it the ending of its format`

/**
 * Encodes the edited text of a file whose format was guessed. Fails with the reason if the next run would guess another
 * format and so read other values.
 */
const bytesOf = (before: Document, raw: string, adds: boolean): Effect.Effect<Uint8Array, string> =>
  Effect.gen(function* () {
    const meant = allBut(documentOf(before, raw), () => false)
    // If the edited INI would pass for another format, a `;` comment settles it, since only INI allows one.
    const marked = before.format === "ini" ? [applySplices(raw, [insertAt(0, "; INI\n")])] : []
    for (const text of [raw, ...marked]) {
      const bytes = encodeText(text, before.encoding)
      const after = yield* Effect.orElseSucceed(parseDocument(before.path, bytes, {}), () => undefined)
      // A number or a boolean is written alike in TOML and INI, and so leaves the doubt as it was.
      if (adds && before.doubt !== undefined && (before.format !== "toml" || after?.doubt !== before.doubt))
        return yield* Effect.fail(inDoubt(before.doubt))
      if (after !== undefined && allBut(after, () => false) === meant) return bytes
    }
    return yield* Effect.fail("it would then be taken for another format; give it the ending of its own")
  })

/** Fails with the reason where the next run would refuse the whole file. */
const ifReadable = (bytes: Uint8Array): Effect.Effect<Uint8Array, string> => {
  if (bytes.length > limits.bytes)
    return Effect.fail(`it would be larger than ${limits.bytes / 1024 / 1024} MiB, which cannot be read`)
  return decodeBytes(bytes).error === undefined
    ? Effect.succeed(bytes)
    : Effect.fail("a config file cannot hold a zero byte")
}

const isGuessed = ({ source, path }: Place): boolean => (source.options.format ?? formatByName(path)) === undefined

export function* change(
  run: Run,
  { place, document }: Opened,
  { verb, what }: { readonly verb: "set" | "unset" | "reset"; readonly what: string },
  edit: (document: Document) => Document
): Work<void> {
  const refusal = (reason: string): SettingsError => settingsError(`cannot ${verb} ${what} in ${place.path}: ${reason}`)
  const bytesAfter = (current: Document): Effect.Effect<Uint8Array | undefined, SettingsError> =>
    Effect.suspend(() => {
      try {
        const edited = edit(current)
        if (edited.raw === current.raw) return Effect.succeed(undefined)
        if (isGuessed(place) || current.format === "ini") checkWithOwner(current, documentOf(current, edited.raw))
        const bytes = ifReadable(encodeText(edited.raw, current.encoding))
        if (!isGuessed(place)) return Effect.mapError(bytes, refusal)
        const recognised = Effect.flatMap(bytesOf(current, edited.raw, verb === "set"), ifReadable)
        return Effect.mapError(Effect.andThen(bytes, recognised), refusal)
      } catch (error) {
        return error instanceof EditRefused ? refusal(error.message) : Effect.die(error)
      }
    })
  // An edit that is refused or changes nothing needs no lock and no folder.
  if ((yield* bytesAfter(document)) === undefined) return
  yield* replaceFile(run, place, Effect.flatMap(currentDocument(run, place), bytesAfter), refusal)
  run.files.clear()
}
