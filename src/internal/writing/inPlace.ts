/**
 * Writes a file in place, so that it stays the same file.
 *
 * Its old content is first saved in the claim. Then the file grows by empty lines to its new size, so that a full disk
 * is met while it still says what it said. One write puts in the new content, filled up with empty lines to the old
 * size, and those are cut off last. So the file is whole between any two steps, though not to a reader during one.
 */
import * as Effect from "#seam/Effect"
import * as Result from "#seam/Result"
import type { Run } from "../chain/found.js"
import { concat } from "../io/read.js"
import { fill, holdsOld, patiently, type Step, sameBytes } from "./steps.js"

/** The bytes of a line break in the text's encoding. UTF-16 has a byte order mark or a zero in its first two bytes. */
const lineBreakOf = ([first, second]: Uint8Array): ReadonlyArray<number> => {
  if ((first === 0xff && second === 0xfe) || second === 0) return [10, 0]
  return (first === 0xfe && second === 0xff) || first === 0 ? [0, 10] : [10]
}

const padded = (bytes: Uint8Array, size: number): Uint8Array => {
  const lineBreak = lineBreakOf(bytes)
  const length = Math.max(0, size - bytes.length)
  return concat([bytes, Uint8Array.from({ length }, (_, index) => lineBreak[index % lineBreak.length] ?? 0)])
}

/** Gives false, and writes nothing, if a program that makes no claims has changed the file since `old` was read. */
export const writeInPlace = (
  run: Run,
  claim: string,
  path: string,
  old: Uint8Array,
  bytes: Uint8Array
): Step<boolean> =>
  Effect.gen(function* () {
    const { fs } = run
    const copy = claim + holdsOld
    const file = yield* patiently(run, fs.open(path, { flag: "r+" }))
    const writeAt = (offset: number, content: Uint8Array): Step<void> =>
      Effect.gen(function* () {
        yield* file.seek(BigInt(offset), "start")
        if (content.length > 0) yield* file.writeAll(content)
      })
    const cutTo = (size: number): Step<void> => Effect.andThen(file.truncate(size), file.sync)

    let keepsCopy = false
    const overwrite = Effect.gen(function* () {
      if (!sameBytes(yield* fs.readFile(path), old)) return false
      const grown = yield* Effect.result(writeAt(old.length, padded(old, bytes.length).subarray(old.length)))
      const written = Result.isFailure(grown)
        ? grown
        : yield* Effect.result(Effect.andThen(writeAt(0, padded(bytes, old.length)), cutTo(bytes.length)))
      if (Result.isSuccess(written)) return true
      const restore = Result.isFailure(grown) ? Effect.void : writeAt(0, old)
      if (Result.isFailure(yield* Effect.result(Effect.andThen(restore, cutTo(old.length))))) {
        keepsCopy = true
        return yield* Effect.fail(`the write failed halfway; its old content is in ${copy}`)
      }
      return yield* Effect.fail(Result.failureOf(written))
    })

    const dropCopy = Effect.suspend(() =>
      keepsCopy ? Effect.void : Effect.ignore(patiently(run, fs.remove(copy, { force: true })))
    )
    yield* fill(run, claim, old)
    // The rename fails if the claim was taken away. From then on, not even Ctrl-C leaves the work half done.
    return yield* Effect.uninterruptible(
      Effect.andThen(patiently(run, fs.rename(claim, copy)), Effect.ensuring(overwrite, dropCopy))
    )
  }).pipe(Effect.scoped)
