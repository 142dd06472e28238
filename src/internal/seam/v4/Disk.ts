/** What the disk in memory needs to behave as this major's `NodeFileSystem` does. Only `Testing` imports it. */
import * as Effect from "effect/Effect"
import * as FileSystem from "effect/FileSystem"
import { badArgument, type PlatformError } from "effect/PlatformError"
import { type OpenFile, readAlloc } from "../openFile.js"
import { infoOf } from "./FileSystem.js"

/** `remove` takes an empty folder without `recursive`. */
export const removesEmptyFolder = true
/** `copy` leaves a link's target as it is. */
export const copiesLinksVerbatim = true
/** A scoped temporary folder may be gone when its scope ends. */
export const forgivesMissingTemporary = true

const refused = (method: string, description: string): Effect.Effect<never, PlatformError> =>
  Effect.fail(badArgument({ module: "FileSystem", method, description }))
const negative = (method: string): Effect.Effect<never, PlatformError> => refused(method, "the position is negative")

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
  readAlloc: (size, { position } = {}) => {
    if (!Number.isInteger(size) || size < 0) return refused("readAlloc", "the size is not a count of bytes")
    return (position ?? 0n) < 0n ? negative("readAlloc") : readAlloc(file, size, position)
  },
  write: (bytes) => file.write("write", bytes),
  writeAll: (bytes) => (bytes.length === 0 ? Effect.void : Effect.asVoid(file.write("writeAll", bytes))),
  truncate: (length = 0) => file.truncate(length)
})
