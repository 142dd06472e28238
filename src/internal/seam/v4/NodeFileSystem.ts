/** Node's file system, from a copy of the platform's that is built into dist. Loaded on first use. */
import * as NodeFileSystem from "@effect/platform-node-shared/NodeFileSystem"
import * as Effect from "effect/Effect"
import { FileSystem } from "./FileSystem.js"

// The layer holds no resource, so the service outlives the effect that built it.
export const service: Effect.Effect<FileSystem> = Effect.succeed(
  Effect.runSync(Effect.provide(FileSystem, NodeFileSystem.layer))
)
