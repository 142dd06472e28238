// Runs random operations on the disk in memory and on Node's, and prints as JSON what was compared or where they part.
// It is a process of its own, since it changes its folder, its umask and its user.
// Usage: node compare.js <seed> <cases>
import assert from "node:assert"
import { execFileSync } from "node:child_process"
import * as fs from "node:fs"
import { tmpdir } from "node:os"
import { join } from "node:path"
import fc from "fast-check"
import * as Effect from "#seam/Effect"
import { contentOf } from "../../src/internal/disk/disk.js"
import { diskOf } from "../../src/internal/disk/diskOf.js"
import { fileSystemOf } from "../../src/internal/disk/fileSystem.js"
import { FileSystem, NodeFileSystem } from "../major.js"
import { probeNode, reasonNotToFollow, reasonToSkip, reasonToStop } from "./exceptions.js"
import { casesOf } from "./operations.js"
import { performerOn, timeOf } from "./perform.js"

// Root passes every check of a mode, and the program in memory is not root.
const nobody = 65534
if (process.getuid() === 0) {
  process.setgid(nobody)
  process.setuid(nobody)
}
process.umask(0o022)

const nodeFileSystem = Effect.runSync(Effect.provide(FileSystem, NodeFileSystem.layer))
const top = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), "halyard-")))
const node = await probeNode(top)
const tally = { succeeded: {}, failed: {}, codes: {}, exceptions: {}, trees: 0 }
const count = (group, key) => (tally[group][key] = (tally[group][key] ?? 0) + 1)

const entryOf = (type, mode, mtime, links, content) => ({
  type,
  mode,
  ...timeOf(type, content?.length, mtime),
  ...(type !== "Directory" && { links, content })
})

const treeInMemory = (disk, home) =>
  [...disk.walk(disk.node(home))].map(([names, inode]) => {
    const content = inode.type === "File" ? [...contentOf(inode)] : inode.target
    return [names.join("/"), entryOf(inode.type, inode.mode, inode.mtime, inode.links, content)]
  })

/** Opens up each node after noting its mode, so the tree can be read and then removed. */
const realTree = (home, below = "", modes = new Map()) =>
  fs.readdirSync(join(home, below)).flatMap((name) => {
    const [key, path] = [join(below, name), join(home, below, name)]
    const stats = fs.lstatSync(path)
    if (!modes.has(stats.ino)) modes.set(stats.ino, stats.mode & 0o7777)
    const entry = (type, content) => [key, entryOf(type, modes.get(stats.ino), stats.mtime, stats.nlink, content)]
    if (stats.isSymbolicLink()) return [entry("SymbolicLink", fs.readlinkSync(path))]
    fs.chmodSync(path, 0o700)
    return stats.isFile()
      ? [entry("File", [...fs.readFileSync(path)])]
      : [entry("Directory"), ...realTree(home, key, modes)]
  })

const runCase = async (operations) => {
  const home = fs.mkdtempSync(join(top, "case-"))
  const cwd = join(home, "work")
  fs.mkdirSync(cwd)
  process.chdir(cwd)
  const disk = diskOf({ cwd })
  const [inMemory, onNode] = [performerOn(fileSystemOf(disk), cwd), performerOn(nodeFileSystem, cwd)]
  const compared = { folderTime: true, emptyTime: true }
  const plain = (value) =>
    JSON.parse(
      JSON.stringify(value, (key, part) =>
        compared[key] === false ? undefined : typeof part === "bigint" ? `${part}n` : part
      )
    )
  const agree = (memory, real, what) => assert.deepStrictEqual({ what, ...plain(memory) }, { what, ...plain(real) })
  try {
    for (const operation of operations) {
      const [method] = operation
      const skip = reasonToSkip(operation)
      if (skip !== undefined) {
        count("exceptions", skip)
        continue
      }
      const memory = await inMemory.perform(operation)
      const endless = reasonNotToFollow(operation, memory)
      if (endless !== undefined) return void count("exceptions", endless)
      const real = await onNode.perform(operation)
      const stop = reasonToStop(operation, real, memory, node)
      if (stop !== undefined) return void count("exceptions", stop)
      if (method === "copy" && operation[3]?.preserveTimestamps) compared.folderTime &&= node.keepsFolderTimes
      if (method.startsWith("copy") && "value" in real.outcome) compared.emptyTime = false
      agree(memory.outcome, real.outcome, method)
      if (real.outcome.value === "not open") continue
      count("value" in real.outcome ? "succeeded" : "failed", method === "file" ? `file.${operation[2][0]}` : method)
      if (real.outcome.code) count("codes", real.outcome.code)
    }
    agree(Object.fromEntries(treeInMemory(disk, home)), Object.fromEntries(realTree(home)), "the tree")
    tally.trees++
  } finally {
    await onNode.close()
  }
}

const [seed, numRuns] = process.argv.slice(2).map(Number)
const run = await fc.check(fc.asyncProperty(casesOf("glob" in nodeFileSystem), runCase), { seed, numRuns })
process.chdir(tmpdir())
execFileSync("sh", ["-c", 'chmod -R u+rwx "$0" && rm -r "$0"', top])
const difference = run.failed
  ? `${run.counterexample[0].map(fc.stringify).join("\n")}\n+ in memory, - on Node: ${run.errorInstance?.stack}`
  : undefined
console.log(JSON.stringify({ difference, ...tally }))
