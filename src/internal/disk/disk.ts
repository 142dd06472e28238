/** A tree of files, folders and links in memory, with the errors that Linux would give. */
import {
  allow,
  type Common,
  entriesOf,
  type FileNode,
  type Folder,
  fail,
  type Inode,
  integer,
  type Link,
  unless,
  writable
} from "./inode.js"
import { type Follow, keyOf, lookUp, type Slot } from "./lookUp.js"
import { type Paths, pathsOf } from "./paths.js"

export { contentOf } from "./inode.js"

export type Change = "Create" | "Update" | "Remove"

const umask = 0o022

export class Disk {
  /** The platform's `node:path`, with relative paths starting from `cwd`. */
  readonly paths: Paths
  /** Told the real path of whatever changes. */
  readonly watchers = new Set<(event: Change, path: string) => void>()
  #cwd: string
  #inodes = 0
  /** By name: `/`, or a drive on Windows. */
  readonly #roots: Folder = this.newFolder(0o755)

  constructor(base: Paths) {
    this.#cwd = base.sep === "/" ? "/" : "C:\\"
    this.paths = pathsOf(base, () => this.#cwd)
  }

  /** Always absolute: a relative path is taken from the one before. Nothing checks that the folder exists. */
  get cwd(): string {
    return this.#cwd
  }
  set cwd(path: string) {
    this.#cwd = this.paths.resolve(path)
  }

  #common(mode: number): Common {
    const birthtime = new Date()
    const atime = new Date()
    const mtime = new Date()
    return { ino: ++this.#inodes, mode, uid: 1000, gid: 1000, birthtime, atime, mtime, links: 0 }
  }
  newFolder(mode: number): Folder {
    return { ...this.#common(integer(mode, 0) & 0o1777 & ~umask), type: "Directory", entries: new Map() }
  }
  newFile(mode: number): FileNode {
    return { ...this.#common(integer(mode, 0) & 0o7777 & ~umask), type: "File", buffer: new Uint8Array(), size: 0 }
  }
  newLink(target: string): Link {
    return { ...this.#common(0o777), type: "SymbolicLink", target }
  }

  /** Every drive exists, and is empty at first. */
  root(name: string): readonly [name: string, folder: Folder] {
    const key = keyOf(this.paths, name)
    const [stored, node] = this.#roots.entries.get(key) ?? [name]
    const root = [stored, node?.type === "Directory" ? node : { ...this.newFolder(0o755), links: 1 }] as const
    this.#roots.entries.set(key, root)
    return root
  }

  /** Follows the links on the way, and the last one too if `follow`. */
  slot(path: string, follow: boolean | Follow = true): Slot {
    return lookUp(this, path, typeof follow === "boolean" ? () => follow : follow)
  }

  /** The slot of something that exists. A slash at the end follows a link in any case. */
  existing(path: string, follow = true): Slot & { readonly node: Inode } {
    const slot = this.slot(path, ({ slash }) => follow || slash)
    const node = slot.node ?? fail("ENOENT")
    return slot.slash && node.type !== "Directory" ? fail("ENOTDIR") : { ...slot, node }
  }

  node(path: string, follow = true): Inode {
    return this.existing(path, follow).node
  }

  put<N extends Inode>({ folder, name, path, node: old }: Slot, node: N): N {
    allow(folder, writable).entries.set(keyOf(this.paths, name), [name, node])
    folder.mtime = new Date()
    if (old !== undefined) old.links--
    node.links++
    this.notify("Create", path)
    return node
  }

  take({ folder, name, node, path }: Slot): void {
    allow(folder, writable).entries.delete(keyOf(this.paths, name))
    folder.mtime = new Date()
    if (node !== undefined) node.links--
    this.notify("Remove", path)
  }

  /** The slot for a new name. Only a folder's may end in a slash. */
  vacant(path: string, forFolder: boolean): Slot {
    const slot = this.slot(path, false)
    if (slot.node !== undefined) fail("EEXIST")
    if (slot.slash && !forFolder) fail("ENOENT")
    allow(slot.folder, writable)
    return slot
  }

  create<N extends Inode>(path: string, node: N): N {
    return this.put(this.vacant(path, node.type === "Directory"), node)
  }

  /** Makes the folder and those that it lacks above it. */
  makeFolders(path: string, mode = 0o777, isParent = false): void {
    const parent = this.paths.dirname(path)
    if (unless(["ENOENT"], () => this.slot(path, false)) === undefined && parent !== path)
      this.makeFolders(parent, mode, true)
    if (unless(["EEXIST"], () => this.create(path, this.newFolder(mode))) !== undefined) return
    const there = isParent ? unless([], () => this.node(path)) : this.node(path)
    if (there?.type !== "Directory") fail(isParent ? "ENOTDIR" : "EEXIST")
  }

  notify(event: Change, path: string): void {
    for (const watcher of this.watchers) watcher(event, path)
  }

  /** Everything below a folder, parents first, with its names from there. Links are not followed. */
  *walk(folder: Folder = this.#roots): Generator<[names: Array<string>, node: Inode]> {
    for (const [name, node] of entriesOf(folder)) {
      yield [[name], node]
      if (node.type === "Directory") for (const [names, inner] of this.walk(node)) yield [[name, ...names], inner]
    }
  }
}
