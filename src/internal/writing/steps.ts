/** The small operations on files that a write is made of. */
import * as Effect from "#seam/Effect"
import type { PlatformError } from "#seam/PlatformError"
import type { Run } from "../chain/found.js"
import { hasCode, whenFree } from "../io/fileErrors.js"
import { isWindows } from "../io/paths.js"

/** An operation that fails with the platform's error, or with a reason in words. */
export type Step<A> = Effect.Effect<A, PlatformError | string>

/** Ends the name of a claim that holds the file's old content, while that file is being written in place. */
export const holdsOld = ".old"

/** Waits a little for a file that another program has open, which on Windows stands in the way. */
export const patiently = <A, R>(
  run: Run,
  effect: Effect.Effect<A, PlatformError, R>
): Effect.Effect<A, PlatformError | string, R> => {
  const isHeld = (error: PlatformError): boolean => isWindows(run) && hasCode(error, "EBUSY", "EPERM", "EACCES")
  return Effect.mapError(whenFree(effect, isHeld), (error) =>
    isHeld(error) && !hasCode(error, "EBUSY") ? "it is in use by another program, or access to it is denied" : error
  )
}

/** Writes bytes into a claim and syncs them. With "r+", this fails if another writer has deleted the claim. */
export const fill = (run: Run, claim: string, bytes: Uint8Array): Step<void> =>
  Effect.scoped(
    Effect.gen(function* () {
      const file = yield* patiently(run, run.fs.open(claim, { flag: "r+" }))
      yield* file.truncate(0)
      if (bytes.length > 0) yield* file.writeAll(bytes)
      yield* file.sync
    })
  )

export const sameBytes = (a: Uint8Array, b: Uint8Array): boolean =>
  a.length === b.length && a.every((byte, index) => byte === b[index])
