/** What the system knows of the user. */
import { lstatSync } from "node:fs"

export const accountHome = (): string | undefined => {
  try {
    // A static import of `node:os` would slow every start.
    return process.getBuiltinModule?.("node:os").userInfo().homedir
  } catch {
    return undefined // a container's user may have no account
  }
}

/** The owner of a file, or of a link itself. Effect 3's file system has no `lstat`, so this asks Node. */
export const ownerOfName = (path: string): number | undefined => {
  try {
    return lstatSync(path).uid
  } catch {
    return undefined
  }
}
