/** Finds the known word that a mistyped one probably meant. */

/** Edits between two words, where swapping two neighbours counts as one. */
const distance = (a: string, b: string): number => {
  let older: Array<number> = []
  let above = Array.from({ length: b.length + 1 }, (_, index) => index)
  for (let i = 1; i <= a.length; i++) {
    const row = [i]
    for (let j = 1; j <= b.length; j++) {
      const swapped = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1]
      row[j] = Math.min(
        (above[j] ?? 0) + 1,
        (row[j - 1] ?? 0) + 1,
        (above[j - 1] ?? 0) + (a[i - 1] === b[j - 1] ? 0 : 1),
        swapped ? (older[j - 2] ?? 0) + 1 : Number.POSITIVE_INFINITY
      )
    }
    older = above
    above = row
  }
  return above[b.length] ?? 0
}

/** The nearest candidate within a typo or two. */
export const nearest = (word: string, candidates: Iterable<string>): string | undefined => {
  const typed = word.toLowerCase()
  let best: string | undefined
  let bound = typed.length < 3 ? 1 : typed.length < 6 ? 2 : 3
  for (const candidate of candidates) {
    if (Math.abs(candidate.length - typed.length) >= bound) continue
    const edits = distance(typed, candidate.toLowerCase())
    if (edits < bound) {
      best = candidate
      bound = edits
    }
  }
  return best
}

/** For the command line, where a word may also be an abbreviation. */
export const suggest = (word: string, candidates: ReadonlyArray<string>): string | undefined =>
  nearest(word, candidates) ?? (word.length > 1 ? candidates.find((name) => name.startsWith(word)) : undefined)
