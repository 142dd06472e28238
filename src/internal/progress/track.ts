/** Shows a task for as long as a scope lasts. Loaded with the first spinner or bar. */

import type { Exit } from "effect/Exit"
import * as Cause from "#seam/Cause"
import * as Clock from "#seam/Clock"
import * as Effect from "#seam/Effect"
import * as Scope from "#seam/Scope"
import { Host } from "../io/host.js"
import { Env, Stdio } from "../io/services.js"
import { lookOf } from "../output/look.js"
import { framePause, show } from "../terminal/area.js"
import { type Ending, finalLine, liveLine, plainLine, type Status } from "./view.js"

const endingOf = (exit: Exit<unknown, unknown>): Ending =>
  exit._tag === "Success" ? "done" : Cause.hasInterruptsOnly(exit.cause) ? "cancelled" : "failed"

/** Gives the function that counts work as done. `count` is undefined for a spinner. */
export const track = (
  message: string,
  count: 0 | undefined,
  total: number | undefined
): Effect.Effect<(steps: number) => void, never, Stdio | Env | Scope.Scope> =>
  Effect.gen(function* () {
    const [io, env, look, now, host] = yield* Effect.all([Stdio, Env, lookOf("stderr"), Clock.reader, Host])
    const started = now()
    let done = 0
    const status = (): Status => ({
      message,
      total,
      count: count === undefined ? undefined : done,
      elapsed: now() - started
    })

    if (!io.stderr.isTerminal || env.get("TERM") === "dumb") {
      yield* Effect.acquireRelease(io.stderr.write(plainLine(status())), (_, exit) =>
        io.stderr.write(plainLine(status(), endingOf(exit)))
      )
      const quarter = (): number => (total ? Math.floor((4 * done) / total) : 0)
      return (steps) => {
        const before = quarter()
        done += steps
        if (quarter() > before && quarter() < 4) io.stderr.unsafeWrite(plainLine(status()))
      }
    }

    let frame = 0
    const handle = yield* Effect.acquireRelease(
      Effect.sync(() => show(io, host, "progress", ({ columns }) => [liveLine(status(), frame, columns, look)])),
      (shown, exit) => Effect.sync(() => shown.close(() => [finalLine(status(), endingOf(exit), look)]))
    )
    let drawn = started
    const tick = (): void => {
      drawn = now()
      frame++
      handle.redraw()
    }
    const tickIfDue = (): void => {
      if (now() - drawn >= framePause) tick()
    }
    yield* Effect.forkScoped(Effect.interruptible(Effect.forever(Effect.delay(Effect.sync(tickIfDue), framePause + 1))))
    // Work that never waits gives the timer no turn, so counting draws too.
    return (steps) => {
      done += steps
      tickIfDue()
    }
  })

/** Shows a task while `work` runs. Its scope is its own, so what `work` acquires outlives it. */
export const whileTracked = <A, E, R>(
  message: string,
  total: number | undefined,
  work: (advance: (steps: number) => void) => Effect.Effect<A, E, R>
): Effect.Effect<A, E, R | Stdio | Env> =>
  Effect.scopedWith((scope) =>
    Effect.flatMap(Scope.provide(track(message, total === undefined ? undefined : 0, total), scope), work)
  )
