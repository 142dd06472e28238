/** The argv parser: one pass, pure, with the grammar of getopt_long. It goes on after a problem, to find them all. */
import { type CommandSpec, defaultChildOf, mapChildren } from "../describe/command.js"
import { isPlural } from "../describe/param.js"
import { isFlagLike, takeFlag } from "./flags.js"
import { type Line, newLevel, newLine, withDefaults } from "./line.js"
import * as report from "./problems.js"
import { readWord } from "./word.js"

/** Whether the next word can name a subcommand. Once a handler's arguments have taken a word, they take all that fit. */
export const mayNameChild = (spec: CommandSpec, taken: number, flagsEnded: boolean): boolean => {
  if (spec.handler === undefined) return !flagsEnded || (defaultChildOf(spec)?.args.length ?? 0) === 0
  if (spec.args.length === 0 || (taken === 0 && !flagsEnded)) return true
  return taken === spec.args.length && !spec.args.some(isPlural)
}

export const mustNameChild = ({ args, handler }: CommandSpec, taken: number): boolean =>
  args.length === 0 || (handler === undefined && taken >= args.length && !args.some(isPlural))

export const startsRest = ({ args }: CommandSpec, taken: number): boolean =>
  args[args.length - 1]?.shape === "rest" && taken >= args.length - 1

/** Whether a flag that the path does not know is the default subcommand's. A lazy one is imported to tell. */
const isDefaults = (line: Line, word: string): boolean => {
  const levels = withDefaults(line.levels)
  return levels !== line.levels && (levels.at(-1)?.spec.load !== undefined || readWord(levels, word)._tag !== "Unknown")
}

/** A command and its default subcommand, as far as they have been imported. */
const asLoaded = (given: CommandSpec, loaded: ReadonlyMap<CommandSpec, CommandSpec> | undefined): CommandSpec => {
  const spec = loaded?.get(given) ?? given
  const usual = defaultChildOf(spec)
  const real = usual && loaded?.get(usual)
  return real === undefined ? spec : mapChildren(spec, (child) => (child === usual ? real : child))
}

const checkWords = (line: Line): void => {
  const { spec, words, isDefault } = line.leaf
  if (spec.load === undefined && words.length > spec.args.length && !spec.args.some(isPlural)) {
    if (isDefault) report.surplusOfDefault(line)
    else report.surplus(line)
  }
  if (spec.handler === undefined && spec.children.size > 0 && words.length > 0) report.missingCommand(line)
  report.explainStrays(line)
}

/**
 * Stops at a lazy command that `loaded` does not hold, and leaves the remaining words as that command's. It also stops
 * at a word for a fallback, other than those of the first `declinedLevels` commands.
 */
export const parse = (
  root: CommandSpec,
  argv: ReadonlyArray<string>,
  loaded?: ReadonlyMap<CommandSpec, CommandSpec>,
  declinedLevels = 0
): Line => {
  const first = newLevel(asLoaded(root, loaded))
  const line = newLine([first], first)
  let flagsEnded = false
  /** The name of a subcommand that came after `--`, where a package manager may have put that. */
  let lateName: string | undefined
  let index = 0
  // The positional words of the current command. It starts at full size, since growing a long list copies it many times.
  const words = new Array<string>(argv.length)
  let taken = 0
  const enter = (child: CommandSpec, isDefault = false): void => {
    line.leaf.words = words.slice(0, taken)
    taken = 0
    line.leaf = newLevel(asLoaded(child, loaded), isDefault)
    line.levels.push(line.leaf)
  }

  while (index < argv.length && line.leaf.spec.load === undefined) {
    const word = argv[index] as string
    const { spec } = line.leaf
    if (!flagsEnded && word === "--") {
      flagsEnded = true
      index++
      continue
    }
    if (!flagsEnded && isFlagLike(word)) {
      const reading = readWord(line.levels, word)
      if (reading._tag === "Unknown" && !line.lost && isDefaults(line, word)) {
        enter(defaultChildOf(spec) as CommandSpec, true)
        continue
      }
      const used = takeFlag(line, reading, argv[index + 1])
      index += used
      if (used > 0) continue
    } else if (lateName !== undefined && word !== "--" && isFlagLike(word)) report.flagAfterEnd(line, lateName, word)

    if (line.lost) {
      index++
      continue
    }
    const hasChildren = spec.children.size > 0
    const child = hasChildren && mayNameChild(spec, taken, flagsEnded) ? spec.children.get(word) : undefined
    if (child !== undefined) {
      if (flagsEnded) lateName ??= word
      enter(child)
    } else if ((hasChildren || spec.fallback !== undefined) && mustNameChild(spec, taken)) {
      const isSound = line.problems.length === 0 && !line.help && line.action === undefined
      if (spec.fallback !== undefined && isSound && !flagsEnded && line.levels.length > declinedLevels) {
        line.fallback = { name: word, args: argv.slice(index + 1) }
        line.leaf.words = argv.slice(index)
        return line
      }
      const usual = defaultChildOf(spec)
      if (usual === undefined) report.unknownCommand(line, word)
      else {
        if (flagsEnded) report.nameAfterEnd(line, argv.slice(index))
        else line.leftToDefault.push({ word, depth: line.levels.length })
        enter(usual, true)
        continue
      }
    } else {
      words[taken++] = word
      if (startsRest(spec, taken)) {
        index++
        break
      }
    }
    index++
  }
  while (index >= argv.length && !line.lost && !line.help && line.action === undefined) {
    const usual = defaultChildOf(line.leaf.spec)
    if (usual === undefined) break
    enter(usual, true)
  }
  while (index < argv.length) words[taken++] = argv[index++] as string
  words.length = taken
  line.leaf.words = words
  checkWords(line)
  return line
}
