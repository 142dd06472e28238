/** An open file of the disk in memory. */
import * as Effect from "#seam/Effect"
import { errorOf, type FileSystem, fileOf } from "#seam/Platform"
import type { PlatformError } from "#seam/PlatformError"
import type { Stats } from "../seam/shapes.js"
import { allow, type Disk, DiskError, type FileNode, fail, type Inode, readable, resize, writable } from "./disk.js"

/** Runs an operation of the disk, and fails as `NodeFileSystem` would. */
export const attempt = <A>(method: string, path: string, operation: () => A): Effect.Effect<A, PlatformError> =>
  Effect.suspend(() => {
    try {
      return Effect.succeed(operation())
    } catch (cause) {
      if (!(cause instanceof DiskError)) throw cause
      return Effect.fail(
        errorOf(cause.code, { module: "FileSystem", method, pathOrDescriptor: path, description: cause.code, cause })
      )
    }
  })

const typeBits = { File: 0o100000, Directory: 0o040000, SymbolicLink: 0o120000 }

export const statsOf = (node: Inode): Stats => {
  const size = node.type === "File" ? node.size : node.type === "SymbolicLink" ? node.target.length : 0
  return {
    mtime: node.mtime,
    atime: node.atime,
    birthtime: node.birthtime,
    dev: 0n,
    rdev: 0n,
    ino: BigInt(node.ino),
    mode: BigInt(node.mode | typeBits[node.type]),
    nlink: BigInt(node.links),
    uid: BigInt(node.uid),
    gid: BigInt(node.gid),
    size: BigInt(size),
    blksize: 4096n,
    blocks: BigInt(Math.ceil(size / 512))
  }
}

export const fileAt = (disk: Disk, path: string, permission: number): FileNode => {
  const node = disk.node(path)
  return node.type === "File" ? allow(node, permission) : fail("EISDIR")
}

export const openFile = (disk: Disk, path: string, flag: FileSystem.OpenFlag, mode = 0o666): FileSystem.File => {
  const [canRead, canWrite, appends] = [/^r|\+/.test(flag), flag !== "r", flag.startsWith("a")]
  if (flag.includes("x") && disk.slot(path, false).node !== undefined) fail("EEXIST")
  const slot = disk.slot(path)
  const isNew = slot.node === undefined && !flag.startsWith("r")
  const file = isNew ? disk.put(slot, disk.newFile(mode)) : fileAt(disk, path, canWrite ? writable : readable)
  if (flag.startsWith("w")) resize(file, 0)
  let position = 0

  const read = (buffer: Uint8Array, at: bigint | undefined): number => {
    if (!canRead) fail("EBADF")
    const start = at === undefined ? position : Number(at)
    const bytes = file.buffer.subarray(start, Math.min(file.size, start + buffer.length))
    buffer.set(bytes)
    if (at === undefined) position += bytes.length
    return bytes.length
  }
  const write = (bytes: Uint8Array): number => {
    if (!canWrite) fail("EBADF")
    const start = appends ? file.size : position
    resize(file, Math.max(file.size, start + bytes.length))
    file.buffer.set(bytes, start)
    if (!appends) position += bytes.length
    disk.notify("Update", slot.path)
    return bytes.length
  }
  return fileOf({
    fd: file.ino,
    stat: Effect.sync(() => [file.type, statsOf(file)]),
    sync: Effect.void,
    offsetOf: (offset, from) => offset + (from === "start" ? 0n : BigInt(position)),
    moveTo: (offset) => {
      position = Number(offset)
    },
    read: (method, buffer, at) => attempt(method, path, () => read(buffer, at)),
    write: (method, bytes) => attempt(method, path, () => write(bytes)),
    truncate: (length) =>
      attempt("truncate", path, () => {
        resize(canWrite ? file : fail("EINVAL"), length)
        position = Math.min(position, file.size)
      })
  })
}
