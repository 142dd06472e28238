/** Lines up cells in columns, by display width. */
import { chop, isLatin, truncate, width } from "../text/width.js"

/** A wider cell sticks out, and does not pad every other row. */
const widestColumn = 200
const gap = 2
/** A column is not squeezed below this. */
const narrowestColumn = 6

type Rows = ReadonlyArray<ReadonlyArray<string>>

/** Measuring what is not Latin is slow, and each cell is measured twice, so a table remembers the answers. */
const measurer = (): typeof width => {
  const known = new Map<string, number>()
  return (cell) => {
    if (isLatin(cell)) return cell.length
    if (!known.has(cell)) known.set(cell, width(cell))
    return known.get(cell) as number
  }
}

const widthsOf = (rows: Rows, widest: number, measure = width): Array<number> => {
  const widths: Array<number> = []
  for (const row of rows) {
    for (let column = 0; column < row.length; column++) {
      const size = measure(row[column] as string)
      widths[column] = Math.max(widths[column] ?? 0, size > widest ? 0 : size)
    }
  }
  return widths
}

const lineOf = (
  row: ReadonlyArray<string>,
  widths: ReadonlyArray<number>,
  measure: typeof width,
  isRight?: ReadonlyArray<boolean>
): string => {
  let line = ""
  for (let column = 0; column < row.length; column++) {
    const cell = row[column] as string
    const fill = Math.max(0, (widths[column] ?? 0) - measure(cell))
    if (isRight?.[column]) line += `${" ".repeat(fill)}${cell}  `
    else line += column === row.length - 1 ? cell : cell + " ".repeat(fill + gap)
  }
  return line.trimEnd()
}

/** Every cell whole. No line ends in a space. */
export const align = (rows: Rows): Array<string> => {
  const measure = measurer()
  const widths = widthsOf(rows, widestColumn, measure)
  return rows.map((row) => lineOf(row, widths, measure))
}

/** Narrows the widest columns of text, all to the same width, until the table fits or they are at their narrowest. */
const squeezed = (widths: ReadonlyArray<number>, isNumeric: ReadonlyArray<boolean>, columns: number): Array<number> => {
  const capped = (most: number): Array<number> =>
    widths.map((size, column) => (isNumeric[column] ? size : Math.min(size, most)))
  let most = columns
  while (most > narrowestColumn && capped(most).reduce((sum, size) => sum + size + gap, -gap) > columns) most--
  return capped(most)
}

/** Breaks at spaces where it can, and keeps every character but those spaces. */
const wrapped = (cell: string, columns: number): Array<string> => {
  if (width(cell) <= columns) return [cell]
  const lines = [""]
  for (const word of cell.split(/(?<= )(?! )/)) {
    const joined = lines.at(-1) + word
    if (width(joined.trimEnd()) <= columns) lines[lines.length - 1] = joined
    else
      lines.push(
        ...chop(word.trimEnd(), columns).map((piece, index, all) =>
          index === all.length - 1 ? piece + word.slice(word.trimEnd().length) : piece
        )
      )
  }
  return lines.map((line) => line.trimEnd()).filter((line) => line !== "")
}

export interface Fitting {
  readonly columns: number
  readonly isNumeric: ReadonlyArray<boolean>
  readonly cutMark: string
  readonly paintHeader: (text: string) => string
}

/** For a terminal: plain cells wrap, numbers stand right, and the columns that still find no room give way to a mark. */
export const fit = (rows: Rows, { columns, isNumeric, cutMark, paintHeader }: Fitting): Array<string> => {
  const all = squeezed(widthsOf(rows, Number.POSITIVE_INFINITY), isNumeric, columns)
  const room = (count: number): number =>
    all.slice(0, count).reduce((sum, size) => sum + size + gap, count < all.length ? 1 : -gap)
  let count = all.length
  while (count > 1 && room(count) > columns) count--
  const widths = all.slice(0, count)
  return rows.flatMap((row, index) => {
    const cells = widths.map((size, column) => wrapped(row[column] ?? "", size))
    return Array.from({ length: Math.max(1, ...cells.map((lines) => lines.length)) }, (_, line) => {
      const parts = cells
        .map((lines) => truncate(lines[line] ?? "", columns, cutMark))
        .map((text) => (index === 0 ? paintHeader(text) : text))
      return lineOf(count < all.length && line === 0 ? [...parts, cutMark] : parts, widths, width, isNumeric)
    })
  })
}
