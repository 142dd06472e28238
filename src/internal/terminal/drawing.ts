/** What draws some lines and leaves the cursor in its place, and what erases them from there. */
import { cursorRight, cursorUp, eraseDown, releaseScreen, takeScreen, withoutStyles } from "../text/ansi.js"
import { chop, width } from "../text/width.js"

/** Stands in a line where the real cursor belongs. Users' text cannot hold it, since its controls are escaped. */
export const caret = "\0"

export interface Drawing {
  readonly text: string
  /** The lines above the cursor, and the start of its own. */
  readonly above: ReadonlyArray<string>
  readonly before: string | undefined
}

export const drawingOf = (marked: ReadonlyArray<string>): Drawing => {
  const lines = marked.map((line) => line.replace(caret, ""))
  const row = marked.findLastIndex((line) => line.includes(caret))
  const text = `${lines.join("\r\n")}\r`
  const before = marked[row]?.split(caret)[0]
  if (before === undefined) return { text, above: lines.slice(0, -1), before }
  const toCaret = cursorUp(lines.length - 1 - row) + cursorRight(width(before))
  return { text: text + toCaret + releaseScreen, above: lines.slice(0, row), before }
}

export const erasureOf = (drawing: Drawing | undefined, columns: number): string => {
  const rowsOf = (line: string): number => (width(line) <= columns ? 1 : chop(withoutStyles(line), columns).length)
  const above = drawing?.above.reduce((rows, line) => rows + rowsOf(line), 0) ?? 0
  return drawing?.before === undefined
    ? cursorUp(above) + eraseDown
    : takeScreen + cursorUp(above + rowsOf(`${drawing.before} `) - 1) + eraseDown
}
