/**
 * Node's file system, without its start-up cost. `NodeFileSystem` loads `effect/Schema`, so the few reads that
 * every run makes go to `node:fs`, and anything else, an error included, goes to the real service on first use.
 */
import * as fs from "node:fs"
import type { PlatformError } from "@effect/platform/Error"
import type { File, Size } from "@effect/platform/FileSystem"
import * as Effect from "effect/Effect"
import * as Option from "effect/Option"
import { deferredSink, deferredStream } from "../io/deferred.js"
import type { FileSystem } from "../io/services.js"

const loadReal = async (): Promise<FileSystem> => (await import("./realFileSystem.js")).realFileSystem
const real = Effect.promise(loadReal)

type Operation = Exclude<keyof FileSystem, "stream" | "watch" | "sink">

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

const typeOf = (stats: fs.Stats): File.Type => {
  if (stats.isFile()) return "File"
  if (stats.isDirectory()) return "Directory"
  if (stats.isBlockDevice()) return "BlockDevice"
  if (stats.isCharacterDevice()) return "CharacterDevice"
  return stats.isFIFO() ? "FIFO" : stats.isSocket() ? "Socket" : "Unknown"
}

const infoOf = (stats: fs.Stats): File.Info => ({
  type: typeOf(stats),
  mtime: Option.some(stats.mtime),
  atime: Option.some(stats.atime),
  birthtime: Option.some(stats.birthtime),
  dev: stats.dev,
  rdev: Option.some(stats.rdev),
  ino: Option.some(stats.ino),
  mode: stats.mode,
  nlink: Option.some(stats.nlink),
  uid: Option.some(stats.uid),
  gid: Option.some(stats.gid),
  size: BigInt(stats.size) as Size,
  blksize: Option.map(Option.fromNullable(stats.blksize), (size) => BigInt(size) as Size),
  blocks: Option.fromNullable(stats.blocks)
})

const isThere = (path: string): boolean | undefined => {
  try {
    fs.accessSync(path)
    return true
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "ENOENT" ? false : undefined
  }
}

const readFile: FileSystem["readFile"] = (path) =>
  direct<Uint8Array>(
    () => {
      const stats = fs.statSync(path)
      return stats.isFile() && stats.size <= smallFile ? fs.readFileSync(path) : undefined
    },
    (service) => service.readFile(path)
  )

export const fileSystem: FileSystem = {
  exists: (path) =>
    direct(
      () => isThere(path),
      (service) => service.exists(path)
    ),
  stat: (path) =>
    direct(
      () => infoOf(fs.statSync(path)),
      (service) => service.stat(path)
    ),
  readFile,
  readFileString: (path, encoding) =>
    encoding === undefined
      ? Effect.map(readFile(path), (bytes) => new TextDecoder().decode(bytes))
      : forward("readFileString")(path, encoding),
  access: forward("access"),
  chmod: forward("chmod"),
  chown: forward("chown"),
  copy: forward("copy"),
  copyFile: forward("copyFile"),
  link: forward("link"),
  makeDirectory: forward("makeDirectory"),
  makeTempDirectory: forward("makeTempDirectory"),
  makeTempDirectoryScoped: forward("makeTempDirectoryScoped"),
  makeTempFile: forward("makeTempFile"),
  makeTempFileScoped: forward("makeTempFileScoped"),
  open: forward("open"),
  readDirectory: forward("readDirectory"),
  readLink: forward("readLink"),
  realPath: forward("realPath"),
  remove: forward("remove"),
  rename: forward("rename"),
  symlink: forward("symlink"),
  truncate: forward("truncate"),
  utimes: forward("utimes"),
  writeFile: forward("writeFile"),
  writeFileString: forward("writeFileString"),
  stream: (path, options) => deferredStream(async () => (await loadReal()).stream(path, options)),
  watch: (path, options) => deferredStream(async () => (await loadReal()).watch(path, options)),
  sink: (path, options) => deferredSink(async () => (await loadReal()).sink(path, options))
}
