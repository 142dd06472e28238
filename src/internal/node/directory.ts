import { sep } from "node:path"

/** The process's working directory. Where that was deleted, help and absolute paths must still work. */
export const ownDirectory = (): string => {
  try {
    return process.cwd()
  } catch {
    return process.env.PWD ?? sep
  }
}

/** A child inherits the directory that it would be given, which the user may be unable to enter or to name. */
export const unlessInherited = (directory: string): string | undefined =>
  directory === ownDirectory() ? undefined : directory
