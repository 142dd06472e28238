/** Draws the frame around a prompt, and the lines that stay once it is answered. */

import type { Look } from "../output/look.js"
import type { Answered } from "../prompt/formState.js"
import { escapeControls } from "../text/escape.js"
import { type Paint, plain } from "../text/theme.js"
import { truncate, width, wrap } from "../text/width.js"
import { type Word, words } from "../text/wrap.js"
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

export const activeLines = ({ message, body, hints, notice }: Frame, room: Room, look: Look): Array<string> => {
  const accent = notice?.isComplaint ? look.warning : look.promptMark
  const bar = accent(look.marks.bar)
  const head = marked(
    accent(notice?.isComplaint ? look.marks.complaint : look.marks.active),
    bar,
    prose(message, plain),
    room
  )
  const hintWords = hints.map(
    (hint, index): Word => [escapeControls(index < hints.length - 1 ? `${hint} ${look.marks.dot}` : hint), look.muted]
  )
  const foot = marked(
    accent(look.marks.bottom),
    " ",
    notice ? prose(notice.text, notice.isComplaint ? look.warning : plain) : hintWords,
    room
  )
  const inner = body({ columns: room.columns - gutter, rows: Math.max(1, room.rows - head.length - foot.length) })
  return [...head, ...inner.map((line) => `${bar}  ${line}`), ...foot]
}

export const answeredLines = ({ message, shown }: Omit<Answered, "state">, room: Room, look: Look): Array<string> => {
  const answer = truncate(escapeControls(shown), summaryLines * (room.columns - gutter), look.marks.cut)
  const fits = width(answer) <= room.columns - gutter
  const content: Array<Word> =
    answer === ""
      ? []
      : [[look.marks.dot, look.muted], ...(fits ? [[answer, look.selected] as const] : words(answer, look.selected))]
  return marked(look.success(look.marks.done), look.muted(look.marks.bar), [...prose(message, plain), ...content], room)
}

/** A form passes no message, since its own is at its top. */
export const cancelledLines = (message: string, room: Room, look: Look): Array<string> =>
  marked(
    look.error(look.marks.failed),
    " ",
    [...prose(message, plain), ...prose(message === "" ? "cancelled" : `${look.marks.dot} cancelled`, look.muted)],
    room
  )

/** A form's title and the answers so far. */
export const formLines = (
  message: string,
  answered: ReadonlyArray<Answered>,
  room: Room,
  look: Look
): Array<string> => [
  ...marked(look.muted(look.marks.top), look.muted(look.marks.bar), prose(message, look.heading), room),
  look.muted(look.marks.bar),
  ...answered.flatMap((answer) => [...answeredLines(answer, room, look), look.muted(look.marks.bar)])
]
