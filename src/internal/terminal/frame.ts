/** Draws the frame around a prompt, and the lines that stay once it is answered. */
import type { Answered } from "../prompt/formState.js"
import { escapeControls } from "../text/escape.js"
import { type Paint, plain, type Theme } from "../text/theme.js"
import { truncate, type Word, width, words, wrap } from "../text/width.js"
import type { Room } from "./area.js"

/** A mark and two spaces stand before every line. */
const gutter = 3
/** An answer that would take more lines than this is cut where it stays on the screen. */
const summaryLines = 3

const marked = (first: string, others: string, content: ReadonlyArray<Word>, { columns }: Room): Array<string> => {
  const lines = wrap(content, columns - gutter)
  return lines.length === 0 ? [first] : lines.map((line, index) => `${index === 0 ? first : others}  ${line}`)
}

const prose = (text: string, paint: Paint): Array<Word> => words(escapeControls(text), paint)

export interface Frame {
  readonly message: string
  readonly body: (room: Room) => ReadonlyArray<string>
  readonly hints: ReadonlyArray<string>
  /** A complaint or a note, in place of the hints. */
  readonly notice: { readonly text: string; readonly isComplaint: boolean } | undefined
}

export const activeLines = ({ message, body, hints, notice }: Frame, room: Room, theme: Theme): Array<string> => {
  const accent = notice?.isComplaint ? theme.warning : theme.promptMark
  const bar = accent("│")
  const head = marked(accent(notice?.isComplaint ? "▲" : "◆"), bar, prose(message, plain), room)
  const hintWords = hints.map(
    (hint, index): Word => [escapeControls(index < hints.length - 1 ? `${hint} ·` : hint), theme.muted]
  )
  const foot = marked(
    accent("└"),
    " ",
    notice ? prose(notice.text, notice.isComplaint ? theme.warning : plain) : hintWords,
    room
  )
  const inner = body({ columns: room.columns - gutter, rows: Math.max(1, room.rows - head.length - foot.length) })
  return [...head, ...inner.map((line) => `${bar}  ${line}`), ...foot]
}

export const answeredLines = ({ message, shown }: Omit<Answered, "state">, room: Room, theme: Theme): Array<string> => {
  const answer = truncate(escapeControls(shown), summaryLines * (room.columns - gutter))
  const fits = width(answer) <= room.columns - gutter
  const content: Array<Word> =
    answer === ""
      ? []
      : [["·", theme.muted], ...(fits ? [[answer, theme.selected] as const] : words(answer, theme.selected))]
  return marked(theme.success("◇"), theme.muted("│"), [...prose(message, plain), ...content], room)
}

export const cancelledLines = (message: string, room: Room, theme: Theme): Array<string> =>
  marked(theme.error("■"), " ", [...prose(message, plain), ...prose("· cancelled", theme.muted)], room)

/** A form's title and the answers so far. */
export const formLines = (
  message: string,
  answered: ReadonlyArray<Answered>,
  room: Room,
  theme: Theme
): Array<string> => [
  ...marked(theme.muted("┌"), theme.muted("│"), prose(message, theme.heading), room),
  theme.muted("│"),
  ...answered.flatMap((answer) => [...answeredLines(answer, room, theme), theme.muted("│")])
]
