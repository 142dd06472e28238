/** Reads and changes what a node has beside its content. */
import type { Stats } from "../seam/shapes.js"
import type { Disk } from "./disk.js"
import { fail, type Inode, integer } from "./inode.js"

const typeBits = { File: 0o100000, Directory: 0o040000, SymbolicLink: 0o120000 }

const sizeOf = (node: Inode): number => {
  if (node.type === "File") return node.size
  return node.type === "SymbolicLink" ? new TextEncoder().encode(node.target).length : 0
}

export const statsOf = (node: Inode): Stats => ({
  mtime: new Date(node.mtime),
  atime: new Date(node.atime),
  birthtime: new Date(node.birthtime),
  dev: 0n,
  rdev: 0n,
  ino: BigInt(node.ino),
  mode: BigInt(node.mode | typeBits[node.type]),
  nlink: BigInt(node.links),
  uid: BigInt(node.uid),
  gid: BigInt(node.gid),
  size: BigInt(sizeOf(node)),
  blksize: 4096n,
  blocks: BigInt(Math.ceil(sizeOf(node) / 512))
})

const update = (disk: Disk, path: string, change: Partial<Inode>): void => {
  const slot = disk.existing(path)
  Object.assign(slot.node, change)
  disk.notify("Update", slot.path)
}

export const chmod = (disk: Disk, path: string, mode: number): void =>
  update(disk, path, { mode: integer(mode, 0) & 0o7777 })

/** -1 leaves an id as it is. */
export const chown = (disk: Disk, path: string, uid: number, gid: number): void =>
  update(disk, path, { ...(integer(uid, -1) >= 0 && { uid }), ...(integer(gid, -1) >= 0 && { gid }) })

/** A number counts seconds, and a negative one means now. */
const dateOf = (time: Date | number): Date => {
  if (typeof time !== "number") return new Date(time)
  if (!Number.isFinite(time)) fail("BadArgument")
  return time < 0 ? new Date() : new Date(time * 1000)
}

export const utimes = (disk: Disk, path: string, atime: Date | number, mtime: Date | number): void =>
  update(disk, path, { atime: dateOf(atime), mtime: dateOf(mtime) })
