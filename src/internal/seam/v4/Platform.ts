/** Makes the platform's values. It imports the platform's modules, so a plain run never imports it. */

import * as FileSystem from "effect/FileSystem"
import { badArgument, type PlatformError, type SystemErrorTag, systemError } from "effect/PlatformError"
import type { SystemFailure } from "../shapes.js"

const reasons: Readonly<Record<string, SystemErrorTag>> = {
  ENOENT: "NotFound",
  EACCES: "PermissionDenied",
  EPERM: "PermissionDenied",
  EEXIST: "AlreadyExists",
  EISDIR: "BadResource",
  ENOTDIR: "BadResource",
  ELOOP: "BadResource",
  EBUSY: "Busy",
  ENOTEMPTY: "DirectoryNotEmpty"
}

/** The error that Node's services give for a system's code. */
export const errorOf = (code: string, failure: Omit<SystemFailure, "reason">): PlatformError =>
  code === "BadArgument" ? badArgument(failure) : systemError({ ...failure, _tag: reasons[code] ?? "Unknown" })

export { FileSystem }

/** The errors are of Effect's own classes, so they wait for nothing. */
export const pendingLink = (): Promise<void> | undefined => undefined
