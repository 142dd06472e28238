/** Turns the disk's refusals into the platform's errors. */
import * as Effect from "#seam/Effect"
import { errorOf } from "#seam/Platform"
import type { PlatformError } from "#seam/PlatformError"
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
      return Effect.fail(
        errorOf(cause.code, { module: "FileSystem", method, pathOrDescriptor, description: cause.code, cause })
      )
    }
  })
