/** Reads the process's stdin. It is touched only when it is asked for, and holds the process only during a read. */

import * as Effect from "#seam/Effect"
import * as Semaphore from "#seam/Semaphore"
import { describeCause } from "../io/fileErrors.js"
import { bufferedReader } from "../io/read.js"
import { type Reader, StreamFailure } from "../io/services.js"

const nextChunk: Reader["read"] = Effect.callback((resume) => {
  const { stdin } = process
  const stop = (): void => {
    stdin.off("data", onData).off("end", onEnd).off("error", onError).pause()
    stdin.unref?.()
  }
  const finish = (result: Reader["read"]): void => {
    stop()
    resume(result)
  }
  const onData = (chunk: Uint8Array): void => finish(Effect.succeed(chunk))
  const onEnd = (): void => finish(Effect.succeed(undefined))
  const onError = (error: Error): void =>
    finish(Effect.die(new StreamFailure(`cannot read stdin: ${describeCause(error) ?? error.message}`)))

  if (stdin.errored) return onError(stdin.errored)
  if (stdin.readableEnded || stdin.destroyed) return onEnd()
  stdin.ref?.()
  stdin.on("data", onData).on("end", onEnd).on("error", onError).resume()
  return Effect.sync(stop)
})

const leaveRawMode = (): void => setRawMode(false)

/** Also for a process that exits, or is killed by a second signal, in the middle of a prompt. */
const setRawMode = (raw: boolean): void => {
  if (!process.stdin.isTTY) return
  process.off("exit", leaveRawMode)
  if (raw) process.on("exit", leaveRawMode)
  // A terminal that has hung up cannot be set, and says so with an event.
  const ignore = (): void => {}
  process.stdin.on("error", ignore).setRawMode(raw).off("error", ignore)
}

export interface NodeReader extends Reader {
  /** Under Deno, a stdin that was read and then paused still waits for input, and so keeps the process alive. */
  readonly holdsProcess: () => boolean
}

export const makeReader = (): NodeReader => {
  let wasRead = false
  const read = Effect.suspend(() => {
    wasRead = true
    return nextChunk
  })
  return {
    ...bufferedReader(Semaphore.makeUnsafe(1).withPermits(1)(read)),
    get isTerminal() {
      return process.stdin.isTTY === true
    },
    setRawMode,
    holdsProcess: () => wasRead && "deno" in process.versions && !process.stdin.readableEnded
  }
}
