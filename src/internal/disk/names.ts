/** Links, moves and removes names. The order of the checks is Linux's, and decides which error a call gets. */
import { removesEmptyFolder } from "#seam/Disk"
import type { Disk } from "./disk.js"
import { allow, fail, type Inode, unless, writable } from "./inode.js"
import { isEntry, type Slot } from "./lookUp.js"
import { entriesAt } from "./reading.js"

export const link = (disk: Disk, from: string, to: string): void => {
  const node = disk.node(from, false)
  const slot = disk.vacant(to, false)
  disk.put(slot, node.type === "Directory" ? fail("EPERM") : node)
}

export const symlink = (disk: Disk, target: string, path: string): void => {
  if (target.includes("\0")) fail("BadArgument")
  disk.create(path, disk.newLink(target === "" ? fail("ENOENT") : target))
}

const mayReplace = (old: Inode, node: Inode): void => {
  if (node.type === "Directory" && old.type !== "Directory") fail("ENOTDIR")
  if (node.type !== "Directory" && old.type === "Directory") fail("EISDIR")
}

const isEmpty = (node: Inode | undefined): boolean => node?.type !== "Directory" || node.entries.size === 0

export const rename = (disk: Disk, from: string, to: string): void => {
  const source = disk.slot(from, false)
  const target = disk.slot(to, false)
  const holds = (outer: Slot, inner: Slot): boolean => inner.path.startsWith(outer.path + disk.paths.sep)
  if (!isEntry(source) || !isEntry(target)) fail("EBUSY")
  const node = source.node ?? fail("ENOENT")
  if (node.type !== "Directory" && (source.slash || target.slash)) fail("ENOTDIR")
  if (holds(source, target)) fail("EINVAL")
  if (holds(target, source)) fail("ENOTEMPTY")
  if (source.path === target.path && !target.path.endsWith(target.name)) {
    // Only the case changes.
    disk.take(source)
    disk.put({ ...target, node: undefined, path: target.path.slice(0, -target.name.length) + target.name }, node)
  }
  if (target.node === node) return
  allow(source.folder, writable)
  allow(target.folder, writable)
  if (target.node !== undefined) mayReplace(target.node, node)
  // A folder that moves has its `..` rewritten.
  if (node.type === "Directory" && source.folder !== target.folder) allow(node, writable)
  if (!isEmpty(target.node)) fail("ENOTEMPTY")
  disk.put(target, node)
  disk.take(source)
}

const removeFolder = (disk: Disk, path: string): true => {
  const slot = disk.slot(path, false)
  if (slot.name === ".") fail("EINVAL")
  if (slot.name === "..") fail("ENOTEMPTY")
  if (slot.name === "") fail("EBUSY")
  const node = slot.node ?? fail("ENOENT")
  allow(slot.folder, writable)
  if (node.type !== "Directory") fail("ENOTDIR")
  if (!isEmpty(node)) fail("ENOTEMPTY")
  disk.take(slot)
  return true
}

/** Node treats a path that has gone meanwhile as removed, and does nothing for a link with a slash after it. */
const removeTree = (disk: Disk, path: string): void =>
  unless(["ENOENT", "ENOTDIR"], () => {
    const slot = disk.existing(path, false)
    if (slot.node.type !== "Directory") return disk.take(slot)
    if (unless(["ENOTEMPTY"], () => removeFolder(disk, path))) return
    for (const [name] of entriesAt(disk, path)) removeTree(disk, disk.paths.join(slot.path, name))
    removeFolder(disk, path)
  })

interface RemoveOptions {
  readonly recursive?: boolean | undefined
  readonly force?: boolean | undefined
}

export const remove = (disk: Disk, path: string, { recursive, force }: RemoveOptions = {}): void => {
  const node = force ? unless(["ENOENT"], () => disk.node(path, false)) : disk.node(path, false)
  if (node === undefined) return
  if (node.type !== "Directory" || recursive) removeTree(disk, path)
  else if (removesEmptyFolder) removeFolder(disk, path)
  else fail("ERR_FS_EISDIR")
}
