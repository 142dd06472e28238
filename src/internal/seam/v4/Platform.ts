/** Makes the platform's values. It imports the platform's modules, so a plain run never imports it. */

import * as Effect from "effect/Effect"
import * as FileSystem from "effect/FileSystem"
import { badArgument, type PlatformError, type SystemErrorTag, systemError } from "effect/PlatformError"
import { type OpenFile, readAlloc } from "../openFile.js"
import type { SystemFailure } from "../shapes.js"
import { infoOf } from "./FileSystem.js"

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

/** `remove` takes an empty folder without `recursive`. */
export const removesEmptyFolder = true

const negative = (method: string): Effect.Effect<never, PlatformError> =>
  Effect.fail(badArgument({ module: "FileSystem", method, description: "the position is negative" }))

export const fileOf = (file: OpenFile<PlatformError>): FileSystem.File => ({
  [FileSystem.FileTypeId]: FileSystem.FileTypeId,
  sync: file.sync,
  stat: Effect.map(file.stat, ([type, stats]) => infoOf(type, stats)),
  seek: (offset, from) =>
    Effect.suspend(() => {
      const position = file.offsetOf(offset, from)
      if (position < 0n) return negative("seek")
      file.moveTo(position)
      return Effect.succeed(position)
    }),
  read: (buffer, { position } = {}) => ((position ?? 0n) < 0n ? negative("read") : file.read("read", buffer, position)),
  readAlloc: (size, { position } = {}) =>
    (position ?? 0n) < 0n ? negative("readAlloc") : readAlloc(file, size, position),
  write: (bytes) => file.write("write", bytes),
  writeAll: (bytes) => Effect.asVoid(file.write("writeAll", bytes)),
  truncate: (length = 0) => file.truncate(length)
})

export { FileSystem }
