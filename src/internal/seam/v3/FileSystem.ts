/** The `FileSystem` service without the import of its module, which loads `effect/Schema`. */
import type { Effect } from "effect/Effect"
import * as Option from "effect/Option"
import type { Stats } from "../shapes.js"
import { byKey, type Key } from "./Context.js"
import type { FileSystem as Service } from "./platformTypes.js"

export type FileSystem = Service
export const FileSystem: Key<FileSystem, FileSystem> = byKey("@effect/platform/FileSystem")

/** What a service has beside the methods that both majors share. */
export const brand = {}
export const ownMethods = [] as const

/** How the platform asks `node:fs` for the facts of a file. With `bigint`, Node would cut times and not round them. */
export const statOptions = { bigint: false } as const

export type Info = Effect.Success<ReturnType<FileSystem["stat"]>>

type Size = Info["size"]
type AnyStats = { readonly [Name in keyof Stats]: Stats[Name] extends bigint ? bigint | number : Stats[Name] }

export const infoOf = (type: Info["type"], stats: AnyStats): Info => ({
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
  size: BigInt(stats.size) as Size,
  blksize: Option.map(Option.fromNullable(stats.blksize), (size) => BigInt(size) as Size),
  blocks: Option.map(Option.fromNullable(stats.blocks), Number)
})
