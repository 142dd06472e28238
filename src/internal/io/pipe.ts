/** Runs stages together, joined by pipes in memory. */

import * as Effect from "#seam/Effect"
import * as Latch from "#seam/Latch"
import { Host } from "./host.js"
import { bufferedReader, concat, toBytes } from "./read.js"
import { type Reader, Stdio, type Writer } from "./services.js"

/** Bytes that may wait in a pipe before its writer does. */
const capacity = 64 * 1024

interface Pipe {
  readonly reader: Reader
  readonly writer: Writer
  readonly endWriting: () => void
  /** From now on a write stops the writing stage, as SIGPIPE does. */
  readonly endReading: (stopWriter: () => void) => void
}

const makePipe = ({ letSignalsIn }: Host): Pipe => {
  let chunks: Array<Uint8Array> = []
  let size = 0
  let ended = false
  let stop: (() => void) | undefined
  const readable = Latch.makeUnsafe(false)
  const writable = Latch.makeUnsafe(true)

  const put = (data: string | Uint8Array): void => {
    if (stop !== undefined) {
      stop()
      return
    }
    if (data.length === 0) return
    // The writer may reuse its buffer as soon as the write returns.
    const bytes = typeof data === "string" ? toBytes(data) : new Uint8Array(data)
    chunks.push(bytes)
    size += bytes.length
    Latch.openUnsafe(readable)
    if (size >= capacity) Latch.closeUnsafe(writable)
  }
  const take: Reader["read"] = Effect.suspend(() => {
    if (size === 0) {
      if (ended) return Effect.succeed(undefined)
      Latch.closeUnsafe(readable)
      return readable.whenOpen(take)
    }
    const bytes = concat(chunks)
    chunks = []
    size = 0
    Latch.openUnsafe(writable)
    return Effect.succeed(bytes)
  })

  return {
    reader: { ...bufferedReader(take), isTerminal: false, setRawMode: () => {} },
    writer: {
      isTerminal: false,
      size: undefined,
      // A pipe is not shown on a screen, so these listeners are never called.
      onWrite: () => () => {},
      onResize: () => () => {},
      unsafeWrite: put,
      write: (data) =>
        Effect.suspend(() => {
          put(data)
          return stop === undefined ? Effect.andThen(letSignalsIn(), writable.await) : Effect.yieldNow
        })
    },
    endWriting: () => {
      ended = true
      Latch.openUnsafe(readable)
    },
    endReading: (stopWriter) => {
      stop = stopWriter
      if (size >= capacity) stop()
      Latch.openUnsafe(writable)
    }
  }
}

export const runPipeline = <E, R>(
  stages: ReadonlyArray<Effect.Effect<unknown, E, R>>
): Effect.Effect<unknown, E, R | Stdio> =>
  Effect.flatMap(Effect.zip(Stdio, Host), ([outer, host]) => {
    const pipes = stages.slice(1).map(() => makePipe(host))
    const stopped = stages.map(() => Latch.makeUnsafe(false))
    const runStage = (stage: Effect.Effect<unknown, E, R>, index: number): Effect.Effect<unknown, E, R> => {
      const input = pipes[index - 1]
      const output = pipes[index]
      const io = {
        ...outer,
        stdin: input?.reader ?? outer.stdin,
        stdout: output?.writer ?? outer.stdout,
        get cwd() {
          return outer.cwd
        }
      }
      return Effect.raceFirst(Effect.provideService(stage, Stdio, io), stopped[index]?.await ?? Effect.never).pipe(
        // The pipes are closed only after success, so that a reader never takes a failed stage's output for complete.
        Effect.tap(() =>
          Effect.sync(() => {
            output?.endWriting()
            input?.endReading(() => Latch.openUnsafe(stopped[index - 1] as Latch.Latch))
          })
        )
      )
    }
    return Effect.map(Effect.forEach(stages, runStage, { concurrency: "unbounded" }), (results) => results.at(-1))
  })
