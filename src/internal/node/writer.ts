/** Writes to the process's stdout and stderr: in order, with back-pressure, and in batches when the pace is high. */

import * as Effect from "#seam/Effect"
import * as Latch from "#seam/Latch"
import { describeCause } from "../io/fileErrors.js"
import { StreamFailure, type Writer } from "../io/services.js"
import { breathe } from "./breath.js"
import { watchWrites } from "./foreignWrites.js"

/** A batch goes out at this many characters, or at the end of the tick. */
const batchSize = 64 * 1024
/** So many writes a tick go out at once, so that ordinary output never waits behind blocking code. */
const promptWrites = 32

/** So many writes to a broken stream may pass where nothing can interrupt. */
const mostForgiven = 1000

export interface NodeWriter extends Writer {
  readonly flush: () => void
  readonly flushed: Effect.Effect<void>
  /** Waits until all that was written has left the process, and dies if it could not. */
  readonly drained: Effect.Effect<void>
  /** From now on a write does not wait for the reader, who may have stopped for good. */
  readonly stopWaiting: () => void
  /** Stops listening to the stream. */
  readonly release: () => void
}

/** `before` runs ahead of each write, to keep the order between the two streams. */
export const makeWriter = (
  name: "stdout" | "stderr",
  open: () => NodeJS.WriteStream,
  before: () => void
): NodeWriter => {
  let opened: NodeJS.WriteStream | undefined
  let batch = ""
  let writesThisTick = 0
  let inFlight = 0
  let isSending = false
  let waits = true
  let forgiven = 0
  let stopWatching: (() => void) | undefined
  let failure: StreamFailure | undefined
  const listeners = new Set<(data: string | Uint8Array) => void>()
  const idle = Latch.makeUnsafe(true)

  const onError = (error: Error): void => {
    const brokenPipe = "code" in error && (error.code === "EPIPE" || error.code === "ECONNRESET")
    failure ??= new StreamFailure(`cannot write to ${name}: ${describeCause(error) ?? error.message}`, brokenPipe)
  }
  // Opened on first use: making `process.stderr` takes time that a quiet run need not spend.
  const stream = (): NodeJS.WriteStream => {
    opened ??= open().on("error", onError)
    return opened
  }
  const onWritten = (error?: Error | null): void => {
    if (error) onError(error)
    if (--inFlight === 0) Latch.openUnsafe(idle)
  }
  const send = (data: string | Uint8Array): void => {
    if (failure !== undefined) return
    inFlight++
    Latch.closeUnsafe(idle)
    isSending = true
    try {
      stream().write(data, onWritten)
    } catch (error) {
      onWritten(error as Error) // Deno throws where Node calls back
    }
    isSending = false
  }
  const flush = (): void => {
    if (batch === "") return
    const data = batch
    batch = ""
    send(data)
  }
  const endTick = (): void => {
    writesThisTick = 0
    flush()
  }
  const unsafeWrite = (data: string | Uint8Array): void => {
    for (const listener of listeners) listener(data)
    before()
    if (writesThisTick++ === 0) process.nextTick(endTick)
    if (typeof data === "string") {
      batch += data
      if (writesThisTick <= promptWrites || batch.length >= batchSize) flush()
    } else {
      flush()
      send(Buffer.from(data)) // a copy, since the caller may reuse its buffer
    }
  }
  // Without stderr nothing can be reported, and the program's work may still be worth finishing.
  const check = Effect.suspend(() => (failure === undefined || name === "stderr" ? Effect.void : Effect.die(failure)))

  // A finalizer that says goodbye to a closed terminal or pipe must still get to its work.
  const checkUnlessFinalizing = Effect.flatMap(Effect.isInterruptible, (is) =>
    is || ++forgiven > mostForgiven ? check : Effect.void
  )
  const caughtUp = Effect.suspend(() => Effect.andThen(waits ? idle.await : breathe(), checkUnlessFinalizing))
  const flushed = Effect.suspend(() => {
    flush()
    return idle.await
  })
  const onForeignWrite = (data: string | Uint8Array): void => {
    if (isSending) return
    for (const listener of listeners) listener(data)
    before()
    flush()
  }

  return {
    get isTerminal() {
      return stream().isTTY === true
    },
    get size() {
      const { isTTY, columns, rows } = stream()
      return isTTY ? { columns: columns || 80, rows: rows || 24 } : undefined
    },
    onWrite: (listener) => {
      listeners.add(listener)
      stopWatching ??= watchWrites(stream(), onForeignWrite)
      return () => {
        if (!listeners.delete(listener) || listeners.size > 0) return
        stopWatching?.()
        stopWatching = undefined
      }
    },
    onResize: (listener) => {
      stream().on("resize", listener)
      return () => stream().off("resize", listener)
    },
    unsafeWrite,
    write: (data) =>
      Effect.suspend(() => {
        unsafeWrite(data)
        const { writableNeedDrain, errored } = stream()
        return failure !== undefined || writableNeedDrain || errored ? caughtUp : breathe()
      }),
    flush,
    flushed,
    drained: Effect.andThen(flushed, check),
    stopWaiting: () => {
      waits = false
    },
    release: () => {
      flush()
      // A write that is still under way may yet fail.
      if (inFlight === 0 && failure === undefined) opened?.off("error", onError)
    }
  }
}
