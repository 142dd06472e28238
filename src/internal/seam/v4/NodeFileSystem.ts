/** Node's file system, from a copy of the platform's that is built into dist. Loaded on first use. */
import * as NodeFileSystem from "@effect/platform-node-shared/NodeFileSystem"
import * as Effect from "effect/Effect"
import { FileSystem } from "./FileSystem.js"

/** Builds the platform's service anew. Its layer holds no resource, so the service outlives this effect. */
export const build: Effect.Effect<FileSystem> = Effect.provide(FileSystem, NodeFileSystem.layer, { local: true })

export const service: Effect.Effect<FileSystem> = Effect.succeed(Effect.runSync(build))
