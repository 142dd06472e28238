/**
 * Gives a file new content, one writer at a time, and keeps its owner, its permissions and its links.
 *
 * A rename is atomic, but puts a new file in the old one's place. So it serves only where that file can be made the
 * same in all else; any other is written in place.
 */

import * as Effect from "#seam/Effect"
import type { Info } from "#seam/FileSystem"
import * as Option from "#seam/Option"
import type { PlatformError } from "#seam/PlatformError"
import type { Run } from "../chain/found.js"
import type { Place } from "../config/locate.js"
import { describeFileError, hasCode, isAbsent } from "../io/fileErrors.js"
import { isWindows, upwardsFrom } from "../io/paths.js"
import type { Env, Stdio } from "../io/services.js"
import { withClaim } from "./claim.js"
import { homeOwnerOf } from "./homeOwner.js"
import { writeInPlace } from "./inPlace.js"
import { fill, patiently, type Step } from "./steps.js"

const mostLinks = 40

/** Follows links, also to a file that does not exist yet, so that a link stays a link. */
const finalPath = ({ fs, io }: Run, start: string): Step<string> =>
  Effect.gen(function* () {
    let path = start
    for (let links = 0; links < mostLinks; links++) {
      const target = yield* Effect.option(fs.readLink(path))
      if (Option.isNone(target)) return path
      path = io.path.resolve(yield* fs.realPath(io.path.dirname(path)), target.value)
    }
    return yield* Effect.fail("too many symbolic links")
  })

/** Undefined where there is no file yet. */
const writableFile = ({ fs }: Run, path: string): Step<Info | undefined> =>
  Effect.gen(function* () {
    if (!(yield* fs.exists(path))) return undefined
    const info = yield* fs.stat(path)
    if (info.type !== "File") return yield* Effect.fail("it is not a regular file")
    // A rename would get past a read-only mode.
    yield* Effect.mapError(fs.access(path, { writable: true }), (error) =>
      hasCode(error, "EPERM") ? "it is read-only" : error
    )
    return info
  })

/**
 * Node cannot read ACLs. On Linux a file with one shows its mask in the group's bits, and on Windows every file has
 * one.
 */
const mayHaveAcl = (run: Run, { mode }: Info): boolean => isWindows(run) || (mode & 0o070) !== 0

const ownerOf = ({ uid, gid }: Info): string => [uid, gid].map(Option.getOrUndefined).join(":")

/** Gives the claim the old file's owner and mode, and renames it over that file. Gives false if that cannot be done. */
const renamedOver = (run: Run, claim: string, path: string, old: Info, bytes: Uint8Array): Step<boolean> =>
  Effect.gen(function* () {
    const { fs, io } = run
    const hasLinks = Number(Option.getOrElse(old.nlink, () => 1)) > 1
    if (hasLinks || mayHaveAcl(run, old) || io.path.dirname(claim) !== io.path.dirname(path)) return false
    // This fails unless root runs it or the owner is the same, so the result is checked below.
    const owner = Option.all([old.uid, old.gid])
    if (Option.isSome(owner)) yield* Effect.ignore(fs.chown(claim, ...owner.value))
    if (ownerOf(yield* fs.stat(claim)) !== ownerOf(old)) return false
    yield* fill(run, claim, bytes)
    yield* fs.chmod(claim, old.mode & 0o7777)
    // A rename fails with these codes if the file is a mount point, as one that is bound into a container is.
    const isMounted = (error: PlatformError): boolean => hasCode(error, "EBUSY", "EXDEV")
    return yield* Effect.catchIf(Effect.as(fs.rename(claim, path), true), isMounted, () => Effect.succeed(false))
  })

const giveToHomeOwner = (run: Run, path: string): Effect.Effect<void, PlatformError> =>
  Effect.flatMap(homeOwnerOf(run, run.io.path.dirname(path)), (owner) =>
    owner ? run.fs.chown(path, ...owner) : Effect.void
  )

/** Makes a folder, and those above it that are missing. */
const makeFolders = (run: Run, folder: string, mode: number): Effect.Effect<void, PlatformError> =>
  Effect.gen(function* () {
    const missing: Array<string> = []
    for (const path of upwardsFrom(run, folder)) {
      if (yield* Effect.orElseSucceed(run.fs.exists(path), () => true)) break
      missing.unshift(path)
    }
    yield* run.fs.makeDirectory(folder, { recursive: true, mode })
    for (const path of missing) yield* giveToHomeOwner(run, path)
  })

const create = (run: Run, claim: string, path: string, bytes: Uint8Array, isShared: boolean): Step<boolean> =>
  Effect.gen(function* () {
    yield* fill(run, claim, bytes)
    if (isShared) yield* run.fs.chmod(claim, 0o644)
    yield* giveToHomeOwner(run, claim)
    yield* patiently(run, run.fs.rename(claim, path))
    return true
  })

/** `next` reads the file and gives its new content, or undefined to leave it. It may run more than once. */
export const replaceFile = <E, R>(
  run: Run,
  { path: named, source }: Place,
  next: Effect.Effect<Uint8Array | undefined, E, R>,
  onFailure: (reason: string) => E
): Effect.Effect<void, E, R | Stdio | Env> => {
  const worded = <A, Needs>(step: Effect.Effect<A, PlatformError | string, Needs>): Effect.Effect<A, E, Needs> =>
    Effect.mapError(step, (error) => onFailure(typeof error === "string" ? error : describeFileError(error)))
  // The system's config file must be readable by every user.
  const isShared = source.place.kind === "system"

  /** False when the claim was lost or the file changed meanwhile, so that all must start again. */
  const write = (path: string, claim: string): Effect.Effect<boolean, E, R> =>
    Effect.gen(function* () {
      const old = yield* worded(writableFile(run, path))
      const before = old && (yield* worded(patiently(run, run.fs.readFile(path))))
      const bytes = yield* next
      if (bytes === undefined) return true
      const commit: Step<boolean> =
        old === undefined || before === undefined
          ? create(run, claim, path, bytes, isShared)
          : Effect.flatMap(renamedOver(run, claim, path, old, bytes), (isDone) =>
              isDone ? Effect.succeed(true) : writeInPlace(run, claim, path, before, bytes)
            )
      const isLost = (error: PlatformError | string): boolean => typeof error !== "string" && isAbsent(error)
      return yield* worded(Effect.catchIf(commit, isLost, () => Effect.succeed(false)))
    })

  return Effect.gen(function* () {
    const path = yield* worded(finalPath(run, named))
    const old = yield* worded(writableFile(run, path))
    const folder = run.io.path.dirname(path)
    if (old === undefined) {
      const made = makeFolders(run, folder, isShared ? 0o755 : 0o700)
      yield* worded(
        Effect.mapError(made, (error) => `the folder ${folder} cannot be made: ${describeFileError(error)}`)
      )
    }
    yield* withClaim(run, path, old, worded, (claim) => write(path, claim))
  })
}
