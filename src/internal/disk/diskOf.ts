/** Lays a world's files on a new disk. */
import { posix, win32 } from "node:path"
import { toBytes } from "../io/read.js"
import { Disk } from "./disk.js"

interface Layout {
  readonly platform?: "posix" | "windows"
  readonly cwd?: string
  readonly files?: Readonly<Record<string, string | Uint8Array>>
}

export const diskOf = ({ platform, cwd = "/", files = {} }: Layout): Disk => {
  const disk = new Disk(platform === "windows" ? win32 : posix)
  const { paths } = disk
  disk.cwd = cwd
  disk.makeFolders(disk.cwd)
  for (const [name, content] of Object.entries(files)) {
    const path = paths.resolve(name)
    const isFolder = name.endsWith("/") || name.endsWith(paths.sep)
    disk.makeFolders(isFolder ? path : paths.dirname(path))
    const buffer = new Uint8Array(toBytes(content))
    if (!isFolder) disk.create(path, { ...disk.newFile(0o666), buffer, size: buffer.length })
  }
  return disk
}
