/** Lets one prompt or child use the keyboard at a time. */

import * as Context from "#seam/Context"
import * as Effect from "#seam/Effect"
import * as Semaphore from "#seam/Semaphore"
import { shared } from "../seam/copies.js"
import { Stdio, type Writer } from "./services.js"

/** The queue for prompts that are asked during another's turn, as in a form or by a bound key. */
const Inner = Context.Reference("effect-halyard/Turn", {
  defaultValue: (): Semaphore.Semaphore | undefined => undefined
})

/** Asks a prompt that is waiting for an author's effect to stop reading keys. */
export const Interjection = Context.Reference("effect-halyard/Interjection", {
  defaultValue: (): Effect.Effect<void> => Effect.void
})

const queues = shared("queues", () => new WeakMap<Writer, Semaphore.Semaphore>())

const queueOf = (terminal: Writer): Semaphore.Semaphore => {
  const queue = queues.get(terminal) ?? Semaphore.makeUnsafe(1)
  queues.set(terminal, queue)
  return queue
}

export const inTurn = <A, E, R>(self: Effect.Effect<A, E, R>): Effect.Effect<A, E, R> =>
  Effect.gen(function* () {
    // A form of plain values needs no world.
    const io = yield* Effect.serviceOption(Stdio)
    if (io._tag === "None") return yield* self
    yield* yield* Interjection
    const queue = (yield* Inner) ?? queueOf(io.value.stderr)
    return yield* queue.withPermits(1)(
      self.pipe(Effect.provideService(Inner, Semaphore.makeUnsafe(1)), Effect.provideService(Interjection, Effect.void))
    )
  })
