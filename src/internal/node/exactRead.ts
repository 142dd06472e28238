/** Reads stdin a byte at a time, as a shell's `read` does, so that the rest stays there for a child. */

import * as Effect from "#seam/Effect"
import { fs } from "./builtIns.js"

/** Milliseconds between looks at a pipe that is empty. */
const pause = 10

const later = Effect.callback<void>((resume) => {
  const timer = setTimeout(resume, pause, Effect.void)
  return Effect.sync(() => clearTimeout(timer))
})

/** Whether a read returns at once. A child that shared the pipe has made it block again. */
const neverBlocks = (stream: NodeJS.ReadStream): boolean => {
  if (fs.fstatSync(0).isFile()) return true
  const handle = Reflect.get(stream, "_handle") as { setBlocking?: (blocking: boolean) => number } | undefined
  return process.platform !== "win32" && !("deno" in process.versions) && handle?.setBlocking?.(false) === 0
}

/** The bytes that are there, up to a line's end: none at the end of the input, and undefined while it is empty. */
const takeLine = (): Uint8Array | undefined => {
  const bytes = new Uint8Array(1024)
  let count = 0
  try {
    while (count < bytes.length && bytes[count - 1] !== 10 && fs.readSync(0, bytes, count, 1, null) === 1) count++
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "EAGAIN") throw error
    if (count === 0) return undefined
  }
  return bytes.subarray(0, count)
}

/**
 * The read that waits in the thread pool. It cannot be cancelled, so after an interruption the next read takes it over.
 */
let pending: Promise<Uint8Array | undefined> | undefined

const takeByte = (): Promise<Uint8Array | undefined> =>
  new Promise((resolve, reject) =>
    fs.read(0, new Uint8Array(1), 0, 1, null, (error, count, bytes) => {
      if (error === null || error.code === "EOF") resolve(bytes.subarray(0, error ? 0 : count))
      else if (error.code === "EAGAIN") resolve(undefined)
      else reject(error)
    })
  )

const slowly = Effect.tap(
  Effect.tryPromise({
    try: () => {
      pending ??= takeByte()
      return pending
    },
    catch: (error) => error as Error
  }),
  () =>
    Effect.sync(() => {
      pending = undefined
    })
)

export const isPending = (): boolean => pending !== undefined

/** Some bytes, none of them past a line's end; undefined at the end of the input. */
export const readExactly = (stream: NodeJS.ReadStream): Effect.Effect<Uint8Array | undefined, Error> =>
  Effect.gen(function* () {
    for (;;) {
      const isQuick = pending === undefined && neverBlocks(stream)
      const bytes = yield* isQuick ? Effect.try({ try: takeLine, catch: (error) => error as Error }) : slowly
      if (bytes !== undefined) return bytes.length === 0 ? undefined : bytes
      yield* later
    }
  })
