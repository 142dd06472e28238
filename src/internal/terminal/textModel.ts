/** The text and password prompts. */
import type { TextQuestion } from "../prompt/service.js"
import { escapeControls } from "../text/escape.js"
import { graphemes, truncate, width } from "../text/width.js"
import type { Room } from "./area.js"
import { caret } from "./drawing.js"
import { edit, type Line, lineOf, textOf } from "./line.js"
import type { Model } from "./model.js"

/** The rows of a line around its cursor. */
const rowsOf = ({ before, after }: Line, { columns, rows }: Room): Array<string> => {
  const cells = graphemes(escapeControls(before))
  const cursor = cells.length
  const lines = [""]
  let used = 0
  let cursorRow = 0
  for (const [index, cell] of cells.concat(graphemes(escapeControls(after) || " ")).entries()) {
    const size = width(cell)
    if (used + size > columns) {
      lines.push("")
      used = 0
    }
    if (index === cursor) cursorRow = lines.length - 1
    lines[lines.length - 1] += index === cursor ? caret + cell : cell
    used += size
  }
  const first = Math.max(0, Math.min(cursorRow - Math.floor(rows / 2), lines.length - rows))
  return lines.slice(first, first + rows)
}

export const textModel = ({
  default: byDefault,
  initial = "",
  placeholder,
  secret,
  keys
}: TextQuestion<unknown>): Model<Line, string> => ({
  initial: lineOf(initial),
  press: (line, key) => {
    const isEmpty = textOf(line) === ""
    if (key.name === "enter") return { state: isEmpty ? lineOf(byDefault ?? "") : line, submit: true }
    // Tab takes the default, to edit it.
    return { state: key.name === "tab" && isEmpty ? lineOf(byDefault ?? "") : edit(line, key) }
  },
  body: (line, room, look) => {
    const dots = (text: string): string => look.marks.secret.repeat(graphemes(text).length)
    if (textOf(line) !== "") return rowsOf(secret ? { before: dots(line.before), after: dots(line.after) } : line, room)
    return [caret + look.muted(truncate(escapeControls(byDefault || placeholder || ""), room.columns, look.marks.cut))]
  },
  hints: () => {
    if (!byDefault) return []
    return keys.some(({ key }) => key === "tab")
      ? ["enter accept the default"]
      : ["enter accept the default", "tab edit it"]
  },
  current: (line) => [textOf(line)],
  withText: (_, text) => lineOf(text),
  isBlank: (line) => textOf(line) === "",
  // A fixed number of dots keeps a secret's length off the screen's history.
  summary: (line, look) => (secret ? look.marks.secret.repeat(8) : textOf(line))
})
