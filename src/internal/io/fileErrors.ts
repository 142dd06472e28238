/** Puts a file system's error into words. */
import * as Effect from "#seam/Effect"
import { failureOf, type PlatformError } from "#seam/PlatformError"

const byCode: Readonly<Record<string, string>> = {
  ENOSPC: "no space left on the device",
  EDQUOT: "the disk quota is used up",
  EFBIG: "the file would be too large",
  EROFS: "the file system is read-only",
  EEXIST: "it exists already",
  ENOTEMPTY: "the directory is not empty",
  EXDEV: "it is on another file system",
  EMFILE: "too many files are open",
  EINVAL: "the operation does not apply to it",
  EBADF: "it is not open for that",
  ENOEXEC: "it is not a program",
  E2BIG: "the arguments are too long",
  ERR_FS_EISDIR: "it is a directory",
  EISDIR: "it is a directory",
  ENOTDIR: "a part of the path is not a directory",
  ELOOP: "too many symbolic links",
  ENAMETOOLONG: "the name is too long",
  EPERM: "the operation is not permitted",
  EBUSY: "it is in use by another program",
  EIO: "an input/output error"
}

const codeOf = (cause: unknown): string | undefined =>
  typeof cause === "object" && cause !== null && "code" in cause ? String(cause.code) : undefined

/** Puts an error of the operating system into words, without its path. */
export const describeCause = (cause: unknown): string | undefined => {
  const code = codeOf(cause)
  return code === undefined ? undefined : (byCode[code] ?? code)
}

/**
 * Whether the error means that nothing is at the path. That includes a file standing where a folder of the path should.
 */
export const isAbsent = (error: PlatformError): boolean => {
  const { reason, cause } = failureOf(error)
  return reason === "NotFound" || codeOf(cause) === "ENOTDIR"
}

export const hasCode = (error: PlatformError, ...codes: Array<string>): boolean =>
  codes.includes(codeOf(failureOf(error).cause) ?? "")

export const isBusy = (error: PlatformError): boolean => hasCode(error, "EBUSY")

/** Tries again for about two seconds while a file is held, as a virus scanner or an editor does on Windows. */
export const whenFree = <A, R>(
  effect: Effect.Effect<A, PlatformError, R>,
  isHeld: (error: PlatformError) => boolean,
  wait = 4
): Effect.Effect<A, PlatformError, R> =>
  Effect.catch(effect, (error) =>
    wait < 800 && isHeld(error)
      ? Effect.andThen(Effect.sleep(wait), whenFree(effect, isHeld, wait * 1.4))
      : Effect.fail(error)
  )

export const permissionDenied = "permission denied"

export const describeFileError = (error: PlatformError): string => {
  const { reason, cause, description } = failureOf(error)
  if (reason === "BadArgument") return "it is not a valid path"
  if (reason === "NotFound") return "it does not exist"
  if (reason === "PermissionDenied" && codeOf(cause) !== "EPERM") return permissionDenied
  return describeCause(cause) ?? description ?? reason
}
