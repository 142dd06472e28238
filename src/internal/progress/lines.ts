/** Reports a task in a few lines, plain or JSON, where nothing is redrawn. */
import * as Effect from "#seam/Effect"
import * as Scope from "#seam/Scope"
import type { Writer } from "../io/services.js"
import type { Event } from "./events.js"
import type { Display, Task } from "./task.js"

/** Milliseconds between two lines that tell a task's status. */
const statusPause = 5000

const quarterOf = ({ count = 0, total }: Task): number => (total ? Math.floor((4 * count) / total) : 0)

export const inLines = (task: Task, stderr: Writer, lineOf: (event: Event) => string): Display => {
  let quarter = 0
  let toldStatus = ""
  let isPausing = false

  const hasNews = (): boolean => task.status !== "" && task.status !== toldStatus
  const tellStatus = Effect.suspend(() => {
    toldStatus = task.status
    return stderr.write(lineOf("status"))
  })
  /** After each pause, tells the latest status. It stops once a pause has brought none. */
  const pause = Effect.gen(function* () {
    for (;;) {
      yield* Effect.sleep(statusPause)
      if (!hasNews()) break
      yield* tellStatus
    }
    isPausing = false
  })

  return {
    start: Effect.suspend(() => stderr.write(lineOf("start"))),
    counted: () => {
      const before = quarter
      quarter = quarterOf(task)
      if (quarter > before && quarter < 4) stderr.unsafeWrite(lineOf("count"))
    },
    statusChanged: (scope) => {
      if (isPausing || !hasNews()) return Effect.void
      isPausing = true
      const pausing = Scope.provide(Effect.forkScoped(Effect.interruptible(pause)), scope)
      return Effect.andThen(pausing, tellStatus)
    },
    finish: (ending) => {
      // The last status says where a task failed.
      const before = ending === "failed" && hasNews() ? lineOf("status") : ""
      return stderr.write(before + lineOf(ending))
    }
  }
}
