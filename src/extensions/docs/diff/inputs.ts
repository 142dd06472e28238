/** Matches the flags, arguments and config keys of a command with those that it has now. */
import type { CommandInfo, ParamInfo } from "../../../Help.js"
import { breakIf, type Finding, records } from "./change.js"
import { addedParam, compareParam, isSwitch, keysOf, labelOf } from "./params.js"

/** A command, and the commands from the top down to it. */
export interface Place {
  readonly info: CommandInfo
  readonly trail: ReadonlyArray<CommandInfo>
}

const flagsOf = (info: CommandInfo): Array<ParamInfo> => [...info.flags, ...info.inheritedFlags]

const spelled = (flags: ReadonlyArray<ParamInfo>, spelling: string | undefined): ParamInfo | undefined =>
  flags.find(({ spellings }) => spelling !== undefined && spellings.includes(spelling))

/** What a flag or an argument has become: whatever now takes the same words. */
export const successorOf = (param: ParamInfo, old: CommandInfo, now: CommandInfo): ParamInfo | undefined =>
  param.kind === "argument" ? now.args[old.args.indexOf(param)] : spelled(flagsOf(now), param.spellings[0])

/** The depth of the command that gets a flag's value. */
const ownerOf = ({ trail }: Place, spelling: string): number =>
  trail.findLastIndex((info) => spelled(info.flags, spelling) !== undefined)

export const defaultOf = (info: CommandInfo): CommandInfo | undefined =>
  info.subcommands.find(({ name }) => name === info.defaultSubcommand)

const compareSpelling = (spelling: string, flag: ParamInfo, old: Place, now: Place): Array<Finding> => {
  const taker = spelled(flagsOf(now.info), spelling)
  if (taker === undefined) return breakIf(true, `${spelling} is gone`)
  const successor = successorOf(flag, old.info, now.info)
  const wasAnother = flagsOf(old.info).some((other) => other !== flag && other.spellings[0] === taker.spellings[0])
  if (wasAnother || (successor !== undefined && taker !== successor))
    return breakIf(true, `${spelling} now means ${labelOf(taker)}`)
  const negation = spelling.replace(/^--?/, "--no-")
  const shown = flagsOf(now.info).filter(({ hidden }) => !hidden)
  const losesNegation =
    isSwitch(flag) && spelled(shown, negation) !== undefined && spelled(flagsOf(old.info), negation) === undefined
  return [
    ...breakIf(ownerOf(now, spelling) > ownerOf(old, spelling), `a new ${spelling} shadows the inherited one`),
    ...breakIf(losesNegation, `${negation} is now a flag of its own, and no longer turns ${spelling} off`)
  ]
}

/** The parser gives a flag to the default subcommand only when the command itself does not know it. */
const takenFromDefault = (old: CommandInfo, now: CommandInfo): Array<Finding> => {
  const child = defaultOf(old)
  const newChild = defaultOf(now)
  if (child === undefined || newChild === undefined) return []
  const shared = flagsOf(now).filter(({ local, hidden }) => !local && !hidden)
  return newChild.flags
    .flatMap(({ spellings }) => spellings)
    .filter((name) => spelled(child.flags, name) && !spelled(flagsOf(old), name))
    .flatMap((name) => breakIf(spelled(shared, name) !== undefined, `${name} no longer goes to ${child.name}`))
}

export const compareFlags = (old: Place, now: Place): Array<Finding> => {
  const before = flagsOf(old.info)
  const successors = before.map((flag) => successorOf(flag, old.info, now.info))
  // The flags of a default subcommand that has become hidden are compared on that subcommand.
  const isListedTwice = ({ local }: ParamInfo): boolean => local === true && defaultOf(old.info) !== undefined
  return [
    ...before.flatMap((flag, index) => {
      const successor = successors[index]
      const isMerged = successor !== undefined && successors.indexOf(successor) < index
      return [
        ...flag.spellings.flatMap((spelling) => compareSpelling(spelling, flag, old, now)),
        ...breakIf(isMerged, `${labelOf(flag)} is no longer a flag of its own`),
        ...(successor === undefined ? [] : compareParam(flag, successor))
      ]
    }),
    ...flagsOf(now.info)
      .filter((flag) => !successors.includes(flag) && !isListedTwice(flag))
      .flatMap(addedParam),
    ...takenFromDefault(old.info, now.info)
  ]
}

export const compareArguments = (old: CommandInfo, now: CommandInfo): Array<Finding> => {
  // The arguments of a default subcommand that has become hidden are compared on that subcommand.
  if (defaultOf(old) !== undefined && now.args.some(({ local }) => local)) return []
  const hadCommands = old.subcommands.length > 0 || old.hasFallback === true
  const kept = old.args.flatMap((arg, index) => {
    const label = labelOf(arg)
    const position = now.args.findIndex(({ name }) => name === arg.name)
    if (position !== -1 && position !== index)
      return breakIf(true, `${label} moved from position ${index + 1} to ${position + 1}`)
    const successor = now.args[index]
    if (successor === undefined) return breakIf(true, `${label} is gone`)
    const takesMore = !arg.repeated && successor.repeated
    return [
      ...compareParam(arg, successor),
      ...breakIf(takesMore && (hadCommands || index < old.args.length - 1), `${label} now takes the words after it`)
    ]
  })
  const added = now.args
    .slice(old.args.length)
    .flatMap((arg) => [
      ...addedParam(arg),
      ...breakIf(hadCommands && !arg.local, `${labelOf(arg)} can take a word that named a command`),
      ...breakIf(arg.rest && old.args.length > 0, `${labelOf(arg)} takes the flags that follow the arguments`)
    ])
  return [...kept, ...added]
}

/** A key may move to a command above, or gain a flag. */
export const compareKeys = (old: CommandInfo, now: Place): Array<Finding> => {
  if (!records(old, "keys")) return []
  const before = old.keys ?? []
  const settings = [...now.trail.toReversed().flatMap(({ keys = [] }) => keys), ...flagsOf(now.info)]
  const kept = before.flatMap((key) => {
    const successor = settings.find((other) => other.name === key.name || keysOf(other).includes(key.name))
    return successor === undefined ? breakIf(true, `${labelOf(key)} is gone`) : compareParam(key, successor)
  })
  const added = (now.info.keys ?? []).filter((key) => !before.some(({ name }) => name === key.name))
  return [...kept, ...added.flatMap(addedParam)]
}
