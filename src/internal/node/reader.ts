/** Reads the process's stdin. It is touched only when it is asked for, and holds the process only during a read. */
import * as Effect from "#seam/Effect"
import { onDemand } from "../io/onDemand.js"
import { bufferedReader } from "../io/read.js"
import type { Reader } from "../io/services.js"
import { type Echo, makeEcho } from "./echo.js"
import { letSignalsIn } from "./eventLoop.js"
import { hold } from "./holders.js"
import type { Reads } from "./reading.js"

const readingModule = onDemand("node/reading", () => import("./reading.js"))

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
  let reads: Reads | undefined
  /** Set while the terminal is in raw mode. */
  let letGo: (() => void) | undefined
  let doneReading: (() => void) | undefined

  const reading = (choose: (reads: Reads) => Reader["read"]): Reader["read"] =>
    Effect.flatMap(readingModule, ({ readsOf }) => {
      reads ??= readsOf(stream, echo)
      return choose(reads)
    })
  const buffer = bufferedReader(reading(({ streamed }) => streamed))
  const sparing = reading((all) => all.sparing)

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
    readTypedAhead: reading(({ ifTyped }) => ifTyped(buffer.read)),
    unread: buffer.unread,
    get isTerminal() {
      return stream().isTTY === true
    },
    setRawMode,
    withoutEcho: echo.withoutEcho,
    holdsProcess: () => reads?.wasStreamed() === true && "deno" in process.versions && !stream().readableEnded,
    stepAside: () => {
      const wasRaw = letGo !== undefined
      const wasFlowing = reads?.wasStreamed() === true && stream().readableFlowing === true
      if (wasRaw) setRawMode(false)
      if (wasFlowing) stream().pause()
      return () => {
        if (wasRaw) setRawMode(true)
        if (wasFlowing && stream().listenerCount("data") > 0) stream().resume()
      }
    }
  }
}
