/** The `FileSystem` service without the import of its module, which loads `effect/Schema`. */
import type { File, Size } from "@effect/platform/FileSystem"
import * as Option from "effect/Option"
import type { Stats } from "../shapes.js"
import { byKey, type Key } from "./Context.js"
import type { FileSystem as Service } from "./platformTypes.js"

export type FileSystem = Service
export const FileSystem: Key<FileSystem, FileSystem> = byKey("@effect/platform/FileSystem")

/** What a service has beside the methods that both majors share. */
export const brand = {}
export const ownMethods = [] as const

export type Info = File.Info

export const infoOf = (type: File.Type, stats: Stats): Info => ({
  type,
  mtime: Option.some(stats.mtime),
  atime: Option.some(stats.atime),
  birthtime: Option.some(stats.birthtime),
  dev: Number(stats.dev),
  rdev: Option.some(Number(stats.rdev)),
  ino: Option.some(Number(stats.ino)),
  mode: Number(stats.mode),
  nlink: Option.some(Number(stats.nlink)),
  uid: Option.some(Number(stats.uid)),
  gid: Option.some(Number(stats.gid)),
  size: stats.size as Size,
  blksize: Option.map(Option.fromNullable(stats.blksize), (size) => size as Size),
  blocks: Option.map(Option.fromNullable(stats.blocks), Number)
})
