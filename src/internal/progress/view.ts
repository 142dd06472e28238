/** What a task looks like: a spinner or a bar in a terminal, and plain lines elsewhere. */

import type { Look } from "../output/look.js"
import { escapeControls } from "../text/escape.js"
import { truncate, width } from "../text/width.js"
import type { Event } from "./events.js"
import type { Ending, Task } from "./task.js"

const narrowestBar = 6
const widestBar = 30

const time = (millis: number): string => {
  const seconds = Math.round(millis / 1000)
  if (seconds < 60) return `${seconds}s`
  const minutes = Math.floor(seconds / 60)
  return minutes < 60 ? `${minutes}m${seconds % 60}s` : `${Math.floor(minutes / 60)}h${minutes % 60}m`
}

/** A time of less than a second is not shown. */
const roughTime = (millis: number): string | undefined => (millis >= 1000 ? time(millis) : undefined)

const counted = ({ count, total }: Task): string | undefined => {
  if (count === undefined) return undefined
  return total === undefined ? String(count) : `${count}/${total}`
}

/** The count, the rate and the time left, the most telling first. */
const figures = (task: Task): Array<string> => {
  const { count = 0, total } = task
  const elapsed = task.elapsed()
  const rate = count > 0 && elapsed > 0 ? (count * 1000) / elapsed : undefined
  return [
    counted(task) ?? roughTime(elapsed),
    rate === undefined ? undefined : `${rate.toFixed(rate < 100 ? 1 : 0)}/s`,
    rate === undefined || total === undefined ? undefined : `${time((Math.max(0, total - count) / rate) * 1000)} left`
  ].filter((figure) => figure !== undefined)
}

const statusNote = ({ status }: Task, columns: number, look: Look): string =>
  status === "" || columns < 2 ? "" : `  ${look.muted(truncate(escapeControls(status), columns, look.marks.cut))}`

export const liveLine = (task: Task, frame: number, columns: number, look: Look): string => {
  const { count = 0, total } = task
  const all = figures(task)
  const { frames, dot, cut } = look.marks
  // In a narrow window the later figures go first, then the message is cut.
  const notes = all
    .filter((_, index) => index === 0 || width(all.slice(0, index + 1).join(" - ")) + 14 <= columns)
    .join(` ${dot} `)
  const message = truncate(escapeControls(task.message), Math.max(2, columns - 5 - width(notes)), cut)
  const spare = columns - 7 - width(message) - width(notes)
  // The bar is shorter beside a status, but does not change its size with each text.
  const size = Math.min(widestBar, task.status === "" ? spare : Math.floor(spare / 3))
  const filled = Math.round(size * Math.min(1, total ? count / total : 1))
  const bar =
    total === undefined || size < narrowestBar
      ? ""
      : `  ${look.progress(look.marks.filled.repeat(filled))}${look.muted(look.marks.unfilled.repeat(size - filled))}`
  const tail = notes === "" || 5 + width(message) + width(notes) > columns ? "" : `  ${look.muted(notes)}`
  const status = statusNote(task, spare - (bar === "" ? 0 : size + 2), look)
  return `${look.progress(frames[frame % frames.length] ?? "")}  ${message}${bar}${tail}${status}`
}

const exactTime = (millis: number): string => {
  if (millis < 1000) return `${Math.floor(millis)}ms`
  return millis < 10_000 ? `${(millis / 1000).toFixed(1)}s` : time(millis)
}

/** Where a task stands: outside any tree, at the top of one, or below another task. */
type Place = "alone" | "top" | "child"

/** A failure cancels the tasks beside it, and must stand out from them. */
const markOf = (ending: Ending, place: Place, { marks, success, muted, error }: Look): string => {
  if (ending === "done") return success(marks.done)
  return ending === "cancelled" && place === "child" ? muted(marks.cancelled) : error(marks.failed)
}

export const endedLine = (task: Task, ending: Ending, place: Place, columns: number, look: Look): string => {
  const { dot, cut } = look.marks
  const took = place === "alone" ? roughTime(task.elapsed()) : exactTime(task.elapsed())
  const lastStatus = ending === "failed" ? escapeControls(task.status) : ""
  const notes = [ending, counted(task), took, lastStatus].flatMap((note) => (note ? [`${dot} ${note}`] : [])).join(" ")
  const message = truncate(escapeControls(task.message), columns - 3, cut)
  const left = columns - 4 - width(message)
  return `${markOf(ending, place, look)}  ${message}${left < 4 ? "" : ` ${look.muted(truncate(notes, left, cut))}`}`
}

export const plainLine = (task: Task, event: Event): string => {
  const message = escapeControls(task.message)
  if (event === "start") return `${message}...\n`
  if (event === "status") return `${message}: ${escapeControls(task.status)}\n`
  const notes = event === "count" ? figures(task) : [event, counted(task), roughTime(task.elapsed())]
  return `${message}: ${notes.filter(Boolean).join(", ")}\n`
}
