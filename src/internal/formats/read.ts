/** Reads a file's bytes, up to the size limit. */
import * as Effect from "#seam/Effect"
import type { Info } from "#seam/FileSystem"
import * as Option from "#seam/Option"
import { SettingsError } from "../../CliError.js"
import type { Origin } from "../../Source.js"
import { describeFileError, isAbsent, isBusy, whenFree } from "../io/fileErrors.js"
import { concat } from "../io/read.js"
import type { FileSystem } from "../io/services.js"
import { limits } from "./tree.js"

export const settingsError = (message: string, origin?: Origin, hint?: string): SettingsError =>
  new SettingsError({ problems: [{ kind: "invalidFile", message, origin, hint }] })

/** Whether something is at the path. Fails with the reason if that cannot be found out. */
export const exists = (fs: FileSystem, path: string): Effect.Effect<boolean, string> =>
  Effect.catch(fs.exists(path), (error) =>
    isAbsent(error) ? Effect.succeed(false) : Effect.fail(describeFileError(error))
  )

export const isDirectory = "it is a directory"

const versionOf = ({ size, mtime }: Info): string => `${size} ${Option.getOrUndefined(mtime)?.getTime()}`

const tooLarge = `it is larger than ${limits.bytes / 1024 / 1024} MiB`

/** The bytes, or undefined when nothing is there. Fails with the reason. */
export const readBytes = (fs: FileSystem, path: string): Effect.Effect<Uint8Array | undefined, string> =>
  Effect.gen(function* () {
    if (!(yield* exists(fs, path))) return undefined
    let before = yield* fs.stat(path)
    for (let tries = 1; ; tries++) {
      if (before.type === "Directory") return yield* Effect.fail(isDirectory)
      if (before.size > limits.bytes) return yield* Effect.fail(tooLarge)
      if (before.type !== "File") return yield* readUnsized(fs, path)
      const bytes = yield* whenFree(fs.readFile(path), isBusy)
      // Another program may have written the file during the read. If its size or time has changed, it is read again.
      const after = yield* fs.stat(path)
      if (versionOf(after) === versionOf(before) || tries === 5) return bytes
      before = after
    }
  }).pipe(Effect.mapError((error) => (typeof error === "string" ? error : describeFileError(error))))

/** A pipe or a device has no size, and may have no end. */
const readUnsized = (fs: FileSystem, path: string): Effect.Effect<Uint8Array, string> =>
  Effect.gen(function* () {
    const file = yield* fs.open(path)
    const chunks: Array<Uint8Array> = []
    for (let size = 0; size <= limits.bytes; ) {
      const chunk = yield* file.readAlloc(64 * 1024)
      if (Option.isNone(chunk)) return concat(chunks)
      chunks.push(chunk.value.slice())
      size += chunk.value.length
    }
    return undefined
  }).pipe(
    Effect.scoped,
    Effect.mapError(describeFileError),
    Effect.flatMap((bytes) => (bytes === undefined ? Effect.fail(tooLarge) : Effect.succeed(bytes)))
  )
