/** A task as lines of JSON. */
import type { Writer } from "../io/services.js"
import { shared } from "../seam/copies.js"
import { escapedJson } from "../text/escape.js"
import type { Ending, Task } from "./task.js"

export type Event = "start" | "count" | "status" | Ending

const ids = shared("taskIds", () => new WeakMap<Task, number>())
const lastIds = shared("lastTaskIds", () => new WeakMap<Writer, number>())

/** Numbers the task among those of its stream, and gives the function that words its events. */
export const eventLines = (task: Task, stderr: Writer, now: () => number): ((event: Event) => string) => {
  const id = (lastIds.get(stderr) ?? 0) + 1
  lastIds.set(stderr, id)
  ids.set(task, id)
  return (event) => {
    const progress = {
      event,
      id,
      parent: task.parent && ids.get(task.parent),
      message: task.message,
      status: task.status || undefined,
      count: task.count,
      total: task.total,
      elapsed: Math.round(task.elapsed()),
      timestamp: new Date(now())
    }
    return `${escapedJson({ progress })}\n`
  }
}
