/** What the system knows of the user. */
import { lstatSync } from "node:fs"

export const accountHome = (): string | undefined => {
  try {
    // An import would cost every start.
    return process.getBuiltinModule?.("node:os").userInfo().homedir
  } catch {
    return undefined // a container's user may have no account
  }
}

/** Effect 3's file system can only follow a link. */
export const ownerOfName = (path: string): number | undefined => {
  try {
    return lstatSync(path).uid
  } catch {
    return undefined
  }
}
