/** The platform's `FileSystem` over the disk in memory. */

import * as Effect from "#seam/Effect"
import { type Info, infoOf } from "#seam/FileSystem"
import { FileSystem, removesEmptyFolder } from "#seam/Platform"
import { failureOf, type PlatformError } from "#seam/PlatformError"
import * as Stream from "#seam/Stream"
import { allow, contentOf, type Disk, type Folder, fail, readable, resize, writable } from "./disk.js"
import { attempt, fileAt, openFile, statsOf } from "./openFile.js"

const copyFile = (disk: Disk, from: string, to: string): void => {
  const source = fileAt(disk, from, readable)
  const buffer = contentOf(source)
  openFile(disk, to, "w")
  Object.assign(disk.node(to), { buffer, size: buffer.length, mode: source.mode })
}

const copy = (disk: Disk, from: string, to: string, options: Parameters<FileSystem.FileSystem["copy"]>[2]): void => {
  const source = disk.node(from, false)
  const names = source.type === "Directory" ? [...source.entries.keys()] : []
  disk.makeFolders(source.type === "Directory" ? to : disk.paths.dirname(disk.paths.resolve(disk.cwd, to)))
  for (const name of names)
    copy(disk, disk.paths.resolve(disk.cwd, from, name), disk.paths.resolve(disk.cwd, to, name), options)
  const slot = disk.slot(to, false)
  if (source.type === "Directory" || (slot.node !== undefined && !options?.overwrite)) return
  if (source.type === "SymbolicLink") disk.put(slot, disk.newLink(source.target))
  else copyFile(disk, from, to)
  if (options?.preserveTimestamps) Object.assign(disk.node(to, false), { atime: source.atime, mtime: source.mtime })
}

const rename = (disk: Disk, from: string, to: string): void => {
  const [source, target] = [disk.slot(from, false), disk.slot(to, false)]
  const node = source.node ?? fail("ENOENT")
  if (target.node === node) return
  if (target.path.startsWith(source.path + disk.paths.sep)) fail("EINVAL")
  if (target.node !== undefined && (target.node.type === "Directory") !== (node.type === "Directory")) {
    fail(node.type === "Directory" ? "ENOTDIR" : "EISDIR")
  }
  if (target.node?.type === "Directory" && target.node.entries.size > 0) fail("ENOTEMPTY")
  allow(source.folder, writable)
  disk.put(target, node)
  disk.unlink(source)
}

