/** What a task looks like: a spinner or a bar in a terminal, and plain lines elsewhere. */
import { escapeControls } from "../text/escape.js"
import type { Theme } from "../text/theme.js"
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

const frames = "⠋⠙⠹⠸⠼⠴⠦⠧⠇⠏"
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

export const liveLine = (status: Status, frame: number, columns: number, theme: Theme): string => {
  const { count = 0, total } = status
  const all = figures(status)
  // In a narrow window the later figures go first, then the message is cut.
  const notes = all
    .filter((_, index) => index === 0 || width(all.slice(0, index + 1).join(" · ")) + 14 <= columns)
    .join(" · ")
  const message = truncate(escapeControls(status.message), Math.max(2, columns - 5 - width(notes)))
  const size = Math.min(widestBar, columns - 7 - width(message) - width(notes))
  const filled = Math.round(size * Math.min(1, total ? count / total : 1))
  const bar =
    total === undefined || size < narrowestBar
      ? ""
      : `  ${theme.progress("█".repeat(filled))}${theme.muted("░".repeat(size - filled))}`
  const tail = notes === "" || 5 + width(message) + width(notes) > columns ? "" : `  ${theme.muted(notes)}`
  return `${theme.progress(frames[frame % frames.length] ?? "")}  ${message}${bar}${tail}`
}

const outcome = (status: Status, ending: Ending): string =>
  [ending, counted(status), status.elapsed >= 1000 ? time(status.elapsed) : undefined].filter(Boolean).join(" · ")

export const finalLine = (status: Status, ending: Ending, theme: Theme): string =>
  `${ending === "done" ? theme.success("◇") : theme.error("■")}  ${escapeControls(status.message)} ${theme.muted(`· ${outcome(status, ending)}`)}`

export const plainLine = (status: Status, ending?: Ending): string => {
  const note = ending === undefined ? figures(status).join(" · ") : outcome(status, ending)
  return `${escapeControls(status.message)}${ending === undefined && !status.count ? "..." : `: ${note.replaceAll(" · ", ", ")}`}\n`
}
