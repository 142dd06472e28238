/** Reads the file that a `fileText` parameter names. Loaded on first use. */
import * as Effect from "#seam/Effect"
import { decodeBytes } from "../formats/encoding.js"
import { readBytes } from "../formats/read.js"
import { FormatError, limits } from "../formats/tree.js"
import { concat } from "../io/read.js"
import type { Run } from "./found.js"

const readStdin = ({ io }: Run): Effect.Effect<Uint8Array, string> =>
  Effect.gen(function* () {
    const chunks: Array<Uint8Array> = []
    for (let size = 0; size <= limits.bytes; ) {
      const chunk = yield* io.stdin.read
      if (chunk === undefined) return concat(chunks)
      chunks.push(chunk)
      size += chunk.length
    }
    return yield* Effect.fail(`it is larger than ${limits.bytes / 1024 / 1024} MiB`)
  })

const textOf = (bytes: Uint8Array | undefined): Effect.Effect<string, string> => {
  if (bytes === undefined) return Effect.fail("it does not exist")
  try {
    const { text, error } = decodeBytes(bytes)
    return error === undefined ? Effect.succeed(text) : Effect.fail(error.message)
  } catch (error) {
    return error instanceof FormatError ? Effect.fail(error.message) : Effect.die(error)
  }
}

/** `path` is absolute, or `-`. Fails with the reason. */
export const readText = (run: Run, path: string): Effect.Effect<string, string> =>
  Effect.mapError(
    Effect.flatMap(path === "-" ? readStdin(run) : readBytes(run.fs, path), textOf),
    (reason) => `cannot read ${path === "-" ? "stdin" : path}: ${reason}`
  )
