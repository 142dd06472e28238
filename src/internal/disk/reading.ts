/** Reads folders and links as Node does. */
import type { Disk } from "./disk.js"
import { allow, entriesOf, fail, type Inode, readable, unless } from "./inode.js"
import { mostLinks } from "./lookUp.js"

export const entriesAt = (disk: Disk, path: string): Array<readonly [name: string, node: Inode]> => {
  const node = disk.node(path)
  return node.type === "Directory" ? entriesOf(allow(node, readable)) : fail("ENOTDIR")
}

/** Goes through links to folders, as Node does, but not round a circle of them. */
export const namesBelow = (disk: Disk, path: string, above: ReadonlyArray<Inode> = []): Array<string> => {
  const way = [...above, disk.node(path)]
  return entriesAt(disk, path).flatMap(([name]) => {
    const inner = disk.paths.join(path, name)
    const node = unless([], () => disk.node(inner))
    const below = node?.type === "Directory" && !way.includes(node) ? namesBelow(disk, inner, way) : []
    return [name, ...below.map((rest) => name + disk.paths.sep + rest)]
  })
}

export const readLink = (disk: Disk, path: string): string => {
  const node = disk.node(path, false)
  return node.type === "SymbolicLink" ? node.target : fail("EINVAL")
}

/** Unlike the system, Node's `realpath` settles `..` in the text, of the path and of each link. */
export const realPath = (disk: Disk, path: string): string => {
  const { paths } = disk
  let links = 0
  const settle = (whole: string): string => {
    const parent = paths.dirname(whole)
    const slot = disk.existing(parent === whole ? whole : paths.join(settle(parent), paths.basename(whole)), false)
    if (slot.node.type !== "SymbolicLink") return slot.path
    disk.existing(slot.path)
    return ++links > mostLinks ? fail("ELOOP") : settle(paths.resolve(paths.dirname(slot.path), slot.node.target))
  }
  return settle(paths.resolve(path))
}
