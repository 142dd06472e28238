import { path } from "./builtIns.js"

/** The process's working directory. Where that was deleted, help and absolute paths must still work. */
export const ownDirectory = (): string => {
  try {
    return process.cwd()
  } catch {
    return process.env.PWD ?? path.sep
  }
}

/**
 * Undefined for the process's own directory, which a child inherits. Naming it would fail if it has been deleted or the
 * user may not enter it.
 */
export const unlessInherited = (directory: string): string | undefined =>
  directory === ownDirectory() ? undefined : directory
