/**
 * Node's file system, without its start-up cost. `NodeFileSystem` loads much of Effect, so the few reads that
 * every run makes go to `node:fs`, and anything else, an error included, goes to the real service on first use.
 */

import type { StatsBase } from "node:fs"
import { deferredSink, deferredStream } from "#seam/Channel"
import * as Context from "#seam/Context"
import * as Effect from "#seam/Effect"
import { brand, type Info, infoOf, ownMethods, statOptions } from "#seam/FileSystem"
import type { PlatformError } from "#seam/PlatformError"
import { onDemand } from "../io/onDemand.js"
import type { FileSystem } from "../io/services.js"
import { fs } from "./builtIns.js"

const original = onDemand("seam/NodeFileSystem", () => import("#seam/NodeFileSystem"))
const real = Effect.flatMap(original, ({ service }) => service)

const forwarded = [
  "access",
  "chmod",
  "chown",
  "copy",
  "copyFile",
  "link",
  "makeDirectory",
  "makeTempDirectory",
  "makeTempDirectoryScoped",
  "makeTempFile",
  "makeTempFileScoped",
  "open",
  "readDirectory",
  "readLink",
  "realPath",
  "remove",
  "rename",
  "symlink",
  "truncate",
  "utimes",
  "writeFile",
  "writeFileString",
  ...ownMethods
] as const

type Operation = (typeof forwarded)[number]

const forward = <Name extends Operation>(name: Name): FileSystem[Name] =>
  // The same arguments go to the method of the same name.
  ((...args: Array<unknown>) => Effect.flatMap(real, (service) => Reflect.apply(service[name], service, args))) as never

/**
 * Asks `node:fs` and waits for the answer, which for one look at a path is quicker than a turn through the thread pool.
 * After a failure, or undefined, the real service repeats the call, and so raises its own error.
 */
const direct = <A>(
  call: () => A | undefined,
  otherwise: (service: FileSystem) => Effect.Effect<A, PlatformError>
): Effect.Effect<A, PlatformError> =>
  Effect.suspend(() => {
    try {
      const value = call()
      if (value !== undefined) return Effect.succeed(value)
    } catch {}
    return Effect.flatMap(real, otherwise)
  })

/** A larger file, or a pipe, is read without blocking. */
const smallFile = 1024 * 1024

const typeOf = (stats: StatsBase<unknown>): Info["type"] => {
  if (stats.isFile()) return "File"
  if (stats.isDirectory()) return "Directory"
  if (stats.isBlockDevice()) return "BlockDevice"
  if (stats.isCharacterDevice()) return "CharacterDevice"
  return stats.isFIFO() ? "FIFO" : stats.isSocket() ? "Socket" : "Unknown"
}

const statOf = (path: string): Info => {
  const stats = fs.statSync(path, statOptions)
  return infoOf(typeOf(stats), stats)
}

const isThere = (path: string): boolean | undefined => {
  try {
    fs.accessSync(path)
    return true
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "ENOENT" ? false : undefined
  }
}

const readSmall = (path: string): Uint8Array | undefined => {
  const stats = fs.statSync(path)
  if (!stats.isFile() || stats.size > smallFile) return undefined
  // Node reads a short file into memory that other buffers share, where `bytes.buffer` would show their data too.
  const shared = fs.readFileSync(path)
  const bytes = Buffer.alloc(shared.length)
  bytes.set(shared)
  return bytes
}

const readSmallText = (path: string): string | undefined => {
  const bytes = readSmall(path)
  return bytes === undefined ? undefined : new TextDecoder().decode(bytes)
}

/** The real service takes its `WatchBackend` from the context that it is built in, so each watch builds one. */
const watchIn =
  (around: Context.Context<never>): FileSystem["watch"] =>
  (path, options) => {
    const built = Effect.flatMap(original, ({ build }) => Effect.provide(build, around))
    return deferredStream(Effect.map(built, (service) => service.watch(path, options)))
  }

export const fileSystem: FileSystem = {
  ...brand,
  ...(Object.fromEntries(forwarded.map((name) => [name, forward(name)])) as Pick<
    FileSystem,
    (typeof forwarded)[number]
  >),
  exists: (path) =>
    direct(
      () => isThere(path),
      (service) => service.exists(path)
    ),
  stat: (path) =>
    direct(
      () => statOf(path),
      (service) => service.stat(path)
    ),
  readFile: (path) =>
    direct(
      () => readSmall(path),
      (service) => service.readFile(path)
    ),
  readFileString: (path, encoding) =>
    direct(
      () => (encoding === undefined ? readSmallText(path) : undefined),
      (service) => service.readFileString(path, encoding)
    ),
  stream: (path, options) => deferredStream(Effect.map(real, (service) => service.stream(path, options))),
  watch: watchIn(Context.empty()),
  sink: (path, options) => deferredSink(Effect.map(real, (service) => service.sink(path, options)))
}

/** For a layer, which may be given a `WatchBackend` that the program does not see. */
export const fileSystemIn = (around: Context.Context<never>): FileSystem => ({ ...fileSystem, watch: watchIn(around) })
