/** Measures, cuts and wraps text by the columns that a terminal gives it. */
import stringWidth from "string-width"
import { withoutStyles } from "./ansi.js"
import { isLatin, type Ruler, type Word, wrapWith } from "./wrap.js"

/** V8 copies the input for every grapheme that it finds, so a long text is taken this many characters at a time. */
const window = 256

/** Colour codes take no room, and `東` takes two columns. */
export const width = (text: string): number => {
  if (isLatin(text)) return text.length
  if (text.length <= window) return stringWidth(text)
  return graphemes(withoutStyles(text)).reduce((sum, part) => sum + (/^[ -~]$/.test(part) ? 1 : stringWidth(part)), 0)
}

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

export const ruler: Ruler = { width, chop }

export const wrap = (content: ReadonlyArray<Word>, columns: number): Array<string> => wrapWith(ruler, content, columns)
