/** Fills lines with words. It measures through a `Ruler`, so that Latin text can do without Unicode's tables. */
import { withoutStyles } from "./ansi.js"

export interface Ruler {
  /** The columns that a text takes. Colour codes take none. */
  readonly width: (text: string) => number
  /** Cuts plain text into pieces that each fit. */
  readonly chop: (text: string, columns: number) => Array<string>
}

/** ASCII, and letters with their accents built in. Each takes one column. */
export const isLatin = (text: string): boolean => /^[ -~\u00c0-\u024f]*$/.test(text)

/** Right only for text that `isLatin`, apart from its colour codes. */
export const latinRuler: Ruler = {
  width: (text) => withoutStyles(text).length,
  chop: (text, columns) => {
    const size = Math.max(1, columns)
    return Array.from({ length: Math.ceil(text.length / size) }, (_, index) =>
      text.slice(index * size, (index + 1) * size)
    )
  }
}

/** A word, and how to style it once it has its place. */
export type Word = readonly [text: string, paint: (text: string) => string]

export const words = (text: string, paint: Word[1]): Array<Word> =>
  text
    .split(" ")
    .filter((word) => word !== "")
    .map((word) => [word, paint])

/** A word that is wider than a line is cut. */
export const wrapWith = ({ width, chop }: Ruler, content: ReadonlyArray<Word>, columns: number): Array<string> => {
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
