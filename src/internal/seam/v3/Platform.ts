/** Makes the platform's values, with the copy of it that is built into dist. A plain run never imports this. */
import { BadArgument, type PlatformError, SystemError, type SystemErrorReason } from "@effect/platform/Error"
import * as FileSystem from "@effect/platform/FileSystem"
import * as Effect from "effect/Effect"
import { type OpenFile, readAlloc } from "../openFile.js"
import type { SystemFailure } from "../shapes.js"
import { infoOf } from "./FileSystem.js"

/** Where the author has the platform too, the copy's errors become instances of its classes. */
export const linked: Promise<void> = import("@effect/platform/Error").then(
  (installed) => {
    if (installed.SystemError === SystemError) return
    Object.setPrototypeOf(SystemError.prototype, installed.SystemError.prototype)
    Object.setPrototypeOf(BadArgument.prototype, installed.BadArgument.prototype)
  },
  () => {}
)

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

/** `remove` needs `recursive` even for an empty folder. */
export const removesEmptyFolder = false

export const fileOf = (file: OpenFile<PlatformError>): FileSystem.File => ({
  sync: file.sync,
  [FileSystem.FileTypeId]: FileSystem.FileTypeId,
  fd: FileSystem.FileDescriptor(file.fd),
  stat: Effect.map(file.stat, ([type, stats]) => infoOf(type, stats)),
  seek: (offset, from) => Effect.sync(() => file.moveTo(file.offsetOf(BigInt(offset), from))),
  read: (buffer) => Effect.map(file.read("read", buffer), FileSystem.Size),
  readAlloc: (size) => readAlloc(file, Number(size)),
  write: (bytes) => Effect.map(file.write("write", bytes), FileSystem.Size),
  writeAll: (bytes) => Effect.asVoid(file.write("writeAll", bytes)),
  truncate: (length = 0) => file.truncate(Number(length))
})

export { FileSystem }
