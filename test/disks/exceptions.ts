// What is not compared, and why. Beside the functions here:
// - Inode and device numbers, blocks, a folder's size and link count, the order of a listing, temporary names, atime
//   and the exact time of a change: they depend on the file system, its mount options or chance.
// - The time of an empty file after a copy: a newer libuv sets the source's, and then has nothing to write.
// - An error's description, which is Node's wording.
// - Owners: in memory the program is user 1000, and may give files away.
// - The events of `watch`: the system joins and repeats them as timing has it. core/fileSystem.test.ts covers it.
// - A cursor before the start on Effect 3, where Node takes -1 for the descriptor's own position.
// - Moving, removing or closing off the working folder: a process holds on to it, and the disk knows only its path.
import * as fs from "node:fs"
import { dirname, join, relative, resolve } from "node:path"

const quietly = (look) => {
  try {
    return look()
  } catch {}
}
const realOf = (path) => quietly(() => fs.realpathSync.native(path))
const isFolder = (path, stat = fs.statSync) => quietly(() => stat(path).isDirectory()) === true
const isWithin = (outer, inner) => outer !== undefined && `${inner}/`.startsWith(`${outer}/`)

const hasCircle = (path, way = []) => {
  if (!isFolder(path)) return false
  const names = quietly(() => fs.readdirSync(path)) ?? []
  return way.includes(realOf(path)) || names.some((name) => hasCircle(join(path, name), [...way, realOf(path)]))
}

const faultAt = (path) => {
  try {
    fs.lstatSync(path)
  } catch ({ code }) {
    return code
  }
}

/** Why an operation is left out, judged by the real disk alone; undefined for one that is run. */
export const reasonToSkip = ([method, ...args]) => {
  const [from, to] = args.map((arg) => (typeof arg === "string" ? arg.replace("$", process.cwd()) : arg))
  // Node goes round until 40 links are used up, which with two circles takes for ever.
  if (method === "readDirectory" && to?.recursive && (hasCircle(from) || hasCircle(resolve(from))))
    return "a circle of links"
  // libuv empties and deletes the target before it fails, or succeeds if the file system gives the folder no size.
  if (method === "copyFile" && isFolder(from)) return "copyFile of a folder"
  // Node looks at both ends at once, and reports whichever fails first.
  if (method === "copy" && faultAt(from) && ![undefined, "ENOENT", faultAt(from)].includes(faultAt(to)))
    return "two faults at once"
  // Copying a/b onto a puts a/b/b onto a/b, and what is then copied follows the file system's order.
  if (method === "copy" && isWithin(realOf(to), realOf(from)) && realOf(to) !== realOf(from)) {
    const [first] = relative(realOf(to), realOf(from)).split("/")
    if (isFolder(join(realOf(from), first), fs.lstatSync)) return "a copy that changes its source"
  }
  // Node removes the entries all at once, and they race with the one that the path goes through.
  if (method === "remove" && to?.recursive && isFolder(from, fs.lstatSync) && /\.\.$/.test(from))
    return "removing the way"
}

/** Why a case ends at an operation that was run in memory, before Node gets it. */
export const reasonNotToFollow = ([method, from], { outcome }) => {
  const cwd = process.cwd()
  // Node copies the copy, until the path is too long.
  if (method === "copy" && outcome.code === "ENAMETOOLONG") return "a copy into itself through a link"
  // Node's own way of reading `..` in a link can lead back to that link, and then it never returns.
  if (method === "realPath" && outcome.code === "ELOOP" && fs.existsSync(resolve(from.replace("$", cwd))))
    return "realPath in a circle"
}

/** Why a case ends without a comparison, after an operation for which Node has no one answer. */
export const reasonToStop = ([method, from, to], real, memory, node) => {
  const path = String(real.cause?.syscall === "symlink" ? real.cause.dest : real.cause?.path)
  if (method !== "copy" && method !== "remove") return
  const isLink = quietly(() => fs.lstatSync(path).isSymbolicLink())
  if (!node.replacesLinks && real.outcome.code === "ERR_FS_CP_EINVAL" && isLink) return "an older Node's link copy"
  if (real.outcome.reason === undefined || memory.outcome.reason === undefined) return
  const ends = [from, to].filter((end) => typeof end === "string").map((end) => end.replace("$", process.cwd()))
  // Both have failed. How far Node got, and at which entry, follows the file system's order.
  if (!ends.includes(path) && isFolder(ends[0]) && ends.some((end) => isWithin(resolve(end), dirname(resolve(path)))))
    return "a failure part of the way"
}

/** The disk in memory copies as the newest Node does. Older ones lack these, and are not held to them. */
export const probeNode = async (folder) => {
  fs.mkdirSync(join(folder, "from"))
  fs.writeFileSync(join(folder, "file"), "")
  fs.symlinkSync(join(folder, "file"), join(folder, "from/link"))
  fs.utimesSync(join(folder, "from"), 1, 1)
  const copy = () =>
    fs.promises.cp(join(folder, "from"), join(folder, "to"), { recursive: true, preserveTimestamps: true })
  await copy()
  const keepsFolderTimes = fs.statSync(join(folder, "to")).mtimeMs === 1000
  return {
    keepsFolderTimes,
    replacesLinks: await copy().then(
      () => true,
      () => false
    )
  }
}
