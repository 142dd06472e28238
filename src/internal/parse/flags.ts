/** Takes one flag word, and its value, into the line. */
import * as Result from "#seam/Result"
import { boolean } from "../../Value.js"
import { booleanWordsOf, complain, helpFlag, type Line, withDefaults } from "./line.js"
import { type Reading, readWord, type Use } from "./word.js"

export const isFlagLike = (word: string): boolean => word.length > 1 && word[0] === "-"

const replacesCommand = ({ flag, builtIn }: Use): boolean => flag === helpFlag || builtIn?.action !== undefined

const record = (line: Line, use: Use, text: string): void => {
  const { level, flag, builtIn } = use
  const texts = level.typed.get(flag)
  if (texts === undefined) level.typed.set(flag, [text])
  else texts.push(text)
  if (!replacesCommand(use) || Result.getOrUndefined(boolean.decode(text)) === false) return
  if (flag === helpFlag) line.help = true
  else line.action ??= builtIn
}

/** Returns whether the next word became the flag's value. */
const takeValue = (line: Line, use: Use, next: string | undefined): boolean => {
  if (next === undefined) line.waiting = use.flag
  const following =
    next !== undefined && next !== "--" && isFlagLike(next) ? readWord(withDefaults(line.levels), next) : undefined
  if (next === undefined || next === "--") complain(line)?.missingValue(line, use.flag, next)
  else if (following?._tag === "Flags") complain(line)?.missingValue(line, use.flag, next, following.uses)
  else {
    record(line, use, next)
    return true
  }
  return false
}

/**
 * Under `withBooleanWords`, "true" or "false" for a word that a switch takes. A count takes none, and nor do help and
 * the actions, so that `rm --help no` removes nothing.
 */
const asBooleanWord = (line: Line, use: Use, word: string | undefined): string | undefined =>
  use.flag.isSwitch && use.flag.shape !== "count" && !replacesCommand(use) && word !== undefined
    ? booleanWordsOf(line.levels)?.get(word)?.toString()
    : undefined

/** Returns whether the next word became the flag's value. Only the last flag of a cluster is given that word. */
const takeUse = (line: Line, use: Use, next: string | undefined): boolean => {
  const { flag, text } = use
  if (text === undefined && !flag.isSwitch && flag.implicit === undefined) return takeValue(line, use, next)
  const word = asBooleanWord(line, use, text ?? next)
  record(line, use, word ?? text ?? flag.implicit ?? "true")
  return word !== undefined && text === undefined
}

/** Returns how many words it took: none for a negative number. */
export const takeFlag = (line: Line, reading: Reading, next: string | undefined): number => {
  switch (reading._tag) {
    case "Number":
      return 0
    case "NegatedWithText":
      complain(line)?.negatedWithText(line, reading.name)
      return 1
    case "Unknown": {
      const mayTakeText = complain(line)?.unknownFlag(line, reading)
      // The next word may be this flag's value, even a secret, so no other message may blame it.
      if (!mayTakeText || next === undefined || isFlagLike(next) || line.leaf.spec.children.has(next)) return 1
      for (const arg of line.leaf.spec.args) line.excused.add(arg)
      return 2
    }
    case "Flags": {
      const last = reading.uses.at(-1)
      for (const use of reading.uses) if (takeUse(line, use, use === last ? next : undefined)) return 2
      return 1
    }
  }
}
