/** What the system knows of the user. */
import { builtIn, fs } from "./builtIns.js"

export const accountHome = (): string | undefined => {
  try {
    return builtIn("node:os").userInfo().homedir
  } catch {
    return undefined // a container's user may have no account
  }
}

/** The owner of a file, or of a link itself. Effect 3's file system has no `lstat`, so this asks Node. */
export const ownerOfName = (path: string): number | undefined => {
  try {
    return fs.lstatSync(path).uid
  } catch {
    return undefined
  }
}
