/** Reads one word that starts with a dash as the flags that it names. */
import { findFlag, type Level, type Match } from "./line.js"

export interface Use extends Match {
  /** The text that came in the same word. */
  readonly text: string | undefined
}

export type Reading =
  | { readonly _tag: "Flags"; readonly uses: ReadonlyArray<Use> }
  | { readonly _tag: "Unknown"; readonly name: string; readonly letter?: string; readonly hasText: boolean }
  | { readonly _tag: "NegatedWithText"; readonly name: string }
  | { readonly _tag: "Number" }

const use = ({ level, flag, builtIn }: Match, text: string | undefined): Use => ({ level, flag, builtIn, text })

const readLong = (levels: ReadonlyArray<Level>, name: string, text: string | undefined): Reading | undefined => {
  const match = findFlag(levels, name)
  if (match !== undefined) return { _tag: "Flags", uses: [use(match, text)] }
  const negated = name.startsWith("no-") ? findFlag(levels, name.slice(3)) : undefined
  if (!negated?.flag.isSwitch) return undefined
  return text === undefined ? { _tag: "Flags", uses: [use(negated, "false")] } : { _tag: "NegatedWithText", name }
}

/** `word` is longer than `-` and is not `--`. */
export const readWord = (levels: ReadonlyArray<Level>, word: string): Reading => {
  const start = word[1] === "-" ? 2 : 1
  const equals = word.indexOf("=", start)
  const hasText = equals !== -1
  const name = hasText ? word.slice(start, equals) : word.slice(start)
  // With one dash, an exact long name is Go's spelling and comes before a cluster of letters.
  const long = readLong(levels, name, hasText ? word.slice(equals + 1) : undefined)
  if (long !== undefined) return long
  if (start === 2) return { _tag: "Unknown", name, hasText }

  const uses: Array<Use> = []
  let end = 1
  for (const letter of word.slice(1)) {
    const match = findFlag(levels, letter)
    if (match === undefined)
      return /^-\.?\d/.test(word) ? { _tag: "Number" } : { _tag: "Unknown", name, letter, hasText }
    end += letter.length
    if (word[end] === "=" || !match.flag.isSwitch) {
      uses.push(use(match, end === word.length ? undefined : word.slice(word[end] === "=" ? end + 1 : end)))
      break
    }
    uses.push(use(match, undefined))
  }
  return { _tag: "Flags", uses }
}
