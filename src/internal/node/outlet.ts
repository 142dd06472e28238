/** Sends bytes to one of the process's streams, in order, and notes when they have left or cannot. */
import * as Effect from "#seam/Effect"
import { describeCause } from "../io/fileErrors.js"
import { StreamFailure } from "../io/services.js"
import { fs } from "./builtIns.js"
import { makeBlocking } from "./reset.js"

export interface Outlet {
  /** Opens the stream on first use: making `process.stderr` takes time that a quiet run need not spend. */
  readonly stream: () => NodeJS.WriteStream
  readonly send: (data: string | Uint8Array) => void
  /** Why nothing more can be sent. */
  readonly failure: () => StreamFailure | undefined
  /** Whether a writer should wait, for a slow reader or for the news of a failure. */
  readonly isBehind: () => boolean
  /** Waits until no write is under way. */
  readonly flushed: Effect.Effect<void>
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

const failureOf = (name: string, error: Error): StreamFailure => {
  const brokenPipe = "code" in error && (error.code === "EPIPE" || error.code === "ECONNRESET")
  return new StreamFailure(`cannot write to ${name}: ${describeCause(error) ?? error.message}`, brokenPipe)
}

export const makeOutlet = (name: string, open: () => NodeJS.WriteStream): Outlet => {
  let opened: NodeJS.WriteStream | undefined
  let failure: StreamFailure | undefined
  let inFlight = 0
  const waiting = new Set<(done: Effect.Effect<void>) => void>()

  const onError = (error: Error): void => {
    failure ??= failureOf(name, error)
  }
  const stream = (): NodeJS.WriteStream => {
    opened ??= open().on("error", onError)
    return opened
  }
  const onWritten = (error?: Error | null): void => {
    if (error) onError(error)
    if (--inFlight > 0) return
    const resumes = [...waiting]
    waiting.clear()
    for (const resume of resumes) resume(Effect.void)
  }
  const queue = (data: string | Uint8Array): void => {
    inFlight++
    try {
      // Bytes are copied, since the caller may reuse its buffer.
      stream().write(typeof data === "string" ? data : Buffer.from(data), onWritten)
    } catch (error) {
      onWritten(error as Error) // Deno throws where Node calls back
    }
  }

  return {
    stream,
    send: (data) => {
      if (failure !== undefined || data.length === 0) return
      const rest = writeDirectly(stream(), data)
      if (rest !== undefined) queue(rest)
    },
    failure: () => failure,
    isBehind: () =>
      failure !== undefined || (inFlight > 0 && (stream().writableNeedDrain || Boolean(stream().errored))),
    // Not Effect's `Latch`, whose module every start would have to load.
    flushed: Effect.callback((resume) => {
      if (inFlight === 0) return resume(Effect.void)
      waiting.add(resume)
      return Effect.sync(() => waiting.delete(resume))
    }),
    makeBlocking: () => {
      if (opened !== undefined) makeBlocking(opened)
    },
    release: () => {
      // A write that is still under way may yet fail.
      if (inFlight === 0 && failure === undefined) opened?.off("error", onError)
    }
  }
}
