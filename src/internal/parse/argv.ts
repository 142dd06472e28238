/** The argv parser: one pass, pure, with the grammar of getopt_long. It goes on after a problem, to find them all. */
import * as Result from "#seam/Result"
import { boolean } from "../../Value.js"
import type { CommandSpec } from "../describe/command.js"
import { isPlural } from "../describe/param.js"
import { helpFlag, type Line, newLevel, newLine } from "./line.js"
import * as report from "./problems.js"
import { readWord, type Use } from "./word.js"

const isFlagLike = (word: string): boolean => word.length > 1 && word[0] === "-"

/** A command with a handler gives its arguments the words that it has room for, once it has taken one. */
const mayNameChild = (spec: CommandSpec, taken: number, flagsEnded: boolean): boolean => {
  if (spec.handler === undefined) return true
  if (spec.args.length === 0 || (taken === 0 && !flagsEnded)) return true
  return taken === spec.args.length && !spec.args.some(isPlural)
}

const mustNameChild = ({ args, handler }: CommandSpec, taken: number): boolean =>
  args.length === 0 || (handler === undefined && taken >= args.length && !args.some(isPlural))

const record = (line: Line, { level, flag, builtIn }: Use, text: string): void => {
  const texts = level.typed.get(flag)
  if (texts === undefined) level.typed.set(flag, [text])
  else texts.push(text)
  if ((flag !== helpFlag && builtIn?.action === undefined) || Result.getOrUndefined(boolean.decode(text)) === false)
    return
  if (flag === helpFlag) line.help = true
  else line.action ??= builtIn
}

/** Reads the flag word at `index`, and returns how many words it took: none when it is a negative number. */
const takeFlag = (line: Line, argv: ReadonlyArray<string>, index: number): number => {
  const word = argv[index] as string
  const next = argv[index + 1]
  const reading = readWord(line.levels, word)
  switch (reading._tag) {
    case "Number":
      return 0
    case "NegatedWithText":
      report.negatedWithText(line, reading.name)
      return 1
    case "Unknown": {
      const mayTakeText = report.unknownFlag(line, reading)
      // The next word may be this flag's value, even a secret, so no other message may blame it.
      if (!mayTakeText || next === undefined || isFlagLike(next) || line.leaf.spec.children.has(next)) return 1
      for (const arg of line.leaf.spec.args) line.excused.add(arg)
      return 2
    }
    case "Flags":
      for (const use of reading.uses) {
        if (use.text !== undefined || use.flag.isSwitch) record(line, use, use.text ?? "true")
        else if (next === undefined || next === "--") report.missingValue(line, use.flag, next)
        else {
          const following = isFlagLike(next) ? readWord(line.levels, next) : undefined
          if (following?._tag === "Flags") report.missingValue(line, use.flag, next, following.uses)
          else {
            record(line, use, next)
            return 2
          }
        }
      }
      return 1
  }
}

/** Stops at a lazy command that `loaded` does not hold, and leaves the remaining words as that command's. */
export const parse = (
  root: CommandSpec,
  argv: ReadonlyArray<string>,
  loaded?: ReadonlyMap<CommandSpec, CommandSpec>
): Line => {
  const first = newLevel(loaded?.get(root) ?? root)
  const line = newLine([first], first)
  let flagsEnded = false
  let index = 0
  // The positional words of the command at hand. At full size, since growing a long list copies it again and again.
  const words = new Array<string>(argv.length)
  let taken = 0
  while (index < argv.length && line.leaf.spec.load === undefined) {
    const word = argv[index] as string
    if (!flagsEnded && isFlagLike(word)) {
      flagsEnded = word === "--"
      const used = flagsEnded ? 1 : takeFlag(line, argv, index)
      index += used
      if (used > 0) continue
    }
    index++
    if (line.lost) continue
    const { spec } = line.leaf
    const child = spec.children.size > 0 && mayNameChild(spec, taken, flagsEnded) ? spec.children.get(word) : undefined
    if (child !== undefined) {
      line.leaf.words = words.slice(0, taken)
      taken = 0
      line.leaf = newLevel(loaded?.get(child) ?? child)
      line.levels.push(line.leaf)
    } else if (spec.children.size > 0 && mustNameChild(spec, taken)) {
      report.unknownCommand(line, word)
    } else {
      words[taken++] = word
      if (spec.args[spec.args.length - 1]?.shape === "rest" && taken >= spec.args.length - 1) break
    }
  }
  const { spec } = line.leaf
  while (index < argv.length) words[taken++] = argv[index++] as string
  words.length = taken
  line.leaf.words = words
  if (spec.load === undefined && words.length > spec.args.length && !spec.args.some(isPlural)) report.surplus(line)
  if (spec.handler === undefined && spec.children.size > 0 && words.length > 0) report.missingCommand(line)
  report.explainStrays(line)
  return line
}
