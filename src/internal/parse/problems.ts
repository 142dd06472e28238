/** The messages for a wrong command line. None of them shows a word that may be a secret. */
import type { Problem } from "../../CliError.js"
import { type CommandSpec, childrenOf } from "../describe/command.js"
import { dashed, labelOf, type ParamSpec } from "../describe/param.js"
import { escapeControls, quote } from "../text/escape.js"
import { nearest, suggest } from "../text/suggest.js"
import { commandName, findFlag, helpFlag, type Level, type Line, mostProblems, newLevel, withDefaults } from "./line.js"
import { type Reading, readWord, type Use } from "./word.js"

const isFull = (line: Line): boolean => line.lost || line.problems.length >= mostProblems

const add = (line: Line, problem: Problem): void => {
  if (!isFull(line) && !line.problems.some(({ message }) => message === problem.message)) line.problems.push(problem)
}

const flagsOnPath = (line: Line): Array<ParamSpec> =>
  withDefaults(line.levels)
    .flatMap(({ spec }) => [...spec.flags, ...spec.builtIns.map(({ flag }) => flag)])
    .concat(helpFlag)

const longNames = (flag: ParamSpec): Array<string> => {
  const names = [flag.name, ...flag.aliases].filter((name) => name.length > 1)
  return flag.hidden ? [] : flag.isSwitch ? [...names, ...names.map((name) => `no-${name}`)] : names
}

/** Returns whether the next word may have been meant as the flag's value. */
export const unknownFlag = (line: Line, { name, letter, hasText }: Reading & { _tag: "Unknown" }): boolean => {
  if (isFull(line)) return !hasText
  const flags = flagsOnPath(line)
  const near = (letter === undefined ? suggest : nearest)(name, flags.flatMap(longNames))
  const meant = near === undefined ? undefined : findFlag(withDefaults(line.levels), near)?.flag
  if (meant !== undefined) line.excused.add(meant)

  const glued = flags.find((flag) => flag.value.secret && flag.name.length > 1 && name.startsWith(flag.name))
  const shownName = glued !== undefined && near === undefined ? `${glued.name}...` : name
  const shown = letter === undefined ? `--${shownName}` : `-${near === undefined ? letter : name}`
  // A word with more dashes, a space or over 40 characters is no flag's name. It may be a private key, so it is not shown.
  const isText = /^-|\s|^.{41}/s.test(name)
  const { args } = line.leaf.spec
  const mayBeArgument = near === undefined && (isText || letter !== undefined) && args.length > 0
  if (mayBeArgument) for (const arg of args) line.excused.add(arg)
  const index = line.problems.length
  add(line, {
    kind: "unknownFlag",
    parameter: isText ? undefined : shown.replace(/^--?/, ""),
    message: isText ? "a word starts with - and is no flag" : `unknown flag ${escapeControls(shown)}`,
    hint:
      near !== undefined
        ? `did you mean --${near}?`
        : mayBeArgument
          ? "if the word is an argument, put -- before it"
          : undefined
  })
  if (line.problems.length > index)
    line.strays.push([letter === undefined || near !== undefined ? name : letter, index])
  return !hasText && meant?.isSwitch !== true
}

/** Once the path is known: says so where an unknown flag only came too early. */
export const explainStrays = (line: Line): void => {
  for (const [name, index] of line.strays) {
    const match = findFlag(line.levels, name)
    const problem = line.problems[index]
    if (match === undefined || problem === undefined) continue
    const owner = commandName(line.levels.slice(0, line.levels.indexOf(match.level) + 1))
    line.problems[index] = { ...problem, hint: `it belongs to '${owner}': put it after '${match.level.spec.name}'` }
    line.excused.add(match.flag)
  }
}

export const negatedWithText = (line: Line, name: string): void =>
  add(line, {
    kind: "unexpectedValue",
    parameter: name,
    message: `--${name} takes no value`,
    hint: `write --${name}, or ${dashed(name.slice(3))}=true`
  })

/** `next` is the word that stands where the value should, and `uses` are the flags that it names. */
export const missingValue = (line: Line, flag: ParamSpec, next?: string, uses: ReadonlyArray<Use> = []): void => {
  line.excused.add(flag)
  const secret = flag.value.secret || uses.some((use) => use.flag.value.secret && use.text !== undefined)
  const example = `${labelOf(flag)}=${secret ? "..." : escapeControls(next ?? "")}`
  add(line, {
    kind: "missingValue",
    parameter: flag.name,
    message: `${labelOf(flag)} needs a value`,
    hint: next === undefined ? undefined : `if the next word is the value, write ${example}`
  })
}

/** A stray word may be a secret, the part of one after a space, or a secret's flag that has lost its dashes. */
const mayBeSecret = (line: Line, word: string): boolean =>
  flagsOnPath(line).some(({ name, value }) => value.secret && word.includes(`${name}=`)) ||
  line.levels.some(({ spec, typed }) => [...spec.args, ...typed.keys()].some((param) => param.value.secret))

const visibleNames = ({ spec }: Level): Array<string> =>
  [...spec.children].filter(([, child]) => !child.hidden).map(([name]) => name)

