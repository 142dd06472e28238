/** The copy of `NodeFileSystem` that is built into dist, with pipes made readable through `open` and `stream`. Loaded on first use. */
import { read } from "node:fs"

import * as FileSystem from "@effect/platform/FileSystem"
import * as NodeFileSystem from "@effect/platform-node-shared/NodeFileSystem"
import * as Effect from "effect/Effect"
import * as Option from "effect/Option"
import { errorOf, linked } from "./Platform.js"

/** Builds the platform's service anew. Its layer holds no resource, so the service outlives this effect. */
export const build: Effect.Effect<FileSystem.FileSystem> = Effect.andThen(
  Effect.promise(() => linked),
  Effect.provide(FileSystem.FileSystem, NodeFileSystem.layer)
)

const node = Effect.runSync(Effect.provide(FileSystem.FileSystem, NodeFileSystem.layer))

/** `NodeFileSystem` reads at a position, which a pipe such as `<(command)` does not have. */
const readInOrder = (file: FileSystem.File): FileSystem.File => {
  const readInto: FileSystem.File["read"] = (buffer) =>
    Effect.async((resume) =>
      read(file.fd, buffer, 0, buffer.length, null, (cause, count) =>
        resume(
          cause === null
            ? Effect.succeed(FileSystem.Size(count))
            : Effect.fail(
                errorOf(cause.code ?? "", { module: "FileSystem", method: "read", description: cause.message, cause })
              )
        )
      )
    )
  const readAlloc: FileSystem.File["readAlloc"] = (size) =>
    Effect.suspend(() => {
      const buffer = new Uint8Array(Number(size))
      return Effect.map(readInto(buffer), (count) =>
        count === 0n ? Option.none() : Option.some(buffer.subarray(0, Number(count)))
      )
    })
  return Object.assign(file, { read: readInto, readAlloc })
}

const realFileSystem: FileSystem.FileSystem = FileSystem.make({
  ...node,
  open: (path, options) =>
    Effect.flatMap(node.open(path, options), (file) =>
      Effect.map(file.stat, ({ type }) => (type === "FIFO" || type === "CharacterDevice" ? readInOrder(file) : file))
    )
})

export const service: Effect.Effect<FileSystem.FileSystem> = Effect.runSync(
  Effect.cached(Effect.promise(() => linked.then(() => realFileSystem)))
)
