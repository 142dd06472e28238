/** Measures, pads, cuts and wraps text by the columns that a terminal gives it. */
import stringWidth from "string-width"
import { withoutStyles } from "./ansi.js"

/** V8 copies the input for every grapheme that it finds, so a long text is taken this many characters at a time. */
const window = 256

/** ASCII, and letters with their accents built in. Each takes one column. */
export const isLatin = (text: string): boolean => /^[ -~\u00c0-\u024f]*$/.test(text)

/** Colour codes take no room, and `東` takes two columns. */
export const width = (text: string): number => {
  if (isLatin(text)) return text.length
  if (text.length <= window) return stringWidth(text)
  return graphemes(withoutStyles(text)).reduce((sum, part) => sum + (/^[ -~]$/.test(part) ? 1 : stringWidth(part)), 0)
}

export const pad = (text: string, columns: number): string => text + " ".repeat(Math.max(0, columns - width(text)))

const segmenter = new Intl.Segmenter()

/** What a reader sees as single characters. */
export const graphemes = (text: string): Array<string> => {
  if (/^[ -~]*$/.test(text)) return text.split("")
  const found: Array<string> = []
  let size = window
  for (let start = 0; start < text.length; ) {
    const end = start + size + ((text.codePointAt(start + size - 1) ?? 0) > 0xffff ? 1 : 0)
    const parts = Array.from(segmenter.segment(text.slice(start, end)), ({ segment }) => segment)
    if (end < text.length) parts.pop() // it may go on in the next window
    size = parts.length === 0 ? size * 2 : window
    for (const part of parts) {
      found.push(part)
      start += part.length
    }
  }
  return found
}

/** Cuts plain text into pieces that each fit. */
export const chop = (text: string, columns: number): Array<string> => {
  const pieces = [""]
  let used = 0
  for (const grapheme of graphemes(text)) {
    const size = width(grapheme)
    if (used + size > columns && used > 0) {
      pieces.push("")
      used = 0
    }
    pieces[pieces.length - 1] += grapheme
    used += size
  }
  return pieces
}

/** Shortens plain text to fit, with a mark of one column. */
export const truncate = (text: string, columns: number, mark: string): string =>
  width(text) <= columns ? text : `${chop(text, columns - 1)[0]}${mark}`

/** A word, and how to style it once it has its place. */
export type Word = readonly [text: string, paint: (text: string) => string]

export const words = (text: string, paint: Word[1]): Array<Word> =>
  text
    .split(" ")
    .filter((word) => word !== "")
    .map((word) => [word, paint])

/** Fills lines with words. A word that is wider than a line is cut. */
export const wrap = (content: ReadonlyArray<Word>, columns: number): Array<string> => {
  const lines: Array<Array<[string, Word[1]]>> = []
  let used = Number.POSITIVE_INFINITY
  for (const [text, paint] of content) {
    for (const piece of width(text) > columns ? chop(text, columns) : [text]) {
      const size = width(piece)
      const line = lines.at(-1)
      const run = line?.at(-1)
      if (line === undefined || run === undefined || used + 1 + size > columns) {
        lines.push([[piece, paint]])
        used = size
        continue
      }
      if (run[1] === paint) run[0] += ` ${piece}`
      else line.push([piece, paint])
      used += 1 + size
    }
  }
  return lines.map((line) => line.map(([text, paint]) => paint(text)).join(" "))
}
