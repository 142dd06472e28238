/** Turns the disk's refusals into the platform's errors. */

import * as Effect from "#seam/Effect"
import { errorOf, pendingLink } from "#seam/Platform"
import type { PlatformError } from "#seam/PlatformError"
import { imported } from "../io/onDemand.js"
import { DiskError } from "./inode.js"

/** Runs an operation of the disk, and fails as `NodeFileSystem` would. */
export const attempt = <A>(
  method: string,
  pathOrDescriptor: string | number,
  operation: () => A
): Effect.Effect<A, PlatformError> =>
  Effect.suspend(() => {
    try {
      return Effect.succeed(operation())
    } catch (cause) {
      if (!(cause instanceof DiskError)) throw cause
      const failed = Effect.fail(
        errorOf(cause.code, { module: "FileSystem", method, pathOrDescriptor, description: cause.code, cause })
      )
      const link = pendingLink()
      return link === undefined
        ? failed
        : Effect.andThen(
            imported(() => link),
            failed
          )
    }
  })
