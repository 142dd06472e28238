/** `@effect/platform`'s `FileSystem` over the disk in memory. */
import * as FileSystem from "@effect/platform/FileSystem"
import * as Effect from "effect/Effect"
import * as Stream from "effect/Stream"
import { allow, contentOf, type Disk, fail, readable, resize, writable } from "./disk.js"
import { attempt, fileAt, infoOf, openFile } from "./openFile.js"

const copyFile = (disk: Disk, from: string, to: string): void => {
  const source = fileAt(disk, from, readable)
  const buffer = contentOf(source)
  openFile(disk, to, "w")
  Object.assign(disk.node(to), { buffer, size: buffer.length, mode: source.mode })
}

const copy = (disk: Disk, from: string, to: string, options: FileSystem.CopyOptions | undefined): void => {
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
      if ((slot.node ?? fail("ENOENT")).type === "Directory" && !options?.recursive) fail("ERR_FS_EISDIR")
      disk.unlink(slot)
    }).pipe(
      Effect.catchIf(
        (error) => error.reason === "NotFound" && options?.force === true,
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
  const open = (path: string, options?: FileSystem.OpenFileOptions): ReturnType<typeof attempt<FileSystem.File>> =>
    attempt("open", path, () => openFile(disk, path, options?.flag ?? "r", options?.mode))
  const removeAll = (path: string): Effect.Effect<void> => Effect.orDie(remove(path, { recursive: true, force: true }))
  const update = (method: string, path: string, change: object): ReturnType<typeof attempt<void>> =>
    attempt(method, path, () => void Object.assign(disk.node(path), change))
  const dateOf = (time: Date | number): Date => (typeof time === "number" ? new Date(time * 1000) : time)

  return FileSystem.make({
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
        const folder = disk.node(path)
        if (folder.type !== "Directory") return fail("ENOTDIR")
        const { entries } = allow(folder, readable)
        return options?.recursive
          ? [...disk.walk(folder)].map(([names]) => names.join(paths.sep))
          : [...entries.keys()].sort()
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
    stat: (path) => attempt("stat", path, () => infoOf(disk.node(path))),
    truncate: (path, length = 0) =>
      attempt("truncate", path, () => resize(fileAt(disk, path, writable), Number(length))),
    watch: (path, options) =>
      Stream.asyncPush((emit) =>
        Effect.acquireRelease(
          attempt("watch", path, () => {
            const root = disk.node(path) && disk.slot(path).path
            const inside = root.endsWith(paths.sep) ? root : root + paths.sep
            const watcher = (_tag: FileSystem.WatchEvent["_tag"], changed: string): void => {
              // As Node does, an event names its file from the folder that is watched.
              const name = changed.slice(changed === root ? changed.lastIndexOf(paths.sep) + 1 : inside.length)
              if (changed === root || (changed.startsWith(inside) && (options?.recursive || !name.includes(paths.sep))))
                emit.single({ _tag, path: name })
            }
            disk.watchers.add(watcher)
            return watcher
          }),
          (watcher) => Effect.sync(() => disk.watchers.delete(watcher))
        )
      )
  })
}
