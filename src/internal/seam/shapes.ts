/** What both sides of the seam take and give, in terms that neither major has a say in. */
import type { Context } from "effect/Context"

/** One complaint of a schema. */
export interface Issue {
  readonly message: string
  readonly path?: ReadonlyArray<PropertyKey | { readonly key: PropertyKey }> | undefined
}

export interface Variables {
  readonly get: (name: string) => string | undefined
  readonly names: () => ReadonlyArray<string>
}

const consoleMethods = [
  "assert",
  "clear",
  "count",
  "countReset",
  "debug",
  "dir",
  "dirxml",
  "error",
  "group",
  "groupCollapsed",
  "groupEnd",
  "info",
  "log",
  "table",
  "time",
  "timeEnd",
  "timeLog",
  "trace",
  "warn"
] as const

export type ConsoleMethod = (typeof consoleMethods)[number]

export const eachConsoleMethod = <A>(
  f: (method: ConsoleMethod, args: ReadonlyArray<unknown>) => A
): Record<ConsoleMethod, (...args: Array<unknown>) => A> =>
  Object.fromEntries(consoleMethods.map((method) => [method, (...args: Array<unknown>) => f(method, args)])) as never

/** What a failed call of the platform says. */
export interface SystemFailure {
  /** `NotFound`, `PermissionDenied`, `BadArgument` and their like. */
  readonly reason: string
  readonly module: string
  readonly method: string
  readonly description?: string | undefined
  readonly pathOrDescriptor?: string | number | undefined
  readonly cause?: unknown
}

/** The facts of a file, as `node:fs` gives them with `bigint`. */
export interface Stats {
  readonly mtime: Date
  readonly atime: Date
  readonly birthtime: Date
  readonly dev: bigint
  readonly rdev: bigint
  readonly ino: bigint
  readonly mode: bigint
  readonly nlink: bigint
  readonly uid: bigint
  readonly gid: bigint
  readonly size: bigint
  readonly blksize: bigint
  readonly blocks: bigint
}

/** Gives the text of a call to the console, and the writer that it goes to. */
export type ConsoleRoute<Writer> = (
  context: Context<never>,
  method: ConsoleMethod,
  args: ReadonlyArray<unknown>,
  isLog: boolean
) => readonly [Writer, string]
