// Questions about a generated line, its program's `commands`, and its results `before` and `after` the move.
import { library } from "./library.js"

export const typed = ({ argv }, pattern) => argv.some((word) => pattern.test(word))

export const paramsOf = ({ commands }) => commands.flatMap(({ params }) => params)

export const flagsOf = (line) => paramsOf(line).filter(({ kind }) => kind === "flag")

export const usesOf = (argv, { name }) => argv.filter((word) => new RegExp(`^(--${name}(=|$)|-${name[0]})`).test(word))

/** The commands above the one that ran before the move. */
export const parentsOf = ({ commands, before }) =>
  commands.slice(
    0,
    commands.findIndex(({ name }) => name === before.command)
  )

export const takesArguments = (command) => command.params.some(({ kind }) => kind === "arg")

const namesFlag = (line, word) =>
  flagsOf(line).some(({ name }) => word === `-${name[0]}` || word.split("=")[0] === `--${name}`)

/** Whether a word that `test` picks stands where a flag's value should. */
export const hasAsValue = (line, test) =>
  flagsOf(line).some(
    ({ name, type }) =>
      type !== "switch" &&
      line.argv.some((word, index) => [`--${name}`, `-${name[0]}`].includes(line.argv[index - 1]) && test(word))
  )

/**
 * Whether a flag stands before one that the library takes out of the line first, with its value, so that a later word
 * moves up. Those are the global flags of `effect/cli`, and may be any in `@effect/cli`.
 */
export const hasInterruptedFlag = (line) =>
  line.argv.some((word, index) => {
    const [next = "", ...rest] = line.argv.slice(index + 1)
    if (!/^-[^=]+$/.test(word)) return false
    if (library.global) return /^--(loud|log-level)/.test(next) && rest.length > 0
    const isSwitch = flagsOf(line).some((flag) => flag.type === "switch" && usesOf([word], flag).length > 0)
    return (
      isSwitch &&
      namesFlag(line, next) &&
      rest.slice(next.includes("=") ? 0 : 1).some((later) => library.booleanWords.includes(later))
    )
  })

/** Whether other words stand between the uses of a flag. */
const isScattered = (argv, uses) =>
  argv.findLastIndex((word) => uses.includes(word)) - argv.indexOf(uses[0]) > 2 * (uses.length - 1) && uses.length > 1

/** Whether a flag is typed in a way that `@effect/cli` does not read for its type. */
const isMisspelled = (argv, flag) => {
  const uses = usesOf(argv, flag)
  const values = argv.flatMap((word, index) => (uses.includes(word) && !word.includes("=") ? [argv[index + 1]] : []))
  if (flag.type !== "switch" && values.includes(undefined)) return true
  if (flag.type === "pairs" && !values.every((value) => /=./.test(value))) return true
  if (flag.type === "pairs") return uses.some((word) => word.includes("=")) || isScattered(argv, uses)
  if (flag.isPlural) return uses.some((word) => word.includes("="))
  const attached = flag.type === "switch" ? /=(?!(true|false|yes|no|y|n|on|off|1|0)$)/ : /=$/
  return uses.length > 1 || uses.some((word) => attached.test(word))
}

/** A parent's flag after its subcommand's name, where that has arguments or subcommands. */
const hasLateFlag = ({ argv, commands }) =>
  commands.slice(1).some((child, depth) => {
    const rest = argv.includes(child.name) ? argv.slice(argv.indexOf(child.name)) : []
    const isLate = commands[depth].params.some((param) => param.kind === "flag" && usesOf(rest, param).length > 0)
    return isLate && (takesArguments(child) || commands.length > 2)
  })

/** Whether `@effect/cli` misses a flag of the line. It stops looking at any other word that starts with a dash. */
export const hasMissedFlag = (line) => {
  const { argv } = line
  const isFlag = (word) => namesFlag(line, word)
  const isStray = (word, index) =>
    /^-(?!-$)/.test(word) && !isFlag(word) && (/^--?[a-z]/i.test(word) || argv.slice(index).some(isFlag))
  const own = line.commands.slice(0, line.commands.findIndex(({ name }) => name === line.before.command) + 1)
  const isBelow = (word) => isFlag(word) && !namesFlag({ commands: own }, word)
  const isEarly = (command, depth) =>
    depth > 0 &&
    argv
      .slice(0, Math.max(argv.indexOf(command.name), 0))
      .some(
        (word) =>
          namesFlag({ commands: [command] }, word) && !namesFlag({ commands: line.commands.slice(0, depth) }, word)
      )
  return (
    argv.some(isStray) ||
    argv.some(isBelow) ||
    line.commands.some(isEarly) ||
    flagsOf(line).some((flag) => isMisspelled(argv, flag)) ||
    hasAsValue(line, (word) => word === "--" || isFlag(word)) ||
    hasLateFlag(line)
  )
}
