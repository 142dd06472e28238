/** An open file of the disk in memory. */
import { SystemError, type SystemErrorReason } from "@effect/platform/Error"
import * as FileSystem from "@effect/platform/FileSystem"
import * as Effect from "effect/Effect"
import * as Option from "effect/Option"
import { allow, type Disk, DiskError, type FileNode, fail, type Inode, readable, resize, writable } from "./disk.js"

const reasons: Readonly<Record<string, SystemErrorReason>> = {
  ENOENT: "NotFound",
  EACCES: "PermissionDenied",
  EEXIST: "AlreadyExists",
  EISDIR: "BadResource",
  ENOTDIR: "BadResource",
  ELOOP: "BadResource"
}

/** Runs an operation of the disk, and fails as `NodeFileSystem` would. */
export const attempt = <A>(method: string, path: string, operation: () => A): Effect.Effect<A, SystemError> =>
  Effect.suspend(() => {
    try {
      return Effect.succeed(operation())
    } catch (cause) {
      if (!(cause instanceof DiskError)) throw cause
      const reason = reasons[cause.code] ?? "Unknown"
      return new SystemError({
        module: "FileSystem",
        method,
        reason,
        pathOrDescriptor: path,
        description: cause.code,
        cause
      })
    }
  })

export const infoOf = (node: Inode): FileSystem.File.Info => ({
  type: node.type,
  mtime: Option.some(node.mtime),
  atime: Option.some(node.atime),
  birthtime: Option.none(),
  dev: 0,
  ino: Option.some(node.ino),
  mode: node.mode | (node.type === "Directory" ? 0o040000 : 0o100000),
  nlink: Option.some(node.links),
  uid: Option.some(node.uid),
  gid: Option.some(node.gid),
  rdev: Option.none(),
  size: FileSystem.Size(node.type === "File" ? node.size : 0),
  blksize: Option.none(),
  blocks: Option.none()
})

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

  const read = (buffer: Uint8Array): number => {
    if (!canRead) fail("EBADF")
    const bytes = file.buffer.subarray(position, Math.min(file.size, position + buffer.length))
    buffer.set(bytes)
    position += bytes.length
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
  return {
    [FileSystem.FileTypeId]: FileSystem.FileTypeId,
    fd: FileSystem.FileDescriptor(file.ino),
    stat: Effect.sync(() => infoOf(file)),
    sync: Effect.void,
    seek: (offset, from) =>
      Effect.sync(() => {
        position = Number(offset) + (from === "start" ? 0 : position)
      }),
    read: (buffer) => attempt("read", path, () => FileSystem.Size(read(buffer))),
    readAlloc: (size) =>
      attempt("readAlloc", path, () => {
        const buffer = new Uint8Array(Number(size))
        const count = read(buffer)
        return count === 0 ? Option.none() : Option.some(buffer.slice(0, count))
      }),
    write: (bytes) => attempt("write", path, () => FileSystem.Size(write(bytes))),
    writeAll: (bytes) => attempt("writeAll", path, () => void write(bytes)),
    truncate: (length = 0) =>
      attempt("truncate", path, () => {
        resize(canWrite ? file : fail("EINVAL"), Number(length))
        position = Math.min(position, file.size)
      })
  }
}
