/**
 * Lets the event loop turn now and then. Otherwise a program that always has data to read or write would get no signal.
 */
import * as Effect from "#seam/Effect"

/** Milliseconds that reading and writing may go on for in one turn. */
const longestTurn = 100

let turnStart: number | undefined

const endTurn = (): void => {
  turnStart = undefined
}

const nextTurn = Effect.callback<void>((resume) => {
  setImmediate(resume, Effect.void)
})

export const letSignalsIn = (): Effect.Effect<void> => {
  const now = Date.now()
  if (turnStart !== undefined) return Math.abs(now - turnStart) > longestTurn ? nextTurn : Effect.void
  turnStart = now
  setImmediate(endTurn)
  return Effect.void
}
