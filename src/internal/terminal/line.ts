/** Edits one line of text by graphemes. */
import { graphemes } from "../text/width.js"
import type { Key } from "./keys.js"

/** The text on each side of the cursor. */
export interface Line {
  readonly before: string
  readonly after: string
}

export const lineOf = (text: string): Line => ({ before: text, after: "" })

export const textOf = ({ before, after }: Line): string => before + after

const previous = ({ before }: Line): number => graphemes(before).at(-1)?.length ?? 0
const following = ({ after }: Line): number => graphemes(after)[0]?.length ?? 0
const previousWord = ({ before }: Line): number => before.length - before.trimEnd().lastIndexOf(" ") - 1
const followingWord = ({ after }: Line): number => /^\s*\S*/.exec(after)?.[0].length ?? 0

const left = ({ before, after }: Line, count: number): Line => ({
  before: before.slice(0, before.length - count),
  after: before.slice(before.length - count) + after
})
const right = ({ before, after }: Line, count: number): Line => ({
  before: before + after.slice(0, count),
  after: after.slice(count)
})

/** The line after a key; the same line when the key does not edit. */
export const edit = (line: Line, key: Key): Line => {
  const { before, after } = line
  if (key.text !== undefined) return { before: before + key.text, after }
  switch (key.name) {
    case "left":
    case "ctrl+b":
      return left(line, previous(line))
    case "right":
    case "ctrl+f":
      return right(line, following(line))
    case "ctrl+left":
    case "alt+left":
    case "alt+b":
      return left(line, previousWord(line))
    case "ctrl+right":
    case "alt+right":
    case "alt+f":
      return right(line, followingWord(line))
    case "home":
    case "ctrl+a":
      return left(line, before.length)
    case "end":
    case "ctrl+e":
      return right(line, after.length)
    case "backspace":
      return { before: left(line, previous(line)).before, after }
    case "delete":
    case "ctrl+d":
      return { before, after: after.slice(following(line)) }
    case "ctrl+w":
    case "alt+backspace":
      return { before: left(line, previousWord(line)).before, after }
    case "ctrl+u":
      return { before: "", after }
    case "ctrl+k":
      return { before, after: "" }
    default:
      return line
  }
}
