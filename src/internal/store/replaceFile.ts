/**
 * Replaces a file atomically, one writer at a time.
 *
 * A writer creates a claim, an empty file of a unique name beside the target, and goes ahead if it then sees no other
 * claim. It writes the new content into its claim and renames that over the target, which also ends the claim.
 * A claim that stays too long is deleted by whoever waits. That is safe even if its writer is only slow: its rename
 * then fails, and it starts again from the newer file.
 */

import * as Clock from "effect/Clock"
import * as Effect from "#seam/Effect"
import * as Option from "#seam/Option"
import type { PlatformError } from "#seam/PlatformError"
import type { Run } from "../chain/found.js"
import { describeFileError, isAbsent } from "../io/fileErrors.js"

/** Milliseconds: how long another's claim is respected, and how long a writer tries in all. */
const [patience, deadline] = [2000, 60_000]
const mostLinks = 40

/** Follows links, also to a file that does not exist yet, so that a link stays a link. */
const finalPath = ({ fs, io }: Run, start: string): Effect.Effect<string, PlatformError | string> =>
  Effect.gen(function* () {
    let path = start
    for (let links = 0; links < mostLinks; links++) {
      const target = yield* Effect.option(fs.readLink(path))
      if (Option.isNone(target)) return path
      path = io.path.resolve(yield* fs.realPath(io.path.dirname(path)), target.value)
    }
    return yield* Effect.fail("too many symbolic links")
  })

const commit = (
  { fs }: Run,
  claim: string,
  path: string,
  bytes: Uint8Array
): Effect.Effect<void, PlatformError | string> =>
  Effect.gen(function* () {
    const old = (yield* fs.exists(path)) ? yield* fs.stat(path) : undefined
    if (old !== undefined && old.type !== "File") return yield* Effect.fail("it is not a regular file")
    // A rename would get past a read-only mode.
    if (old !== undefined) yield* fs.access(path, { writable: true })
    // "r+" does not bring back a claim that was deleted.
    const file = fs.open(claim, { flag: "r+" })
    yield* Effect.scoped(
      Effect.flatMap(file, (open) => Effect.andThen(bytes.length > 0 ? open.writeAll(bytes) : Effect.void, open.sync))
    )
    if (old !== undefined) {
      // Only root may give a file away, and only for root does the owner change.
      const owner = Option.all([old.uid, old.gid])
      if (Option.isSome(owner)) yield* Effect.ignore(fs.chown(claim, ...owner.value))
      yield* fs.chmod(claim, old.mode & 0o7777)
    }
    yield* fs.rename(claim, path)
  })

/** `next` reads the file and gives its new content, or undefined to leave it. It may run more than once. */
export const replaceFile = <E, R>(
  run: Run,
  named: string,
  next: Effect.Effect<Uint8Array | undefined, E, R>,
  onFailure: (reason: string) => E
): Effect.Effect<void, E, R> => {
  const { fs, io } = run
  const worded = <A>(effect: Effect.Effect<A, PlatformError | string>): Effect.Effect<A, E> =>
    Effect.mapError(effect, (error) => onFailure(typeof error === "string" ? error : describeFileError(error)))

  return Effect.gen(function* () {
    const path = yield* worded(finalPath(run, named))
    const folder = io.path.dirname(path)
    const prefix = `.${path.slice(path.lastIndexOf(io.path.sep) + 1)}.lock-`
    yield* worded(fs.makeDirectory(folder, { recursive: true, mode: 0o700 }))
    const firstSeen = new Map<string, number>()
    const started = yield* Clock.currentTimeMillis

    const attempt = (name: string, claim: string): Effect.Effect<boolean, E, R> =>
      Effect.gen(function* () {
        yield* worded(Effect.scoped(fs.open(claim, { flag: "wx", mode: 0o600 })))
        const rivals = (yield* worded(fs.readDirectory(folder))).filter(
          (other) => other.startsWith(prefix) && other !== name
        )
        const now = yield* Clock.currentTimeMillis
        for (const rival of rivals) {
          if (!firstSeen.has(rival)) firstSeen.set(rival, now)
          if (now - (firstSeen.get(rival) ?? now) > patience)
            yield* worded(fs.remove(io.path.resolve(folder, rival), { force: true }))
        }
        if (rivals.length > 0) return false
        const bytes = yield* next
        if (bytes === undefined) return true
        const lostClaim = (error: PlatformError | string): boolean => typeof error !== "string" && isAbsent(error)
        return yield* worded(
          Effect.catchIf(Effect.as(commit(run, claim, path, bytes), true), lostClaim, () => Effect.succeed(false))
        )
      })

    for (let tries = 1; ; tries++) {
      // Not from `Random`, whose seed two runs may share.
      const token = crypto.randomUUID()
      const claim = io.path.resolve(folder, prefix + token)
      const release = Effect.ignore(fs.remove(claim, { force: true }))
      if (yield* Effect.ensuring(attempt(prefix + token, claim), release)) return
      if ((yield* Clock.currentTimeMillis) - started > deadline)
        return yield* worded(Effect.fail("other programs keep it locked"))
      yield* Effect.sleep(1 + (Number.parseInt(token.slice(0, 4), 16) % Math.min(tries * 20, 200)))
    }
  })
}
