/** What a fiber knows about progress: the task that it runs in, and whether to show any. */
import * as Context from "#seam/Context"
import type * as Effect from "#seam/Effect"
import type { Display, Task } from "./task.js"

/** The way to report on a running task. */
export interface Tracker {
  readonly task: Task
  /** Counts work as done. */
  readonly advance: (steps: number) => void
  readonly setStatus: (text: string) => Effect.Effect<void>
}

export const CurrentTracker = Context.Reference("effect-halyard/Tracker", {
  defaultValue: (): Tracker | undefined => undefined
})

/** Shows tasks in place of stderr. */
export const CurrentDisplay = Context.Reference("effect-halyard/Display", {
  defaultValue: (): ((task: Task) => Display) | undefined => undefined
})

export const IsQuiet = Context.Reference("effect-halyard/Quiet", { defaultValue: (): boolean => false })
