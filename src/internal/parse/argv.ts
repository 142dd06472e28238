/** The argv parser: one pass, pure, with the grammar of getopt_long. It goes on after a problem, to find them all. */
import { type CommandSpec, defaultChildOf, mapChildren } from "../describe/command.js"
import { isPlural } from "../describe/param.js"
import { isFlagLike, takeFlag } from "./flags.js"
import { type Complaints, complain, type Line, newLevel, newLine, withDefaults } from "./line.js"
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
    if (isDefault) complain(line)?.surplusOfDefault(line)
    else complain(line)?.surplus(line)
  }
  if (spec.handler === undefined && spec.children.size > 0 && words.length > 0) complain(line)?.missingCommand(line)
  line.complaints?.explainStrays(line)
}

/** The parser's place in argv. Each step below moves it on, or enters a command that then reads the same word. */
interface Pass {
  readonly line: Line
  readonly argv: ReadonlyArray<string>
  readonly loaded: ReadonlyMap<CommandSpec, CommandSpec> | undefined
  readonly declinedLevels: number
  /** The positional words of the current command, of which `taken` are filled in. */
  readonly words: Array<string>
  taken: number
  index: number
  flagsEnded: boolean
  /** The remaining words are a fallback's or a rest argument's, and are not read. */
  isOver: boolean
  /** The name of a subcommand that came after `--`, where a package manager may have put that. */
  lateName: string | undefined
}

const enter = (pass: Pass, child: CommandSpec, isDefault = false): void => {
  const { line } = pass
  for (const { isOfResult, flag } of line.leaf.spec.builtIns)
    if (isOfResult && line.leaf.typed.has(flag)) complain(line)?.flagBeforeCommand(line, flag, child.name)
  line.leaf.words = pass.words.slice(0, pass.taken)
  pass.taken = 0
  line.leaf = newLevel(asLoaded(child, pass.loaded), isDefault)
  line.levels.push(line.leaf)
}

/** Gives false where the word is no flag after all, such as a negative number. */
const stepOverFlag = (pass: Pass, word: string): boolean => {
  const { line } = pass
  const reading = readWord(line.levels, word)
  if (reading._tag === "Unknown" && !line.lost && isDefaults(line, word)) {
    enter(pass, defaultChildOf(line.leaf.spec) as CommandSpec, true)
    return true
  }
  const used = takeFlag(line, reading, pass.argv[pass.index + 1])
  pass.index += used
  return used > 0
}

const fallbackMayAnswer = ({ line, flagsEnded, declinedLevels }: Pass): boolean => {
  const isSound = line.problems.length === 0 && !line.help && line.action === undefined
  return line.leaf.spec.fallback !== undefined && isSound && !flagsEnded && line.levels.length > declinedLevels
}

/** A word where a subcommand must stand, and that names none: it goes to the fallback, or else to the default. */
const stepOverUnknownName = (pass: Pass, word: string): void => {
  const { line, argv, index } = pass
  const usual = defaultChildOf(line.leaf.spec)
  if (fallbackMayAnswer(pass)) {
    line.fallback = { name: word, args: argv.slice(index + 1) }
    line.leaf.words = argv.slice(index)
    pass.isOver = true
  } else if (usual === undefined) {
    complain(line)?.unknownCommand(line, word)
    pass.index++
  } else {
    if (pass.flagsEnded) complain(line)?.nameAfterEnd(line, argv.slice(index))
    else line.leftToDefault.push({ word, depth: line.levels.length })
    enter(pass, usual, true)
  }
}

const stepOverPositional = (pass: Pass, word: string): void => {
  const { spec } = pass.line.leaf
  const hasChildren = spec.children.size > 0
  const child = hasChildren && mayNameChild(spec, pass.taken, pass.flagsEnded) ? spec.children.get(word) : undefined
  if (child !== undefined) {
    if (pass.flagsEnded) pass.lateName ??= word
    enter(pass, child)
    pass.index++
  } else if ((hasChildren || spec.fallback !== undefined) && mustNameChild(spec, pass.taken)) {
    stepOverUnknownName(pass, word)
  } else {
    pass.words[pass.taken++] = word
    pass.isOver = startsRest(spec, pass.taken)
    pass.index++
  }
}

const step = (pass: Pass, word: string): void => {
  const { line, flagsEnded, lateName } = pass
  if (!flagsEnded && word === "--") {
    pass.flagsEnded = true
    pass.index++
    return
  }
  if (!flagsEnded && isFlagLike(word) && stepOverFlag(pass, word)) return
  if (lateName !== undefined && word !== "--" && isFlagLike(word)) complain(line)?.flagAfterEnd(line, lateName, word)
  if (line.lost) pass.index++
  else stepOverPositional(pass, word)
}

/** Ends the line in the default subcommands, if it has run out of words, and gives its last command the words. */
const finish = (pass: Pass): void => {
  const { line, argv, words } = pass
  while (pass.index >= argv.length && !line.lost && !line.help && line.action === undefined) {
    const usual = defaultChildOf(line.leaf.spec)
    if (usual === undefined) break
    enter(pass, usual, true)
  }
  while (pass.index < argv.length) words[pass.taken++] = argv[pass.index++] as string
  words.length = pass.taken
  line.leaf.words = words
  checkWords(line)
}

interface Options {
  /** The lazy commands that have been imported. At any other the parser stops, and leaves it the remaining words. */
  readonly loaded?: ReadonlyMap<CommandSpec, CommandSpec>
  /** It stops at a word for a fallback too, other than those of so many commands from the root down. */
  readonly declinedLevels?: number
  readonly complaints: Complaints | undefined
}

export const parse = (
  root: CommandSpec,
  argv: ReadonlyArray<string>,
  { loaded, declinedLevels = 0, complaints }: Options
): Line => {
  const first = newLevel(asLoaded(root, loaded))
  const line = newLine([first], first, complaints)
  const pass: Pass = {
    line,
    argv,
    loaded,
    declinedLevels,
    // At full size from the start, since growing a long list copies it many times.
    words: new Array<string>(argv.length),
    taken: 0,
    index: 0,
    flagsEnded: false,
    isOver: false,
    lateName: undefined
  }
  while (pass.index < argv.length && !pass.isOver && line.leaf.spec.load === undefined) {
    step(pass, argv[pass.index] as string)
    if (line.isWrong && complaints === undefined) return line
  }
  if (line.fallback === undefined) finish(pass)
  return line
}
