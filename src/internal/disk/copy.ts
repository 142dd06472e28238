/** Copies files and trees, with the checks of Node's `copyFile` and `cp`. */
import { copiesLinksVerbatim } from "#seam/Disk"
import type { Disk } from "./disk.js"
import { contentOf, fail, type Inode, type Link, unless } from "./inode.js"
import { keyOf } from "./lookUp.js"
import { chmod, utimes } from "./metadata.js"
import { symlink } from "./names.js"
import { fileToRead, open, truncate, write } from "./openFile.js"
import { entriesAt } from "./reading.js"

interface CopyOptions {
  readonly overwrite?: boolean | undefined
  readonly preserveTimestamps?: boolean | undefined
}

export const copyFile = (disk: Disk, from: string, to: string): void => {
  const source = fileToRead(open(disk, from))
  const target = open(disk, to, { flag: "a" })
  if (target.node === source) return
  truncate(disk, target, 0)
  target.node.mode = source.mode
  write(disk, target, contentOf(source), 0)
}

/** Whether `inner` is `outer` or lies within it, judged by the text of the paths alone. */
const isWithin = ({ paths }: Disk, outer: string, inner: string): boolean => {
  const keyed = (path: string): string => keyOf(paths, paths.join(paths.resolve(path), paths.sep))
  return keyed(inner).startsWith(keyed(outer))
}

/** The nodes at `from` and `to`. Fails if Node would refuse to copy the first onto the second. */
const endsOf = (disk: Disk, from: string, to: string): [source: Inode, old: Inode | undefined] => {
  const source = disk.node(from, false)
  const old = unless(["ENOENT"], () => disk.node(to, false))
  const isFolder = source.type === "Directory"
  if (source === old) fail("ERR_FS_CP_EINVAL")
  if (old !== undefined && isFolder !== (old.type === "Directory"))
    fail(isFolder ? "ERR_FS_CP_DIR_TO_NON_DIR" : "ERR_FS_CP_NON_DIR_TO_DIR")
  return isFolder && isWithin(disk, from, to) ? fail("ERR_FS_CP_EINVAL") : [source, old]
}

const refuseAsParent = (disk: Disk, source: Inode, from: string, to: string): void => {
  const { dirname, resolve } = disk.paths
  const parent = resolve(dirname(to))
  if (parent === resolve(dirname(from)) || parent === dirname(parent)) return
  const node = unless(["ENOENT"], () => disk.node(parent))
  if (node === source) fail("ERR_FS_CP_EINVAL")
  if (node !== undefined) refuseAsParent(disk, source, from, parent)
}

const copyLink = (disk: Disk, source: Link, old: Inode | undefined, from: string, to: string): void => {
  const { dirname, isAbsolute, resolve } = disk.paths
  const target =
    copiesLinksVerbatim || isAbsolute(source.target) ? source.target : resolve(dirname(from), source.target)
  if (old?.type === "SymbolicLink") {
    const oldTarget = resolve(dirname(to), old.target)
    if (disk.node(from).type === "Directory") {
      if (isWithin(disk, target, oldTarget)) fail("ERR_FS_CP_EINVAL")
      if (isWithin(disk, oldTarget, target)) fail("ERR_FS_CP_SYMLINK_TO_SUBDIRECTORY")
    }
    disk.take(disk.slot(to, false))
  }
  symlink(disk, target, to)
}

const copyFolder = (disk: Disk, isNew: boolean, from: string, to: string, options: CopyOptions): void => {
  if (isNew) disk.create(to, disk.newFolder(0o777))
  // If a link leads back into the source, Node keeps copying until the path is too long.
  if (disk.slot(to).path.startsWith(disk.slot(from).path + disk.paths.sep)) fail("ENAMETOOLONG")
  for (const [name] of entriesAt(disk, from)) {
    const inner = [disk.paths.join(from, name), disk.paths.join(to, name)] as const
    copyNode(disk, endsOf(disk, ...inner), ...inner, options)
  }
}

const copyNode = (
  disk: Disk,
  [source, old]: ReturnType<typeof endsOf>,
  from: string,
  to: string,
  options: CopyOptions
): void => {
  if (source.type === "SymbolicLink") {
    copyLink(disk, source, old, from, to)
    return
  }
  if (source.type === "Directory") copyFolder(disk, old === undefined, from, to, options)
  else {
    if (old !== undefined && !options.overwrite) return
    if (old !== undefined) disk.take(disk.slot(to, false))
    copyFile(disk, from, to)
  }
  if (options.preserveTimestamps) utimes(disk, to, source.atime, source.mtime)
  if (source.type === "Directory" && old === undefined) chmod(disk, to, source.mode)
}

export const copy = (disk: Disk, from: string, to: string, options: CopyOptions = {}): void => {
  const ends = endsOf(disk, from, to)
  refuseAsParent(disk, ends[0], from, to)
  const parent = disk.paths.dirname(to)
  if (unless(["ENOENT"], () => disk.node(parent)) === undefined) disk.makeFolders(parent)
  copyNode(disk, ends, from, to, options)
}
