/**
 * Writes to the process's stdout and stderr, with back-pressure. Nothing is held back for a batch: `console.log` or a
 * child would overtake it.
 */

import * as Effect from "#seam/Effect"
import type { Writer } from "../io/services.js"
import { letSignalsIn } from "./eventLoop.js"
import { watchWrites } from "./foreignWrites.js"
import { makeOutlet, type Outlet } from "./outlet.js"

/** How many writes to a broken stream are ignored in uninterruptible code, such as a finalizer, before one fails. */
const mostForgiven = 1000

export interface NodeWriter extends Writer, Pick<Outlet, "makeBlocking" | "release"> {
  readonly flushed: Effect.Effect<void>
  /** Waits until all that was written has left the process, and dies if it could not. */
  readonly drained: Effect.Effect<void>
  /** From now on a write does not wait for the reader, who may have stopped for good. */
  readonly stopWaiting: () => void
}

/** Tells the listeners of each write once, whether it comes through this writer or past it. */
const announcing = ({ stream, send }: Outlet): Pick<NodeWriter, "onWrite" | "unsafeWrite"> => {
  const listeners = new Set<(data: string | Uint8Array) => void>()
  let isSending = false
  let stopWatching: (() => void) | undefined
  const tell = (data: string | Uint8Array): void => {
    for (const listener of listeners) listener(data)
  }
  return {
    onWrite: (listener) => {
      listeners.add(listener)
      stopWatching ??= watchWrites(stream(), (data) => isSending || tell(data))
      return () => {
        if (!listeners.delete(listener) || listeners.size > 0) return
        stopWatching?.()
        stopWatching = undefined
      }
    },
    unsafeWrite: (data) => {
      if (listeners.size > 0) tell(data)
      isSending = true
      send(data)
      isSending = false
    }
  }
}

export const makeWriter = (name: "stdout" | "stderr", open: () => NodeJS.WriteStream): NodeWriter => {
  const outlet = makeOutlet(name, open)
  const { stream, failure, isBehind, flushed, makeBlocking, release } = outlet
  const { onWrite, unsafeWrite } = announcing(outlet)
  let waits = true
  let forgiven = 0

  // Without stderr nothing can be reported, and the program's work may still be worth finishing.
  const check = Effect.suspend(() =>
    failure() === undefined || name === "stderr" ? Effect.void : Effect.die(failure())
  )
  // A finalizer that prints to a closed terminal or pipe must not fail there, or it would skip its cleanup.
  const checkUnlessFinalizing = Effect.flatMap(Effect.isInterruptible, (is) =>
    is || ++forgiven > mostForgiven ? check : Effect.void
  )
  const caughtUp = Effect.suspend(() => Effect.andThen(waits ? flushed : letSignalsIn(), checkUnlessFinalizing))

  return {
    get isTerminal() {
      return stream().isTTY === true
    },
    get size() {
      const { isTTY, columns, rows } = stream()
      return isTTY ? { columns: columns || 80, rows: rows || 24 } : undefined
    },
    onWrite,
    onResize: (listener) => {
      stream().on("resize", listener)
      return () => stream().off("resize", listener)
    },
    unsafeWrite,
    write: (data) =>
      Effect.suspend(() => {
        unsafeWrite(data)
        return isBehind() ? caughtUp : letSignalsIn()
      }),
    flushed,
    drained: Effect.andThen(flushed, check),
    stopWaiting: () => {
      waits = false
    },
    makeBlocking,
    release
  }
}