/** `others` are the words that the command's fallback answers to. */
export const unknownCommandProblem = (line: Line, word: string, others: ReadonlyArray<string> = []): Problem => {
  const known = [...visibleNames(line.leaf), ...others.filter((name) => name !== word)]
  const group = childrenOf(line.leaf.spec).find(
    (child) => !child.hidden && child.children.has(word) && !child.children.get(word)?.hidden
  )
  const near = suggest(word, known) ?? (group && `'${group.name} ${word}'`)
  const shown = near === undefined && mayBeSecret(line, word) ? "" : ` ${quote(word)}`
  return {
    kind: "unknownCommand",
    parameter: shown === "" ? undefined : word,
    message: `unknown command${shown} for '${commandName(line.levels)}'`,
    hint: near === undefined ? undefined : `did you mean ${near}?`
  }
}

export const unknownCommand = (line: Line, word: string): void => {
  if (!isFull(line)) line.unknownCommand = word
  add(line, unknownCommandProblem(line, word))
  line.lost = true
}

/** A remark on a word that a default subcommand has taken as its argument, though it is near a command's name. */
export const possibleSlip = (line: Line): string | undefined => {
  if (line.lost || line.problems.length > 0) return undefined
  for (const { word, depth } of line.leftToDefault) {
    const levels = line.levels.slice(0, depth)
    const near = nearest(word, visibleNames(levels.at(-1) as Level))
    if (near !== undefined && line.leaf.words[0] === word && !mayBeSecret(line, word))
      return `${quote(word)} is taken as an argument; did you mean '${commandName(levels)} ${near}'?`
  }
  return undefined
}

export const missingCommand = (line: Line): void => {
  add(line, { kind: "missingCommand", message: `'${commandName(line.levels)}' needs a command` })
  line.lost = true
}

/** A word may have been meant as the value of a flag that never takes the next word. */
const attachHint = (line: Line, word: string): string | undefined => {
  const typed = line.levels.flatMap((level) => [...level.typed])
  const [lastSwitch] = typed.findLast(([flag]) => flag.isSwitch) ?? []
  if (lastSwitch !== undefined && /^(true|false)$/i.test(word))
    return `a switch takes its value after an =, as in ${labelOf(lastSwitch)}=${word}`
  const [bare] = typed.findLast(([flag, texts]) => flag.implicit === texts.at(-1)) ?? []
  return (
    bare &&
    `a value for ${labelOf(bare)} must be attached, as in ${labelOf(bare)}=${bare.value.choices?.includes(word) ? word : "..."}`
  )
}

export const surplus = (line: Line): void => {
  const { spec, words } = line.leaf
  const extra = words.length - spec.args.length
  const word = words[spec.args.length] ?? ""
  const shown = mayBeSecret(line, word) ? "" : ` ${quote(word)}`
  const near = nearest(word, flagsOnPath(line).flatMap(longNames))

  const takes = spec.args.length === 0 ? "no arguments" : `only ${spec.args.map(labelOf).join(" ")}`
  add(line, {
    kind: "unexpectedArgument",
    message: `unexpected argument${shown}${extra > 1 ? ` and ${extra - 1} more` : ""}`,
    hint:
      attachHint(line, word) ??
      (near !== undefined ? `did you mean --${near}?` : `'${commandName(line.levels)}' takes ${takes}`)
  })
}

export const flagBeforeCommand = (line: Line, flag: ParamSpec, name: string): void => {
  add(line, {
    kind: "ambiguous",
    parameter: flag.name,
    message: `${labelOf(flag)} cannot come before the command ${quote(name)}`,
    hint: `if it is a flag of '${name}', put it after that`
  })
  line.lost = true
}

/** A word that a default subcommand has no room for was probably meant as a command. */
export const surplusOfDefault = (line: Line): void => {
  const { spec, words, typed } = line.leaf
  const parent = line.levels.at(-2) as Level
  const [first = ""] = words
  const word = suggest(first, visibleNames(parent)) === undefined ? (words[spec.args.length] ?? "") : first
  const [flag] = typed.keys()
  if (attachHint(line, word) !== undefined || mayBeSecret(line, word)) surplus(line)
  else if (flag !== undefined && parent.spec.children.has(word)) flagBeforeCommand(line, flag, word)
  else {
    line.levels.pop()
    line.leaf = parent
    unknownCommand(line, word)
  }
}

const ambiguity = (line: Line, levels: ReadonlyArray<Level>, name: string, word: string, asArgument: string): void => {
  const reading = readWord(levels, word)
  const flag = reading._tag === "Flags" ? reading.uses[0]?.flag : undefined
  if (flag === undefined) return
  add(line, {
    kind: "ambiguous",
    parameter: flag.name,
    message: `-- comes before the command '${name}', so it is unclear whether ${labelOf(flag)} is a flag`,
    hint: `for the flag, leave out that --; for an argument, write '${asArgument} -- ...'`
  })
  line.lost = true
}

/** pnpm passes on the `--` of `pnpm run cli -- rm a --dry-run`, which would make a file of the flag. */
export const flagAfterEnd = (line: Line, name: string, word: string): void =>
  ambiguity(line, line.levels, name, word, commandName(line.levels))

/** The same where a default subcommand would take all the words after `--`, a command's name among them. */
export const nameAfterEnd = (line: Line, [name = "", ...others]: ReadonlyArray<string>): void => {
  const child = line.leaf.spec.children.get(name)
  if (child === undefined) return
  const literal = [...line.levels.map(({ spec }) => spec.name), line.leaf.spec.defaultChild].join(" ")
  const flags = others.filter((word) => word.length > 1 && word !== "--" && word.startsWith("-"))
  const levels = [...line.levels, newLevel(child)]
  for (const word of others.filter((other) => child.children.has(other)).slice(0, 1))
    levels.push(newLevel(child.children.get(word) as CommandSpec))
  for (const word of flags) ambiguity(line, levels, name, word, literal)
}
