/** The state of one spinner or bar, however it is shown. */
import type * as Effect from "#seam/Effect"
import type { Scope } from "#seam/Scope"

export type Ending = "done" | "failed" | "cancelled"

export interface Task {
  readonly message: string
  /** The task that was running around this one when it started. */
  readonly parent: Task | undefined
  readonly total: number | undefined
  /** Milliseconds from the start until now, or until the end. */
  elapsed: () => number
  /** Undefined for a spinner, which counts nothing. */
  count: number | undefined
  /** The latest text of `Progress.status`, or the empty text. */
  status: string
  ending: Ending | undefined
}

/** One way to show a task. It is told of each change after the task has taken it. */
export interface Display {
  readonly start: Effect.Effect<void>
  /** Runs beside the task, until that ends. */
  readonly meanwhile?: Effect.Effect<void>
  readonly counted: () => void
  /** The scope is the task's own. */
  readonly statusChanged: (scope: Scope) => Effect.Effect<void>
  readonly finish: (ending: Ending) => Effect.Effect<void>
}

/** The task itself or the nearest one around it that has not ended. A forked fiber can outlive its task. */
export const nearestRunning = (task: Task | undefined): Task | undefined => {
  let nearest = task
  while (nearest?.ending !== undefined) nearest = nearest.parent
  return nearest
}

export const end = (task: Task, ending: Ending): void => {
  const elapsed = task.elapsed()
  task.elapsed = () => elapsed
  task.ending = ending
}