export const fileSystemOf = (disk: Disk): FileSystem.FileSystem => {
  const { paths } = disk
  let temporaries = 0

  const remove: FileSystem.FileSystem["remove"] = (path, options) =>
    attempt("remove", path, () => {
      const slot = disk.slot(path, false)
      const node = slot.node ?? fail("ENOENT")
      if (node.type === "Directory" && !options?.recursive) {
        if (!removesEmptyFolder) fail("ERR_FS_EISDIR")
        if (node.entries.size > 0) fail("ENOTEMPTY")
      }
      disk.unlink(slot)
    }).pipe(
      Effect.catchIf(
        (error) => failureOf(error).reason === "NotFound" && options?.force === true,
        () => Effect.void
      )
    )
  const makeTempDirectory: FileSystem.FileSystem["makeTempDirectory"] = (options) =>
    attempt("makeTempDirectory", options?.directory ?? "/tmp", () => {
      if (options?.directory === undefined) disk.makeFolders("/tmp")
      const path = paths.resolve(
        disk.cwd,
        options?.directory ?? "/tmp",
        `${options?.prefix ?? ""}temp-${++temporaries}`
      )
      disk.create(path, disk.newFolder(0o700))
      return path
    })
  const makeTempFile: FileSystem.FileSystem["makeTempFile"] = (options) =>
    Effect.flatMap(makeTempDirectory(options), (folder) => {
      const path = paths.resolve(folder, `file${options?.suffix ?? ""}`)
      return Effect.as(open(path, { flag: "w" }), path)
    })
  const open = (
    path: string,
    options?: { flag?: FileSystem.OpenFlag | undefined; mode?: number | undefined; noFollow?: boolean | undefined }
  ): ReturnType<typeof attempt<FileSystem.File>> =>
    attempt("open", path, () => {
      if (options?.noFollow && disk.slot(path, false).node?.type === "SymbolicLink") fail("ELOOP")
      return openFile(disk, path, options?.flag ?? "r", options?.mode)
    })
  const infoAt = (path: string, follow: boolean): Info => {
    const node = disk.node(path, follow)
    return infoOf(node.type, statsOf(node))
  }
  const folderAt = (path: string): Folder => {
    const node = disk.node(path)
    return node.type === "Directory" ? allow(node, readable) : fail("ENOTDIR")
  }
  // Effect 3's service has no such methods, and passes them over.
  const newer = {
    lstat: (path: string) => attempt("lstat", path, () => infoAt(path, false)),
    readDirectoryEntries: (path: string) =>
      attempt("readDirectoryEntries", path, () =>
        [...folderAt(path).entries]
          .map(([name, { type }]) => ({ name, type }))
          .sort((a, b) => (a.name < b.name ? -1 : 1))
      )
  }
  const removeAll = (path: string): Effect.Effect<void> => Effect.orDie(remove(path, { recursive: true, force: true }))
  const update = (method: string, path: string, change: object): ReturnType<typeof attempt<void>> =>
    attempt(method, path, () => void Object.assign(disk.node(path), change))
  const dateOf = (time: Date | number): Date => (typeof time === "number" ? new Date(time * 1000) : time)

  return FileSystem.make({
    ...newer,
    open,
    remove,
    makeTempDirectory,
    makeTempFile,
    makeTempDirectoryScoped: (options) => Effect.acquireRelease(makeTempDirectory(options), removeAll),
    makeTempFileScoped: (options) =>
      Effect.acquireRelease(makeTempFile(options), (path) => removeAll(paths.dirname(path))),
    access: (path, options) =>
      attempt("access", path, () => {
        const node = disk.node(path)
        if (options?.readable) allow(node, readable)
        if (options?.writable) allow(node, writable)
      }),
    chmod: (path, mode) => update("chmod", path, { mode: mode & 0o7777 }),
    chown: (path, uid, gid) => update("chown", path, { uid, gid }),
    utimes: (path, atime, mtime) => update("utimes", path, { atime: dateOf(atime), mtime: dateOf(mtime) }),
    copy: (from, to, options) => attempt("copy", from, () => copy(disk, from, to, options)),
    copyFile: (from, to) => attempt("copyFile", from, () => copyFile(disk, from, to)),
    link: (from, to) => attempt("link", from, () => void disk.create(to, fileAt(disk, from, 0o777))),
    symlink: (target, path) => attempt("symlink", target, () => void disk.create(path, disk.newLink(target))),
    makeDirectory: (path, options) =>
      attempt("makeDirectory", path, () =>
        options?.recursive
          ? disk.makeFolders(path, options.mode)
          : void disk.create(path, disk.newFolder(options?.mode ?? 0o777))
      ),
    readDirectory: (path, options) =>
      attempt("readDirectory", path, () => {
        const folder = folderAt(path)
        return options?.recursive
          ? [...disk.walk(folder)].map(([names]) => names.join(paths.sep))
          : [...folder.entries.keys()].sort()
      }),
    readFile: (path) => attempt("readFile", path, () => contentOf(fileAt(disk, path, readable))),
    writeFile: (path, bytes, options) =>
      Effect.flatMap(open(path, { flag: "w", ...options }), (file) => file.writeAll(bytes)),
    readLink: (path) =>
      attempt("readLink", path, () => {
        const node = disk.node(path, false)
        return node.type === "SymbolicLink" ? node.target : fail("EINVAL")
      }),
    realPath: (path) => attempt("realPath", path, () => disk.node(path) && disk.slot(path).path),
    rename: (from, to) => attempt("rename", from, () => rename(disk, from, to)),
    stat: (path) => attempt("stat", path, () => infoAt(path, true)),
    truncate: (path, length = 0) =>
      attempt("truncate", path, () => resize(fileAt(disk, path, writable), Number(length))),
    watch: (path, options) =>
      Stream.fromListener<FileSystem.WatchEvent, PlatformError>((emit) =>
        Effect.acquireRelease(
          attempt("watch", path, () => {
            const root = disk.node(path) && disk.slot(path).path
            const inside = root.endsWith(paths.sep) ? root : root + paths.sep
            const watcher = (_tag: FileSystem.WatchEvent["_tag"], changed: string): void => {
              // As Node does, an event names its file from the folder that is watched.
              const name = changed.slice(changed === root ? changed.lastIndexOf(paths.sep) + 1 : inside.length)
              if (changed === root || (changed.startsWith(inside) && (options?.recursive || !name.includes(paths.sep))))
                emit({ _tag, path: name })
            }
            disk.watchers.add(watcher)
            ;(options as { onReady?: () => void } | undefined)?.onReady?.()
            return watcher
          }),
          (watcher) => Effect.sync(() => disk.watchers.delete(watcher))
        )
      )
  })
}
