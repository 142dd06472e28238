/** The platform's `FileSystem` over the disk in memory. */

import * as Effect from "#seam/Effect"
import { type Info, infoOf } from "#seam/FileSystem"
import { FileSystem } from "#seam/Platform"
import { attempt } from "./attempt.js"
import { copy, copyFile } from "./copy.js"
import type { Disk } from "./disk.js"
import { allow, contentOf, type Inode, readable, writable } from "./inode.js"
import { chmod, chown, statsOf, utimes } from "./metadata.js"
import { link, remove, rename, symlink } from "./names.js"
import { fileToRead, open, openFile, truncate, write } from "./openFile.js"
import { entriesAt, namesBelow, readLink, realPath } from "./reading.js"
import { temporariesOf } from "./temporary.js"
import { watch } from "./watch.js"

const infoAbout = (node: Inode): Info => infoOf(node.type, statsOf(node))

export const fileSystemOf = (disk: Disk): FileSystem.FileSystem => {
  // Descriptors 0 to 2 belong to the standard streams.
  let descriptors = 3
  // Only Effect 4's service has these methods. Effect 3 ignores them.
  const newer = {
    lstat: (path: string) => attempt("lstat", path, () => infoAbout(disk.node(path, false))),
    readDirectoryEntries: (path: string) =>
      attempt("readDirectoryEntries", path, () => entriesAt(disk, path).map(([name, { type }]) => ({ name, type })))
  }

  return FileSystem.make({
    ...newer,
    ...temporariesOf(disk),
    access: (path, options) =>
      attempt("access", path, () => {
        allow(disk.node(path), (options?.readable ? readable : 0) | (options?.writable ? writable : 0))
      }),
    chmod: (path, mode) => attempt("chmod", path, () => chmod(disk, path, mode)),
    chown: (path, uid, gid) => attempt("chown", path, () => chown(disk, path, uid, gid)),
    copy: (from, to, options) => attempt("copy", from, () => copy(disk, from, to, options)),
    copyFile: (from, to) => attempt("copyFile", from, () => copyFile(disk, from, to)),
    link: (from, to) => attempt("link", from, () => link(disk, from, to)),
    makeDirectory: (path, options) =>
      attempt("makeDirectory", path, () => {
        if (options?.recursive) disk.makeFolders(path, options.mode)
        else disk.create(path, disk.newFolder(options?.mode ?? 0o777))
      }),
    open: (path, options) =>
      Effect.acquireRelease(
        attempt("open", path, () => openFile(disk, open(disk, path, options), descriptors++)),
        ({ close }) => Effect.sync(close)
      ).pipe(Effect.map(({ file }) => file)),
    readDirectory: (path, options) =>
      attempt("readDirectory", path, () =>
        options?.recursive ? namesBelow(disk, path) : entriesAt(disk, path).map(([name]) => name)
      ),
    readFile: (path) => attempt("readFile", path, () => contentOf(fileToRead(open(disk, path)))),
    readLink: (path) => attempt("readLink", path, () => readLink(disk, path)),
    realPath: (path) => attempt("realPath", path, () => realPath(disk, path)),
    remove: (path, options) => attempt("remove", path, () => remove(disk, path, options)),
    rename: (from, to) => attempt("rename", from, () => rename(disk, from, to)),
    stat: (path) => attempt("stat", path, () => infoAbout(disk.node(path))),
    symlink: (target, path) => attempt("symlink", target, () => symlink(disk, target, path)),
    truncate: (path, length = 0) =>
      attempt("truncate", path, () => truncate(disk, open(disk, path, { flag: "r+" }), Number(length))),
    utimes: (path, atime, mtime) => attempt("utime", path, () => utimes(disk, path, atime, mtime)),
    watch: (path, options) => watch(disk, path, options),
    writeFile: (path, bytes, options) =>
      attempt("writeFile", path, () =>
        write(disk, open(disk, path, { flag: options?.flag ?? "w", mode: options?.mode }), bytes, 0)
      )
  })
}
