/** Lines up cells in columns, by display width. */
import { stylesOf, withoutStyles } from "../text/ansi.js"
import { chop, width } from "../text/width.js"
import { isLatin } from "../text/wrap.js"

/** A wider cell sticks out, and does not pad every other row. */
const widestColumn = 200
const gap = 2
/** A column is not squeezed below this. */
const narrowestColumn = 6
/** A word up to this long, such as a UUID or a commit, is likely to be copied. */
const longestId = 40
/** Such words stay whole only while that leaves the other columns this much. */
const narrowestBesideIds = 12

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

/** Raises `widths` to what these rows need. */
const widen = (widths: Array<number>, rows: Rows, widest: number, measure = width): void => {
  for (const row of rows) {
    for (let column = 0; column < row.length; column++) {
      const size = measure(row[column] as string)
      widths[column] = Math.max(widths[column] ?? 0, size > widest ? 0 : size)
    }
  }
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

/** Every cell whole. No line ends in a space. `widths` carries over from earlier rows of the same table. */
export const align = (rows: Rows, widths: Array<number> = []): Array<string> => {
  const measure = measurer()
  widen(widths, rows, widestColumn, measure)
  return rows.map((row) => lineOf(row, widths, measure))
}

const total = (widths: ReadonlyArray<number>): number => widths.reduce((sum, size) => sum + size + gap, -gap)

/** Narrows the widest columns that are not fixed, all to the same width, until the table fits or they are at `least`. */
const squeezed = (
  widths: ReadonlyArray<number>,
  isFixed: ReadonlyArray<boolean>,
  columns: number,
  least: number
): Array<number> => {
  const capped = (most: number): Array<number> =>
    widths.map((size, column) => (isFixed[column] ? size : Math.min(size, most)))
  let most = columns
  while (most > least && total(capped(most)) > columns) most--
  return capped(most)
}

const widthsFor = (
  rows: Rows,
  natural: ReadonlyArray<number>,
  { columns, isNumeric, staysWhole }: Fitting
): Array<number> => {
  const isFixed = natural.map((_, column) => isNumeric[column] === true || staysWhole[column] === true)
  const holdsIds = (size: number, column: number): boolean =>
    staysWhole[column] === undefined && size <= longestId && !rows.slice(1).some((row) => row[column]?.includes(" "))
  const withIds = natural.map((size, column) => isFixed[column] || holdsIds(size, column))
  const sparing = squeezed(natural, withIds, columns, narrowestBesideIds)
  return total(sparing) <= columns ? sparing : squeezed(natural, isFixed, columns, narrowestColumn)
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

/** As `wrapped`, for a cell that may be painted. The codes around it go around each of its lines. */
const wrappedInPaint = (cell: string, columns: number): Array<string> => {
  if (width(cell) <= columns) return [cell]
  const [before, others] = stylesOf(cell)
  const after = before && others
  return wrapped(withoutStyles(cell), columns).map((line) => before + line + after)
}

export interface Fitting {
  readonly columns: number
  readonly isNumeric: ReadonlyArray<boolean>
  /** What the author has said of each column, if anything. */
  readonly staysWhole: ReadonlyArray<boolean | undefined>
  readonly cutMark: string
}

/**
 * For a terminal: cells wrap, numbers stand right, and the columns that still find no room give way to a mark.
 * `natural` holds the widths of whole cells, and carries over from earlier rows of the same table.
 */
export const fit = (rows: Rows, fitting: Fitting, natural: Array<number>): Array<string> => {
  const { columns, isNumeric, cutMark } = fitting
  widen(natural, rows, Number.POSITIVE_INFINITY)
  const all = widthsFor(rows, natural, fitting)
  const room = (count: number): number => total(all.slice(0, count)) + (count < all.length ? gap + 1 : 0)
  let count = all.length
  while (count > 1 && room(count) > columns) count--
  const widths = all.slice(0, count)
  return rows.flatMap((row) => {
    const cells = widths.map((size, column) => wrappedInPaint(row[column] ?? "", size))
    return Array.from({ length: Math.max(1, ...cells.map((lines) => lines.length)) }, (_, line) => {
      const parts = cells.map((lines) => lines[line] ?? "")
      return lineOf(count < all.length && line === 0 ? [...parts, cutMark] : parts, widths, width, isNumeric)
    })
  })
}
