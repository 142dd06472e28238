/** The messages for a wrong command line. None of them shows a word that may be a secret. */
import type { Problem } from "../../CliError.js"
import { childrenOf } from "../describe/command.js"
import { dashed, labelOf, type ParamSpec } from "../describe/param.js"
import { escapeControls, quote } from "../text/escape.js"
import { nearest, suggest } from "../text/suggest.js"
import { commandName, findFlag, helpFlag, type Line } from "./line.js"
import type { Reading, Use } from "./word.js"

/** More problems than this help nobody, and finding suggestions for them takes time. */
export const mostProblems = 20

const isFull = (line: Line): boolean => line.lost || line.problems.length >= mostProblems

const add = (line: Line, problem: Problem): void => {
  if (!isFull(line) && !line.problems.some(({ message }) => message === problem.message)) line.problems.push(problem)
}

const flagsOnPath = (line: Line): Array<ParamSpec> =>
  line.levels.flatMap(({ spec }) => [...spec.flags, ...spec.builtIns.map(({ flag }) => flag)]).concat(helpFlag)

const longNames = (flag: ParamSpec): Array<string> => {
  const names = [flag.name, ...flag.aliases].filter((name) => name.length > 1)
  return flag.hidden ? [] : flag.isSwitch ? [...names, ...names.map((name) => `no-${name}`)] : names
}

/** Returns whether the next word may have been meant as the flag's value. */
export const unknownFlag = (line: Line, { name, letter, hasText }: Reading & { _tag: "Unknown" }): boolean => {
  if (isFull(line)) return !hasText
  const flags = flagsOnPath(line)
  const near = (letter === undefined ? suggest : nearest)(name, flags.flatMap(longNames))
  const meant = near === undefined ? undefined : findFlag(line.levels, near)?.flag
  if (meant !== undefined) line.excused.add(meant)

  const glued = flags.find((flag) => flag.value.secret && flag.name.length > 1 && name.startsWith(flag.name))
  const shownName = glued !== undefined && near === undefined ? `${glued.name}...` : name
  const shown = letter === undefined ? `--${shownName}` : `-${near === undefined ? letter : name}`
  // Such a word is somebody's text, and may be a key in PEM.
  const isText = /^-|\s|^.{41}/s.test(name)
  const { args } = line.leaf.spec
  const mayBeArgument = near === undefined && (isText || letter !== undefined) && args.length > 0
  if (mayBeArgument) for (const arg of args) line.excused.add(arg)
  const index = line.problems.length
  add(line, {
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
  add(line, { message: `--${name} takes no value`, hint: `write --${name}, or ${dashed(name.slice(3))}=true` })

/** `next` is the word that stands where the value should, and `uses` are the flags that it names. */
export const missingValue = (line: Line, flag: ParamSpec, next?: string, uses: ReadonlyArray<Use> = []): void => {
  line.excused.add(flag)
  const secret = flag.value.secret || uses.some((use) => use.flag.value.secret && use.text !== undefined)
  const example = `${labelOf(flag)}=${secret ? "..." : escapeControls(next ?? "")}`
  add(line, {
    message: `${labelOf(flag)} needs a value`,
    hint: next === undefined ? undefined : `if the next word is the value, write ${example}`
  })
}

/** A stray word may be a secret, the part of one after a space, or a secret's flag that has lost its dashes. */
const mayBeSecret = (line: Line, word: string): boolean =>
  flagsOnPath(line).some(({ name, value }) => value.secret && word.includes(`${name}=`)) ||
  line.levels.some(({ spec, typed }) => [...spec.args, ...typed.keys()].some((param) => param.value.secret))

export const unknownCommand = (line: Line, word: string): void => {
  const visible = [...line.leaf.spec.children].filter(([, child]) => !child.hidden).map(([name]) => name)
  const group = childrenOf(line.leaf.spec).find(
    (child) => !child.hidden && child.children.has(word) && !child.children.get(word)?.hidden
  )
  const near = suggest(word, visible) ?? (group && `'${group.name} ${word}'`)
  const shown = near === undefined && mayBeSecret(line, word) ? "" : ` ${quote(word)}`
  add(line, {
    message: `unknown command${shown} for '${commandName(line.levels)}'`,
    hint: near === undefined ? undefined : `did you mean ${near}?`
  })
  line.lost = true
}

export const missingCommand = (line: Line): void => {
  add(line, { message: `'${commandName(line.levels)}' needs a command` })
  line.lost = true
}

export const surplus = (line: Line): void => {
  const { spec, words } = line.leaf
  const extra = words.length - spec.args.length
  const word = words[spec.args.length] ?? ""
  const shown = mayBeSecret(line, word) ? "" : ` ${quote(word)}`
  const near = nearest(word, flagsOnPath(line).flatMap(longNames))
  const lastSwitch = line.levels.flatMap(({ typed }) => [...typed.keys()]).findLast((flag) => flag.isSwitch)
  const takes = spec.args.length === 0 ? "no arguments" : `only ${spec.args.map(labelOf).join(" ")}`
  add(line, {
    message: `unexpected argument${shown}${extra > 1 ? ` and ${extra - 1} more` : ""}`,
    hint:
      lastSwitch !== undefined && /^(true|false)$/i.test(word)
        ? `a switch takes its value after an =, as in ${labelOf(lastSwitch)}=${word}`
        : near !== undefined
          ? `did you mean --${near}?`
          : `'${commandName(line.levels)}' takes ${takes}`
  })
}
