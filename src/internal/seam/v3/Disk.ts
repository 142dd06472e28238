/** What the disk in memory needs to behave as this major's `NodeFileSystem` does. Only `Testing` imports it. */
import { type PlatformError, SystemError } from "@effect/platform/Error"
import * as FileSystem from "@effect/platform/FileSystem"
import * as Effect from "effect/Effect"
import { type OpenFile, readAlloc } from "../openFile.js"
import { infoOf } from "./FileSystem.js"

/** `remove` needs `recursive` even for an empty folder. */
export const removesEmptyFolder = false
/** `copy` makes a link's target absolute. */
export const copiesLinksVerbatim = false
/** A scoped temporary folder that is gone when its scope ends is a defect. */
export const forgivesMissingTemporary = false

const wroteNothing = (fd: number): PlatformError =>
  new SystemError({
    module: "FileSystem",
    method: "writeAll",
    reason: "WriteZero",
    pathOrDescriptor: fd,
    description: "no bytes were written"
  })

export const fileOf = (file: OpenFile<PlatformError>): FileSystem.File => ({
  sync: file.sync,
  [FileSystem.FileTypeId]: FileSystem.FileTypeId,
  fd: FileSystem.FileDescriptor(file.fd),
  stat: Effect.map(file.stat, ([type, stats]) => infoOf(type, stats)),
  // Node's gives the new position, though the type promises nothing.
  seek: (offset, from) =>
    Effect.sync(() => {
      const position = file.offsetOf(BigInt(offset), from)
      file.moveTo(position)
      return position
    }),
  read: (buffer) => Effect.map(file.read("read", buffer), FileSystem.Size),
  readAlloc: (size) => readAlloc(file, Number(size)),
  write: (bytes) => Effect.map(file.write("write", bytes), FileSystem.Size),
  writeAll: (bytes) =>
    Effect.flatMap(file.write("writeAll", bytes), (count) =>
      count === 0 ? Effect.fail(wroteNothing(file.fd)) : Effect.void
    ),
  truncate: (length = 0) => file.truncate(Number(length))
})
