/** Makes the platform's values, with the copy of it that is built into dist. A plain run never imports this. */
import { BadArgument, type PlatformError, SystemError, type SystemErrorReason } from "@effect/platform/Error"
import * as FileSystem from "@effect/platform/FileSystem"
import type { SystemFailure } from "../shapes.js"

let isLinked = false

const link = async (): Promise<void> => {
  // In this form, a bundler knows that the package may be missing, and does not warn.
  try {
    const installed = await import("@effect/platform/Error")
    if (installed.SystemError === SystemError) return
    Object.setPrototypeOf(SystemError.prototype, installed.SystemError.prototype)
    Object.setPrototypeOf(BadArgument.prototype, installed.BadArgument.prototype)
  } catch {}
}

/** Where the author has the platform too, the copy's errors become instances of its classes. */
export const linked: Promise<void> = link().then(() => {
  isLinked = true
})

/**
 * The promise to wait for before an error is raised, until the classes are linked. A top-level await would be simpler,
 * but would stop `require` from loading the package.
 */
export const pendingLink = (): Promise<void> | undefined => (isLinked ? undefined : linked)

const reasons: Readonly<Record<string, SystemErrorReason>> = {
  ENOENT: "NotFound",
  EACCES: "PermissionDenied",
  EEXIST: "AlreadyExists",
  EISDIR: "BadResource",
  ENOTDIR: "BadResource",
  ELOOP: "BadResource",
  EBUSY: "Busy"
}

/** The error that Node's services give for a system's code. */
export const errorOf = (code: string, failure: Omit<SystemFailure, "reason">): PlatformError => {
  const named = { ...failure, module: failure.module as SystemError["module"] }
  return code === "BadArgument"
    ? new BadArgument(named)
    : new SystemError({ ...named, reason: reasons[code] ?? "Unknown" })
}

export { FileSystem }
