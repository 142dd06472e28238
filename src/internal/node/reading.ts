/** The reads of the process's stdin. Loaded with the first of them. */
import * as Effect from "#seam/Effect"
import * as Semaphore from "#seam/Semaphore"
import { describeCause } from "../io/fileErrors.js"
import { inputWait } from "../io/read.js"
import { type Reader, StreamFailure } from "../io/services.js"
import type { Echo } from "./echo.js"
import { isPending, readExactly } from "./exactRead.js"

/** Milliseconds for keys that wait in the terminal to arrive. */
const typeAheadWait = 20

const cannotRead = (error: Error): Effect.Effect<never> =>
  Effect.die(new StreamFailure(`cannot read stdin: ${describeCause(error) ?? error.message}`))

/** Halyard lets go of stdin after each read. Whoever reads it next, such as readline, expects it to keep the process alive. */
function holdProcess(this: NodeJS.ReadStream): void {
  if (!this.isPaused()) this.ref?.()
}

/** Lets stdin flow until `take` gives a result for a chunk. Undefined at the end of the input. */
export const readUntil = <A, E>(
  stdin: NodeJS.ReadStream,
  take: (chunk: Uint8Array) => Effect.Effect<A, E> | undefined
): Effect.Effect<A | undefined, E> =>
  Effect.callback((resume) => {
    const stop = (): void => {
      stdin.off("data", onData).off("end", onEnd).off("error", onError).pause()
      stdin.unref?.()
      stdin.off("resume", holdProcess).on("resume", holdProcess)
    }
    const finish = (result: Effect.Effect<A | undefined, E>): void => {
      stop()
      resume(result)
    }
    const onData = (chunk: Uint8Array): void => {
      const result = take(chunk)
      if (result !== undefined) finish(result)
    }
    const onEnd = (): void => finish(Effect.succeed(undefined))
    const onError = (error: Error): void => finish(cannotRead(error))

    if (stdin.errored) return onError(stdin.errored)
    if (stdin.readableEnded || stdin.destroyed) return onEnd()
    stdin.ref?.()
    stdin.on("data", onData).on("end", onEnd).on("error", onError).resume()
    return Effect.sync(stop)
  })

const nextChunk = (stdin: NodeJS.ReadStream): Reader["read"] => readUntil(stdin, Effect.succeed)

export interface Reads {
  readonly streamed: Reader["read"]
  /** Takes nothing beyond the end of a line. */
  readonly sparing: Reader["read"]
  /** Gives up on a read unless a terminal has keys waiting. */
  readonly ifTyped: (read: Reader["read"]) => Reader["read"]
  readonly wasStreamed: () => boolean
}

export const readsOf = (stream: () => NodeJS.ReadStream, echo: Echo): Reads => {
  let wasStreamed = false
  const oneAtATime = Semaphore.makeUnsafe(1).withPermits(1)
  const exactly = Effect.suspend(() => Effect.catch(readExactly(stream()), cannotRead))
  const streamed = Effect.suspend(() => {
    if (isPending() && !stream().isTTY) return exactly
    wasStreamed = true
    if (!stream().isTTY) return nextChunk(stream())
    return Effect.acquireUseRelease(
      Effect.sync(echo.forReader),
      () => nextChunk(stream()),
      (done) => Effect.sync(done)
    )
  })
  // A stream that was started has read ahead already, and a terminal gives a line at a time by itself.
  const sparing = oneAtATime(
    Effect.suspend(() => (stream().readableFlowing !== null || stream().isTTY ? streamed : exactly))
  )

  return {
    streamed: oneAtATime(streamed),
    sparing,
    ifTyped: (read) => (stream().isTTY ? Effect.raceFirst(read, inputWait(typeAheadWait)) : Effect.succeed(undefined)),
    wasStreamed: () => wasStreamed
  }
}
