/** An open file of the disk in memory. */

import { fileOf } from "#seam/Disk"
import * as Effect from "#seam/Effect"
import type { FileSystem } from "#seam/Platform"
import { attempt } from "./attempt.js"
import type { Disk } from "./disk.js"
import { allow, type FileNode, fail, type Inode, integer, readable, resize, writable } from "./inode.js"
import { isEntry, type Slot } from "./lookUp.js"
import { statsOf } from "./metadata.js"

export interface OpenOptions {
  readonly flag?: FileSystem.OpenFlag | undefined
  readonly mode?: number | undefined
  readonly noFollow?: boolean | undefined
}

/** What a descriptor stands for. */
export interface Handle {
  /** A folder opens too, for reading. */
  readonly node: Inode
  readonly path: string
  readonly canRead: boolean
  readonly canWrite: boolean
  readonly appends: boolean
}

const slotToCreate = (disk: Disk, path: string, exclusive: boolean, follow: boolean): Slot => {
  const slot = disk.slot(path, ({ slash }) => follow && !exclusive && !slash)
  if (slot.slash && isEntry(slot)) fail("EISDIR")
  return exclusive && slot.node !== undefined ? fail("EEXIST") : slot
}

export const open = (disk: Disk, path: string, { flag = "r", mode = 0o666, noFollow }: OpenOptions = {}): Handle => {
  if (!/^(rs?|[wa]x?|as)\+?$/.test(flag) || (noFollow && disk.paths.sep !== "/")) fail("BadArgument")
  const isReadFlag = flag.startsWith("r")
  const doesBoth = flag.endsWith("+")
  const access = { canRead: isReadFlag || doesBoth, canWrite: !isReadFlag || doesBoth, appends: flag.startsWith("a") }
  const slot = isReadFlag ? disk.existing(path, !noFollow) : slotToCreate(disk, path, flag.includes("x"), !noFollow)
  // Whoever creates a file may use it, whatever its mode.
  if (slot.node === undefined) return { ...access, path: slot.path, node: disk.put(slot, disk.newFile(mode)) }
  if (slot.node.type === "SymbolicLink") fail("ELOOP")
  if (slot.node.type === "Directory" && access.canWrite) fail("EISDIR")
  const node = allow(slot.node, (access.canRead ? readable : 0) | (access.canWrite ? writable : 0))
  if (node.type === "File" && flag.startsWith("w")) resize(node, 0)
  return { ...access, path: slot.path, node }
}

export const fileToRead = ({ node, canRead }: Handle): FileNode => {
  if (!canRead) fail("EBADF")
  return node.type === "File" ? node : fail("EISDIR")
}

export const write = (disk: Disk, { node, path, canWrite, appends }: Handle, bytes: Uint8Array, at: number): void => {
  const file = canWrite && node.type === "File" ? node : fail("EBADF")
  const start = appends ? file.size : integer(at, 0)
  if (bytes.length > 0) {
    resize(file, Math.max(file.size, start + bytes.length))
    file.buffer.set(bytes, start)
  }
  disk.notify("Update", path)
}

export const truncate = (disk: Disk, { node, path, canWrite }: Handle, length: number): void => {
  resize(canWrite && node.type === "File" ? node : fail("EINVAL"), Math.max(0, integer(length)))
  disk.notify("Update", path)
}

/** The platform's `File` over a handle. After `close` it fails as a closed descriptor does. */
export const openFile = (disk: Disk, handle: Handle, fd: number): { file: FileSystem.File; close: () => void } => {
  let position = 0
  let isOpen = true
  const live = (): Handle => (isOpen ? handle : fail("EBADF"))

  const read = (buffer: Uint8Array, at: bigint | undefined): number => {
    // Node returns 0 for an empty buffer without a system call, so even a closed file does not fail.
    if (buffer.length === 0) return 0
    const file = fileToRead(live())
    const start = at === undefined ? integer(position, 0) : Number(at)
    const bytes = file.buffer.subarray(start, Math.min(file.size, start + buffer.length))
    buffer.set(bytes)
    if (at === undefined) position += bytes.length
    return bytes.length
  }
  const file = fileOf({
    fd,
    stat: attempt("stat", fd, () => [live().node.type, statsOf(handle.node)]),
    sync: Effect.asVoid(attempt("sync", fd, live)),
    offsetOf: (offset, from) => offset + (from === "start" ? 0n : BigInt(position)),
    moveTo: (offset) => {
      position = Number(offset)
    },
    read: (method, buffer, at) => attempt(method, fd, () => read(buffer, at)),
    write: (method, bytes) =>
      attempt(method, fd, () => {
        write(disk, live(), bytes, position)
        if (!handle.appends) position += bytes.length
        return bytes.length
      }),
    truncate: (length) =>
      attempt("truncate", fd, () => {
        truncate(disk, live(), length)
        if (!handle.appends) position = Math.min(position, Math.max(0, length))
      })
  })
  return {
    file,
    close: () => {
      isOpen = false
    }
  }
}
