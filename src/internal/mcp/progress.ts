/** Tells a client of a call's `Progress`. */
import * as Effect from "#seam/Effect"
import type { Display, Task } from "../progress/task.js"

export interface Notice {
  readonly progress: number
  readonly total?: number
  readonly message: string
}

/** Milliseconds between two notices of counting. The protocol asks both sides not to flood. */
const pause = 100

/** The protocol wants a number that only grows, so each task counts on from the one before, and mere news is a tiny step. */
export const displayFor = (notify: (notice: Notice) => void): ((task: Task) => Display) => {
  let last: number | undefined
  let toldAt = 0
  return (task) => {
    const base = Math.ceil(last ?? 0)
    const tell = (): void => {
      const counted = base + (task.count ?? 0)
      last = last === undefined || counted > last ? counted : Number((last + 0.001).toFixed(3))
      toldAt = Date.now()
      const total = task.total !== undefined && base + task.total >= last ? { total: base + task.total } : {}
      notify({ progress: last, ...total, message: [task.message, task.status].filter(Boolean).join(": ") })
    }
    return {
      start: Effect.sync(tell),
      counted: () => {
        if (task.count === task.total || Date.now() - toldAt >= pause) tell()
      },
      statusChanged: () => Effect.sync(tell),
      finish: () => Effect.sync(() => base + (task.count ?? 0) > (last ?? 0) && tell())
    }
  }
}
