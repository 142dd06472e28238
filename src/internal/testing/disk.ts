/** A tree of files, folders and links in memory, with the errors that a POSIX system would give. */
import type { StdioService } from "../io/services.js"

interface Common {
  readonly ino: number
  mode: number
  uid: number
  gid: number
  readonly birthtime: Date
  atime: Date
  mtime: Date
  links: number
}

export interface FileNode extends Common {
  readonly type: "File"
  /** May be longer than `size`, to make appending cheap. */
  buffer: Uint8Array
  size: number
}

export interface Folder extends Common {
  readonly type: "Directory"
  readonly entries: Map<string, Inode>
}

export type Inode = FileNode | Folder | (Common & { readonly type: "SymbolicLink"; readonly target: string })

export class DiskError extends Error {
  readonly code: string
  constructor(code: string) {
    super(code)
    this.code = code
  }
}

export const fail = (code: string): never => {
  throw new DiskError(code)
}

/** Where a path leads: a name in a folder, and what is there if anything is. */
export interface Slot {
  readonly folder: Folder
  readonly name: string
  readonly node: Inode | undefined
  /** Without links. */
  readonly path: string
}

export const [readable, writable] = [0o400, 0o200]

export const allow = <N extends Inode>(node: N, permission: number): N =>
  node.mode & permission ? node : fail("EACCES")

export const contentOf = (file: FileNode): Uint8Array => file.buffer.slice(0, file.size)

export const resize = (file: FileNode, size: number): void => {
  if (size > file.buffer.length) {
    const larger = new Uint8Array(Math.max(size, file.buffer.length * 2))
    larger.set(file.buffer)
    file.buffer = larger
  }
  file.buffer.fill(0, size, file.size)
  file.size = size
  file.mtime = new Date()
}

export class Disk {
  readonly paths: StdioService["path"]
  readonly cwd: string
  /** Told the real path of whatever changes. */
  readonly watchers = new Set<(event: "Create" | "Update" | "Remove", path: string) => void>()
  #inodes = 0
  /** By name: `/`, or a drive on Windows. */
  readonly #roots: Folder = this.newFolder(0o755)

  constructor(paths: StdioService["path"], cwd: string) {
    this.paths = paths
    this.cwd = cwd
  }

  #common(mode: number): Common {
    return {
      ino: ++this.#inodes,
      mode,
      uid: 1000,
      gid: 1000,
      birthtime: new Date(),
      atime: new Date(),
      mtime: new Date(),
      links: 0
    }
  }
  newFolder(mode: number): Folder {
    return { ...this.#common(mode & 0o755), type: "Directory", entries: new Map() }
  }
  newFile(mode: number): FileNode {
    return { ...this.#common(mode & 0o755), type: "File", buffer: new Uint8Array(), size: 0 }
  }
  newLink(target: string): Inode {
    return { ...this.#common(0o777), type: "SymbolicLink", target }
  }

  /** Follows the links on the way, and the last one too if `follow`. */
  slot(given: string, follow = true, hops = 0): Slot {
    if (hops > 40) fail("ELOOP")
    if (given === "") fail("ENOENT")
    const path = this.paths.resolve(this.cwd, given)
    const parentPath = this.paths.dirname(path)
    if (parentPath === path) {
      if (!this.#roots.entries.has(path)) this.#roots.entries.set(path, this.newFolder(0o755))
      return { folder: this.#roots, name: path, node: this.#roots.entries.get(path), path }
    }
    const parent = this.slot(parentPath, true, hops)
    const folder = parent.node ?? fail("ENOENT")
    if (folder.type !== "Directory") return fail("ENOTDIR")
    const name = path.slice(path.lastIndexOf(this.paths.sep) + 1)
    const node = allow(folder, 0o100).entries.get(name)
    if (follow && node?.type === "SymbolicLink")
      return this.slot(this.paths.resolve(parent.path, node.target), true, hops + 1)
    return { folder, name, node, path: this.paths.resolve(parent.path, name) }
  }

  node(path: string, follow = true): Inode {
    return this.slot(path, follow).node ?? fail("ENOENT")
  }

  put<N extends Inode>({ folder, name, path, node: old }: Slot, node: N): N {
    allow(folder, writable).entries.set(name, node)
    if (old !== undefined) old.links--
    node.links++
    this.notify("Create", path)
    return node
  }

  create<N extends Inode>(path: string, node: N): N {
    const slot = this.slot(path, false)
    return slot.node === undefined ? this.put(slot, node) : fail("EEXIST")
  }

  unlink({ folder, name, node, path }: Slot): void {
    allow(folder, writable).entries.delete(name)
    if (node !== undefined) node.links--
    this.notify("Remove", path)
  }

  makeFolders(given: string, mode = 0o777): void {
    const path = this.paths.resolve(this.cwd, given)
    if (this.paths.dirname(path) !== path) this.makeFolders(this.paths.dirname(path), mode)
    const { node } = this.slot(path)
    if (node === undefined) this.create(path, this.newFolder(mode))
    else if (node.type !== "Directory") fail("EEXIST")
  }

  notify(event: "Create" | "Update" | "Remove", path: string): void {
    for (const watcher of this.watchers) watcher(event, path)
  }

  /** Everything below a folder, parents first, with its names from there. Links are not followed. */
  *walk(folder: Folder = this.#roots): Generator<[names: Array<string>, node: Inode]> {
    for (const [name, node] of [...folder.entries].sort(([a], [b]) => (a < b ? -1 : 1))) {
      yield [[name], node]
      if (node.type === "Directory") for (const [names, inner] of this.walk(node)) yield [[name, ...names], inner]
    }
  }
}
