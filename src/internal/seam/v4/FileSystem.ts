/** The `FileSystem` service without the import of its module, which loads `effect/Stream`. */
import type { ByteSize } from "effect/ByteSize"
import type { File, FileSystem as Service } from "effect/FileSystem"
import * as Option from "effect/Option"
import type { Stats } from "../shapes.js"
import { byKey, type Key } from "./Context.js"

export type FileSystem = Service
export const FileSystem: Key<FileSystem, FileSystem> = byKey("effect/FileSystem")

/** What a service has beside the methods that both majors share. */
export const brand = { "~effect/FileSystem": "~effect/FileSystem" } as const
export const ownMethods = ["glob", "lstat", "readDirectoryEntries"] as const

/** How the platform asks `node:fs` for the facts of a file. */
export const statOptions = { bigint: true } as const

export type Info = File.Info

export const infoOf = (type: File.Type, stats: Stats): Info => ({
  type,
  mtime: Option.some(stats.mtime),
  atime: Option.some(stats.atime),
  birthtime: Option.some(stats.birthtime),
  dev: BigInt.asUintN(64, stats.dev),
  rdev: Option.some(BigInt.asUintN(64, stats.rdev)),
  ino: Option.some(BigInt.asUintN(64, stats.ino)),
  mode: Number(stats.mode),
  nlink: Option.some(stats.nlink),
  uid: Option.some(Number(stats.uid)),
  gid: Option.some(Number(stats.gid)),
  size: stats.size as ByteSize,
  blksize: Option.map(Option.fromNullishOr(stats.blksize), (size) => size as ByteSize),
  blocks: Option.fromNullishOr(stats.blocks)
})
