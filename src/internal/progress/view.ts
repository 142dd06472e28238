/** What a task looks like: a spinner or a bar in a terminal, and plain lines elsewhere. */

import type { Look } from "../output/look.js"
import { escapeControls } from "../text/escape.js"
import { truncate, width } from "../text/width.js"

export interface Status {
  readonly message: string
  /** Milliseconds since the start. */
  readonly elapsed: number
  /** Undefined for a spinner, which counts nothing. */
  readonly count: number | undefined
  readonly total: number | undefined
}

export type Ending = "done" | "failed" | "cancelled"

const [narrowestBar, widestBar] = [6, 30]

const time = (millis: number): string => {
  const seconds = Math.round(millis / 1000)
  if (seconds < 60) return `${seconds}s`
  const minutes = Math.floor(seconds / 60)
  return minutes < 60 ? `${minutes}m${seconds % 60}s` : `${Math.floor(minutes / 60)}h${minutes % 60}m`
}

const counted = ({ count, total }: Status): string | undefined =>
  count === undefined ? undefined : total === undefined ? String(count) : `${count}/${total}`

/** The count, the rate and the time left, the most telling first. */
const figures = (status: Status): Array<string> => {
  const { count = 0, total, elapsed } = status
  const rate = count > 0 && elapsed > 0 ? (count * 1000) / elapsed : undefined
  return [
    counted(status) ?? (elapsed >= 1000 ? time(elapsed) : undefined),
    rate === undefined ? undefined : `${rate.toFixed(rate < 100 ? 1 : 0)}/s`,
    rate === undefined || total === undefined ? undefined : `${time((Math.max(0, total - count) / rate) * 1000)} left`
  ].filter((figure) => figure !== undefined)
}

export const liveLine = (status: Status, frame: number, columns: number, look: Look): string => {
  const { count = 0, total } = status
  const all = figures(status)
  const { frames, dot, cut } = look.marks
  // In a narrow window the later figures go first, then the message is cut.
  const notes = all
    .filter((_, index) => index === 0 || width(all.slice(0, index + 1).join(" - ")) + 14 <= columns)
    .join(` ${dot} `)
  const message = truncate(escapeControls(status.message), Math.max(2, columns - 5 - width(notes)), cut)
  const size = Math.min(widestBar, columns - 7 - width(message) - width(notes))
  const filled = Math.round(size * Math.min(1, total ? count / total : 1))
  const bar =
    total === undefined || size < narrowestBar
      ? ""
      : `  ${look.progress(look.marks.filled.repeat(filled))}${look.muted(look.marks.unfilled.repeat(size - filled))}`
  const tail = notes === "" || 5 + width(message) + width(notes) > columns ? "" : `  ${look.muted(notes)}`
  return `${look.progress(frames[frame % frames.length] ?? "")}  ${message}${bar}${tail}`
}

const outcome = (status: Status, ending: Ending, separator: string): string =>
  [ending, counted(status), status.elapsed >= 1000 ? time(status.elapsed) : undefined].filter(Boolean).join(separator)

export const finalLine = (status: Status, ending: Ending, look: Look): string =>
  `${ending === "done" ? look.success(look.marks.done) : look.error(look.marks.failed)}  ${escapeControls(status.message)} ${look.muted(`${look.marks.dot} ${outcome(status, ending, ` ${look.marks.dot} `)}`)}`

export const plainLine = (status: Status, ending?: Ending): string => {
  const note = ending === undefined ? figures(status).join(", ") : outcome(status, ending, ", ")
  return `${escapeControls(status.message)}${ending === undefined && !status.count ? "..." : `: ${note}`}\n`
}
