/** Shows a task for as long as a scope lasts. Loaded with the first spinner or bar. */

import type { Exit } from "effect/Exit"
import * as Cause from "#seam/Cause"
import * as Clock from "#seam/Clock"
import * as Effect from "#seam/Effect"
import * as Scope from "#seam/Scope"
import { Host } from "../io/host.js"
import { Env, Stdio } from "../io/services.js"
import { CurrentFormat } from "../output/format.js"
import { lookOf } from "../output/look.js"
import { framePause } from "../terminal/area.js"
import { type Board, pin } from "./board.js"
import { CurrentDisplay, CurrentTracker, IsQuiet, type Tracker } from "./current.js"
import { eventLines } from "./events.js"
import { inLines } from "./lines.js"
import { type Display, type Ending, end, nearestRunning, type Task } from "./task.js"
import { plainLine } from "./view.js"

const endingOf = (exit: Exit<unknown, unknown>): Ending => {
  if (exit._tag === "Success") return "done"
  return Cause.hasInterruptsOnly(exit.cause) ? "cancelled" : "failed"
}

const unseen: Display = {
  start: Effect.void,
  counted: () => {},
  statusChanged: () => Effect.void,
  finish: () => Effect.void
}

const onTerminal = (task: Task, now: () => number): Effect.Effect<Display, never, Stdio | Env> =>
  Effect.map(Effect.all([Stdio, Host, lookOf("stderr")]), ([io, host, look]) => {
    let board: Board | undefined
    const tick = Effect.sync(() => board?.tick())
    return {
      start: Effect.sync(() => {
        board = pin(task, io, host, look, now)
      }),
      meanwhile: Effect.forever(Effect.delay(tick, framePause + 1)),
      // Work that never waits gives the timer no turn, so counting draws too.
      counted: () => board?.tick(),
      statusChanged: () => Effect.sync(() => board?.changed()),
      finish: () => Effect.sync(() => board?.finish(task, look))
    }
  })

const displayOf = (task: Task, now: () => number): Effect.Effect<Display, never, Stdio | Env> =>
  Effect.gen(function* () {
    if (yield* IsQuiet) return unseen
    const elsewhere = yield* CurrentDisplay
    if (elsewhere !== undefined) return elsewhere(task)
    const { stderr } = yield* Stdio
    if ((yield* CurrentFormat) === "json") return inLines(task, stderr, eventLines(task, stderr, now))
    const env = yield* Env
    const canRedraw = stderr.isTerminal && env.get("TERM") !== "dumb" && !env.get("CI")
    return canRedraw ? yield* onTerminal(task, now) : inLines(task, stderr, (event) => plainLine(task, event))
  })

/** Starts a task below the current one. `count` is undefined for a spinner. */
export const track = (
  message: string,
  count: 0 | undefined,
  total: number | undefined
): Effect.Effect<Tracker, never, Stdio | Env | Scope.Scope> =>
  Effect.gen(function* () {
    const scope = yield* Effect.scope
    const now = yield* Clock.reader
    const parent = nearestRunning((yield* CurrentTracker)?.task)
    const started = now()
    const task: Task = { message, parent, total, count, status: "", ending: undefined, elapsed: () => now() - started }
    const display = yield* displayOf(task, now)
    yield* Effect.acquireRelease(display.start, (_, exit) =>
      Effect.suspend(() => {
        const ending = endingOf(exit)
        end(task, ending)
        return display.finish(ending)
      })
    )
    if (display.meanwhile !== undefined) yield* Effect.forkScoped(Effect.interruptible(display.meanwhile))
    return {
      task,
      advance: (steps) => {
        task.count = (task.count ?? 0) + steps
        display.counted()
      },
      setStatus: (text) => {
        if (task.ending !== undefined) return Effect.void
        task.status = text
        return display.statusChanged(scope)
      }
    }
  })

/** Shows a task while `work` runs. The task has a scope of its own, so what `work` acquires stays open after it. */
export const whileTracked = <A, E, R>(
  message: string,
  total: number | undefined,
  work: (advance: (steps: number) => void) => Effect.Effect<A, E, R>
): Effect.Effect<A, E, R | Stdio | Env> =>
  Effect.scopedWith((scope) =>
    Effect.flatMap(Scope.provide(track(message, total === undefined ? undefined : 0, total), scope), (tracker) =>
      Effect.provideService(work(tracker.advance), CurrentTracker, tracker)
    )
  )
