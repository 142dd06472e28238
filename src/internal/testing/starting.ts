/** Why the system would not start a program, so that a fake does not run where the real one would fail. */

import type { Disk } from "../disk/disk.js"
import { DiskError, searchable, unless } from "../disk/inode.js"
import type { Launch, LaunchError } from "../seam/child.js"

const systemError = (code: string, syscall: string, path?: string): LaunchError =>
  Object.assign(new Error(`${syscall} ${code}`), { code, syscall, path })

const hasNul = ({ command, args, env }: Launch): boolean =>
  [command, ...args, ...Object.entries(env).flat()].some((text) => text.includes("\0"))

const folderError = (disk: Disk, cwd: string): LaunchError | undefined => {
  try {
    const folder = disk.node(cwd)
    if (folder.type !== "Directory") return systemError("ENOTDIR", "spawn")
    return (folder.mode & searchable) === 0 ? systemError("EACCES", "spawn") : undefined
  } catch (error) {
    if (error instanceof DiskError) return systemError(error.code, "access", cwd)
    throw error
  }
}

export const errorAtStart = (disk: Disk, launch: Launch): LaunchError | undefined =>
  hasNul(launch) ? systemError("ERR_INVALID_ARG_VALUE", "spawn") : folderError(disk, launch.cwd)

/** Where a program is looked for when there is no PATH. Every system has `sh` there. */
const isInSystemFolder = (disk: Disk, name: string): boolean =>
  name === "sh" || ["/usr/bin", "/bin"].some((folder) => unless([], () => disk.node(`${folder}/${name}`)) !== undefined)

/** Whether the program can be found without a PATH of its own. On Windows, Node passes the parent's on. */
export const isFoundWithoutPath = (disk: Disk, command: string): boolean =>
  disk.paths.sep !== "/" || command.includes("/") || isInSystemFolder(disk, command)
