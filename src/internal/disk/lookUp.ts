/** Finds where a path leads, a name at a time, as a kernel does. */
import { allow, type Folder, fail, type Inode, searchable } from "./inode.js"
import type { Paths } from "./paths.js"

/** A name in a folder, and what is there if anything is. */
export interface Slot {
  readonly folder: Folder
  /** The last name as the path spells it: also `.` or `..`, and empty for a root. */
  readonly name: string
  readonly node: Inode | undefined
  /** Without links, and in the case that the disk has. */
  readonly path: string
  /** The path ends in a slash, and so asks for a folder. */
  readonly slash: boolean
}

export interface Tree {
  readonly paths: Paths
  readonly cwd: string
  readonly root: (name: string) => readonly [name: string, folder: Folder]
}

/** Whether a link that ends the path is followed. */
export type Follow = (last: Slot) => boolean

/** A folder, and the way to it. */
interface Place {
  readonly folder: Folder
  readonly path: string
  readonly parent?: Place
}

export const mostLinks = 40
const longestName = 255

/** Names with the same key are the same name. Windows maps a letter at a time, so `ß` is not `SS`. */
export const keyOf = ({ sep }: Paths, name: string): string =>
  sep === "/" ? name : name.replace(/./g, (letter) => (letter.toUpperCase().length > 1 ? letter : letter.toUpperCase()))

export const isEntry = ({ name }: Slot): boolean => name !== "" && name !== "." && name !== ".."

/**
 * Makes a path absolute. Windows resolves `.` and `..` in the text. POSIX resolves them during the walk, so that
 * `link/..` is the parent of the link's target.
 */
const absolute = ({ paths }: Tree, from: string, path: string): string => {
  if (paths.sep === "/") return path.startsWith("/") ? path : `${from}/${path}`
  const plain = path.replace(/^\\\\\?\\UNC\\/i, "\\\\").replace(/^\\\\[?.]\\(?=.:)/, "")
  return paths.resolve(from, plain) + (/[\\/]$/.test(path) ? "\\" : "")
}

const lengthOf = ({ sep }: Paths, name: string): number =>
  sep === "/" && name.length > longestName / 3 ? new TextEncoder().encode(name).length : name.length

export const lookUp = (tree: Tree, given: string, follow: Follow): Slot => {
  if (given.includes("\0")) fail("BadArgument")
  if (given === "") fail("ENOENT")
  const { paths } = tree
  let links = 0

  const step = (place: Place, name: string, slash: boolean): [Slot, Place | undefined] => {
    const folder = allow(place.folder, searchable)
    if (name === "." || name === "..") {
      const next = name === "." ? place : (place.parent ?? place)
      return [{ folder, name, node: next.folder, path: next.path, slash }, next]
    }
    if (lengthOf(paths, name) > longestName) fail("ENAMETOOLONG")
    const [stored, node] = folder.entries.get(keyOf(paths, name)) ?? [name]
    const path = (place.parent ? place.path + paths.sep : place.path) + stored
    return [
      { folder, name, node, path, slash },
      node?.type === "Directory" ? { folder: node, path, parent: place } : undefined
    ]
  }

  const walk = (whole: string, followLast: Follow, wantsFolder: boolean): [Slot, Place | undefined] => {
    const { root } = paths.parse(whole)
    const [path, folder] = tree.root(root.endsWith(paths.sep) ? root : root + paths.sep)
    const names = whole.slice(root.length).split(paths.sep).filter(Boolean)
    let found: [Slot, Place | undefined] = [
      { folder, name: "", node: folder, path, slash: true },
      { folder, path }
    ]
    for (const [index, name] of names.entries()) {
      const place = found[1] ?? fail(found[0].node === undefined ? "ENOENT" : "ENOTDIR")
      const isLast = index === names.length - 1
      found = step(place, name, isLast && (wantsFolder || whole.endsWith(paths.sep)))
      const [slot] = found
      if (slot.node?.type !== "SymbolicLink" || (isLast && !followLast(slot))) continue
      if (++links > mostLinks) fail("ELOOP")
      found = walk(absolute(tree, place.path, slot.node.target), isLast ? followLast : () => true, slot.slash)
    }
    return found
  }

  return walk(absolute(tree, tree.cwd, given), follow, false)[0]
}
