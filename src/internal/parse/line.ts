/** A command line after parsing: the chosen commands, each with its raw words. */
import type { Problem } from "../../CliError.js"
import { boolean } from "../../Value.js"
import type { Given } from "../describe/brought.js"
import {
  answersTo,
  type BuiltIn,
  type CommandSpec,
  defaultChildOf,
  flagNamed,
  type Unknown
} from "../describe/command.js"
import { isPlural, type ParamSpec, specWith } from "../describe/param.js"

/** One command on the path from the root to the chosen one. */
export interface Level {
  readonly spec: CommandSpec
  /** Every text typed for each flag. A bare switch is "true", and its negation "false". */
  readonly typed: Map<ParamSpec, Array<string>>
  /** The positional words. */
  words: ReadonlyArray<string>
  /** It runs as its parent's default, and was not named. */
  readonly isDefault: boolean
  /** What the file of `--input` gives, once it has been read. */
  given?: Given
}

/** The module that words a wrong line's faults. */
export type Complaints = typeof import("./problems.js")

/** More problems than this help nobody, and finding suggestions for them takes time. */
export const mostProblems = 20

export interface Line {
  /** Without it the parser stops at the first word that may be wrong, sets `isWrong`, and leaves no problem. */
  readonly complaints: Complaints | undefined
  isWrong: boolean
  /** The flag at the end of the words, whose value is missing. */
  waiting?: ParamSpec
  /** It had no words. Its arguments are among `typed`, and each text is one value. */
  readonly isFromValues?: boolean
  /** Root first; the last is `leaf`. */
  readonly levels: Array<Level>
  leaf: Level
  readonly problems: Array<Problem>
  /** Parameters that a problem already accounts for, so that they are not reported as missing too. */
  readonly excused: Set<ParamSpec>
  /** The problems that are unknown flags, by name. A subcommand that comes later may know them. */
  readonly strays: Array<readonly [name: string, index: number]>
  help: boolean
  /** The first action flag that was typed. */
  action: BuiltIn | undefined
  /** Set when the last command's fallback is to run. */
  fallback?: Unknown
  /** A subcommand was not found, so the rest of the line cannot be judged. */
  lost: boolean
  /** The word that the last problem calls an unknown command. */
  unknownCommand?: string
  /** Words that named no subcommand of the command at that depth, and went to its default. */
  readonly leftToDefault: Array<{ readonly word: string; readonly depth: number }>
}

export const newLevel = (spec: CommandSpec, isDefault = false): Level => ({
  spec,
  typed: new Map(),
  words: [],
  isDefault
})

/** The path, and the default subcommands that it would go on to. The same list if there are none. */
export const withDefaults = (levels: ReadonlyArray<Level>): ReadonlyArray<Level> => {
  const child = defaultChildOf((levels.at(-1) as Level).spec)
  return child === undefined ? levels : withDefaults([...levels, newLevel(child, true)])
}

/** The path without the hidden defaults at its end, which the user knows by their parent's name. */
export const asKnown = (levels: ReadonlyArray<Level>): ReadonlyArray<Level> => {
  const parent = levels.at(-2)
  const { spec } = levels.at(-1) as Level
  return spec.hidden && parent?.spec.defaultChild === spec.name ? asKnown(levels.slice(0, -1)) : levels
}

/** Whether the line ends in help: it was asked for, or a group was called bare. */
export const showsHelp = ({ help, action, problems, fallback, leaf: { spec, words, typed } }: Line): boolean => {
  if (help || action !== undefined || fallback !== undefined || problems.length > 0) return help
  const isBare = spec.children.size > 0 || words.length + typed.size === 0
  return isBare && spec.handler === undefined && spec.load === undefined
}

export const newLine = (levels: Array<Level>, leaf: Level, complaints?: Complaints): Line => ({
  complaints,
  isWrong: false,
  levels,
  leaf,
  problems: [],
  excused: new Set(),
  strays: [],
  help: false,
  action: undefined,
  lost: false,
  leftToDefault: []
})

/** Notes that the line may have a fault, and gives the means to say which. */
export const complain = (line: Line): Complaints | undefined => {
  line.isWrong = true
  return line.complaints
}

export const helpFlag: ParamSpec = specWith(
  { kind: "flag", name: "help", value: boolean },
  { isSwitch: true, aliases: ["h"], description: "Show this help" }
)

export interface Match {
  readonly level: Level
  readonly flag: ParamSpec
  readonly builtIn?: BuiltIn | undefined
}

/** The flag that a name means on this path: the nearest of the author's, else a built-in. */
export const findFlag = (levels: ReadonlyArray<Level>, name: string): Match | undefined => {
  let builtInMatch: Match | undefined
  for (let depth = levels.length - 1; depth >= 0; depth--) {
    const level = levels[depth] as Level
    const flag = flagNamed(level.spec, name)
    if (flag !== undefined) return { level, flag }
    for (const builtIn of level.spec.builtIns) {
      if (builtIn.isOfResult && depth < levels.length - 1) continue
      if (answersTo(builtIn.flag, name)) builtInMatch ??= { level, flag: builtIn.flag, builtIn }
    }
    if (depth === 0 && answersTo(helpFlag, name)) builtInMatch ??= { level, flag: helpFlag }
  }
  return builtInMatch
}

/** What `Command.withBooleanWords` has set on this path. */
export const booleanWordsOf = (levels: ReadonlyArray<Level>): CommandSpec["booleanWords"] =>
  levels.find(({ spec }) => spec.booleanWords)?.spec.booleanWords

/** The names of the commands below the root. */
export const pathOf = (levels: ReadonlyArray<Level>): Array<string> => levels.slice(1).map((level) => level.spec.name)

/** The command as the user would type it: `ship deploy`. */
export const commandName = (levels: ReadonlyArray<Level>): string =>
  asKnown(levels)
    .map((level) => level.spec.name)
    .join(" ")

/** The words of one argument. A repeated argument leaves one word for each argument after it. */
export const wordsOf = ({ spec: { args }, words }: Level, arg: ParamSpec): ReadonlyArray<string> => {
  const index = args.indexOf(arg)
  const pluralIndex = args.findIndex(isPlural)
  if (pluralIndex === -1 || index < pluralIndex) return words.slice(index, index + 1)
  if (args.length === 1) return words
  const following = args.length - 1 - pluralIndex
  const end = Math.max(words.length - following, pluralIndex + (args[pluralIndex]?.repeat.min ?? 0))
  return index === pluralIndex
    ? words.slice(index, end)
    : words.slice(end + index - pluralIndex - 1, end + index - pluralIndex)
}

/** The texts typed for each flag, by its canonical name. */
export const typedFlags = (levels: ReadonlyArray<Level>): Map<string, Array<string>> => {
  const flags = new Map<string, Array<string>>()
  for (const { typed } of levels) {
    for (const [{ kind, name }, texts] of typed)
      if (kind === "flag") flags.set(name, flags.get(name)?.concat(texts) ?? texts)
  }
  return flags
}
