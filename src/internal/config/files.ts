/** Reads the files that a chain names. */

import * as Effect from "#seam/Effect"
import * as Result from "#seam/Result"
import { SettingsError } from "../../CliError.js"
import type { Chain } from "../chain/chain.js"
import type { LoadProblem, Run, Work } from "../chain/found.js"
import { isDirectory, readBytes, settingsError } from "../formats/read.js"
import { permissionDenied } from "../io/fileErrors.js"
import type { Env, Stdio } from "../io/services.js"
import { mask } from "../text/escape.js"
import { type Document, parseDocument } from "./document.js"
import { locate, type Place } from "./locate.js"
import { warnOnce } from "./warnOnce.js"

/** Masks the password of a URL that was given as a path. Resolving the path has turned its `//` into one slash. */
const shownPath = (path: string): string => path.replace(/([a-z]{2}:[\\/][^\s:\\/@]*:)\S+@/, `$1${mask}@`)

export const cannotRead = ({ path, origin }: Place, reason: string): SettingsError =>
  settingsError(`cannot read the config file ${shownPath(path)}: ${reason}`, origin)

/** A folder may have the name of an optional file by chance, as virtualenv's `.env` has. */
const mayBeFolder = ({ source, status, origin }: Place): boolean =>
  status === "possible" && origin === undefined && !("name" in source.place)

/** Whether a run goes on without a file that cannot be read for this reason. */
const goesWithout = (run: Run, place: Place, reason: string): Effect.Effect<boolean, never, Stdio | Env> => {
  if (reason === isDirectory) return Effect.succeed(mayBeFolder(place))
  // The system's file may be meant for root alone, and a user could do nothing about it.
  if (reason !== permissionDenied || place.source.place.kind !== "system") return Effect.succeed(false)
  return Effect.as(warnOnce(run, { message: `${cannotRead(place, reason).message}; going on without it` }), true)
}

/**
 * Gives undefined if an optional file is missing. A run also skips some files that it cannot read, but the store never
 * does, since it works on that very file.
 */
export const readDocument = (
  run: Run,
  place: Place,
  purpose: "run" | "store"
): Effect.Effect<Document | undefined, SettingsError, Stdio | Env> =>
  Effect.gen(function* () {
    if (place.status === "absent") return undefined
    const read = yield* Effect.result(readBytes(run.fs, place.path))
    if (Result.isFailure(read)) {
      const reason = Result.failureOf(read)
      return purpose === "run" && (yield* goesWithout(run, place, reason))
        ? undefined
        : yield* cannotRead(place, reason)
    }
    const bytes = Result.successOf(read)
    if (bytes !== undefined) return yield* parseDocument(place.path, bytes, place.source.options)
    return place.status === "required" ? yield* cannotRead(place, "it does not exist") : undefined
  })

export interface Opened {
  readonly place: Place
  readonly document: Document | undefined
}

/** Reads a chain's files, highest first. One that cannot be used adds to `problems` and is left out. */
export function* readFiles(run: Run, chain: Chain, problems: Array<LoadProblem>): Work<Array<Opened>> {
  const noted = <A>(work: Effect.Effect<A, unknown, unknown>): Effect.Effect<A | undefined, unknown, unknown> =>
    Effect.catch(work, (error) => {
      if (!(error instanceof SettingsError)) return Effect.fail(error)
      problems.push(...error.problems.map((problem) => ({ ...problem, inSettings: true })))
      return Effect.succeed(undefined)
    })
  const opened: Array<Opened> = []
  for (const source of chain.config?.files ?? []) {
    for (const place of (yield* noted(Effect.gen(() => locate(run, chain, source)))) ?? []) {
      if (opened.some((other) => other.document?.path === place.path)) continue
      yield* noted(Effect.map(readDocument(run, place, "run"), (document) => opened.push({ place, document })))
    }
  }
  return opened
}
