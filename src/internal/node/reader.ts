/** Reads the process's stdin. It is touched only when it is asked for, and holds the process only during a read. */
import * as Effect from "#seam/Effect"
import * as Semaphore from "#seam/Semaphore"
import { describeCause } from "../io/fileErrors.js"
import { bufferedReader, inputWait } from "../io/read.js"
import { type Reader, StreamFailure } from "../io/services.js"
import { type Echo, makeEcho } from "./echo.js"
import { letSignalsIn } from "./eventLoop.js"
import { isPending, readExactly } from "./exactRead.js"
import { hold } from "./holders.js"

/** Milliseconds for keys that wait in the terminal to arrive. */
const typeAheadWait = 20

const failure = (error: Error): Effect.Effect<never> =>
  Effect.die(new StreamFailure(`cannot read stdin: ${describeCause(error) ?? error.message}`))

/** Halyard lets go of stdin after each read. Whoever reads it next, such as readline, expects it to keep the process alive. */
function holdProcess(this: NodeJS.ReadStream): void {
  if (!this.isPaused()) this.ref?.()
}

const nextChunk = (stdin: NodeJS.ReadStream): Reader["read"] =>
  Effect.callback((resume) => {
    const stop = (): void => {
      stdin.off("data", onData).off("end", onEnd).off("error", onError).pause()
      stdin.unref?.()
      stdin.off("resume", holdProcess).on("resume", holdProcess)
    }
    const finish = (result: Reader["read"]): void => {
      stop()
      resume(result)
    }
    const onData = (chunk: Uint8Array): void => finish(Effect.succeed(chunk))
    const onEnd = (): void => finish(Effect.succeed(undefined))
    const onError = (error: Error): void => finish(failure(error))

    if (stdin.errored) return onError(stdin.errored)
    if (stdin.readableEnded || stdin.destroyed) return onEnd()
    stdin.ref?.()
    stdin.on("data", onData).on("end", onEnd).on("error", onError).resume()
    return Effect.sync(stop)
  })

const setMode = (stdin: NodeJS.ReadStream, raw: boolean): void => {
  // A terminal that has hung up cannot be set, and says so with an event.
  const ignore = (): void => {}
  stdin.on("error", ignore).setRawMode(raw).off("error", ignore)
}

export interface NodeReader extends Reader, Pick<Echo, "withoutEcho"> {
  /** Under Deno, a stdin that was read and then paused still waits for input, and so keeps the process alive. */
  readonly holdsProcess: () => boolean
  /** Leaves raw mode and stops a read that is under way, until the returned function is called. */
  readonly stepAside: () => () => void
}

/** The readers of a process share its one terminal. */
const echo = makeEcho()

export const makeReader = (stream: () => NodeJS.ReadStream): NodeReader => {
  let wasStreamed = false
  /** Set while the terminal is in raw mode. */
  let letGo: (() => void) | undefined
  let doneReading: (() => void) | undefined

  const oneAtATime = Semaphore.makeUnsafe(1).withPermits(1)
  const exactly = Effect.suspend(() => Effect.catch(readExactly(stream()), failure))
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
  const buffer = bufferedReader(oneAtATime(streamed))
  // A stream that was started has read ahead already, and a terminal gives a line at a time by itself.
  const sparing = oneAtATime(
    Effect.suspend(() => (stream().readableFlowing !== null || stream().isTTY ? streamed : exactly))
  )

  const setRawMode = (raw: boolean): void => {
    const stdin = stream()
    if (!stdin.isTTY) return
    if (raw) doneReading ??= echo.forReader()
    letGo?.()
    const resume = (): void => {
      // Node skips a change to the mode that it believes the terminal to be in.
      if (stdin.isRaw) setMode(stdin, false)
      setMode(stdin, true)
    }
    letGo = raw ? hold({ leave: () => setMode(stdin, false), resume }) : undefined
    setMode(stdin, raw)
    if (raw) return
    doneReading?.()
    doneReading = undefined
  }

  return {
    read: Effect.suspend(() => Effect.andThen(letSignalsIn(), buffer.read)),
    readSparingly: Effect.suspend(() => Effect.andThen(letSignalsIn(), buffer.isEmpty() ? sparing : buffer.read)),
    readTypedAhead: Effect.suspend(() =>
      stream().isTTY ? Effect.raceFirst(buffer.read, inputWait(typeAheadWait)) : Effect.succeed(undefined)
    ),
    unread: buffer.unread,
    get isTerminal() {
      return stream().isTTY === true
    },
    setRawMode,
    withoutEcho: echo.withoutEcho,
    holdsProcess: () => wasStreamed && "deno" in process.versions && !stream().readableEnded,
    stepAside: () => {
      const wasRaw = letGo !== undefined
      const wasFlowing = wasStreamed && stream().readableFlowing === true
      if (wasRaw) setRawMode(false)
      if (wasFlowing) stream().pause()
      return () => {
        if (wasRaw) setRawMode(true)
        if (wasFlowing && stream().listenerCount("data") > 0) stream().resume()
      }
    }
  }
}
