/**
 * Writes to the process's stdout and stderr, with back-pressure. Nothing is held back for a batch: `console.log` or a
 * child would overtake it.
 */

import * as Effect from "#seam/Effect"
import * as Latch from "#seam/Latch"
import { describeCause } from "../io/fileErrors.js"
import { StreamFailure, type Writer } from "../io/services.js"
import { breathe } from "./breath.js"
import { fs } from "./builtIns.js"
import { watchWrites } from "./foreignWrites.js"
import { makeBlocking } from "./reset.js"

/** How many writes to a broken stream are ignored in uninterruptible code, such as a finalizer, before one fails. */
const mostForgiven = 1000

export interface NodeWriter extends Writer {
  readonly flushed: Effect.Effect<void>
  /** Waits until all that was written has left the process, and dies if it could not. */
  readonly drained: Effect.Effect<void>
  /** From now on a write does not wait for the reader, who may have stopped for good. */
  readonly stopWaiting: () => void
  /** Leaves a pipe as the processes that share it expect it. */
  readonly makeBlocking: () => void
  /** Stops listening to the stream. */
  readonly release: () => void
}

/** On Windows, and under Bun and Deno, a stream does more than pass bytes to its descriptor. */
const streamsArePlain = process.platform !== "win32" && !("bun" in process.versions || "deno" in process.versions)

/** The descriptor, where writing to it does just what the stream would: nothing waits there, and nobody has wrapped it. */
const descriptorOf = (stream: NodeJS.WriteStream): number | undefined => {
  const isIdle = stream.writableLength === 0 && stream.writableCorked === 0 && stream.writable
  return streamsArePlain && isIdle && !stream.isTTY && !Object.hasOwn(stream, "write")
    ? Reflect.get(stream, "fd")
    : undefined
}

/** Writes what the system takes at once, which is far quicker than a stream's write. Gives the rest, if there is any. */
const writeDirectly = (stream: NodeJS.WriteStream, data: string | Uint8Array): string | Uint8Array | undefined => {
  const descriptor = descriptorOf(stream)
  if (descriptor === undefined) return data
  try {
    // The two branches call different overloads of `writeSync`.
    const count = typeof data === "string" ? fs.writeSync(descriptor, data) : fs.writeSync(descriptor, data)
    return count === Buffer.byteLength(data) ? undefined : Buffer.from(data).subarray(count)
  } catch {
    // The stream waits for a full pipe, and reports any other failure.
    return data
  }
}

export const makeWriter = (name: "stdout" | "stderr", open: () => NodeJS.WriteStream): NodeWriter => {
  let opened: NodeJS.WriteStream | undefined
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
  const queue = (data: string | Uint8Array): void => {
    inFlight++
    Latch.closeUnsafe(idle)
    try {
      // Bytes are copied, since the caller may reuse its buffer.
      stream().write(typeof data === "string" ? data : Buffer.from(data), onWritten)
    } catch (error) {
      onWritten(error as Error) // Deno throws where Node calls back
    }
  }
  const unsafeWrite = (data: string | Uint8Array): void => {
    for (const listener of listeners) listener(data)
    if (failure !== undefined || data.length === 0) return
    isSending = true
    const rest = writeDirectly(stream(), data)
    if (rest !== undefined) queue(rest)
    isSending = false
  }
  // Without stderr nothing can be reported, and the program's work may still be worth finishing.
  const check = Effect.suspend(() => (failure === undefined || name === "stderr" ? Effect.void : Effect.die(failure)))

  // A finalizer that prints to a closed terminal or pipe must not fail there, or it would skip its cleanup.
  const checkUnlessFinalizing = Effect.flatMap(Effect.isInterruptible, (is) =>
    is || ++forgiven > mostForgiven ? check : Effect.void
  )
  const caughtUp = Effect.suspend(() => Effect.andThen(waits ? idle.await : breathe(), checkUnlessFinalizing))
  const onForeignWrite = (data: string | Uint8Array): void => {
    if (!isSending) for (const listener of listeners) listener(data)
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
    flushed: idle.await,
    drained: Effect.andThen(idle.await, check),
    stopWaiting: () => {
      waits = false
    },
    makeBlocking: () => {
      if (opened !== undefined) makeBlocking(opened)
    },
    release: () => {
      // A write that is still under way may yet fail.
      if (inFlight === 0 && failure === undefined) opened?.off("error", onError)
    }
  }
}
