/**
 * The types of `@effect/platform`, which is an optional peer. In dist, the build lets each fall back on a copy of its
 * declarations: without that package they would be `any`, and the compiler would miss every service that is not provided.
 */
export type { CommandExecutor } from "@effect/platform/CommandExecutor"
export type { PlatformError } from "@effect/platform/Error"
export type { FileSystem } from "@effect/platform/FileSystem"
export type { Path } from "@effect/platform/Path"
export type { Terminal } from "@effect/platform/Terminal"
