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
  line.levels.flatMap(({ spec }) => [...spec.flags.values(), ...spec.builtIns.map(({ flag }) => flag)]).concat(helpFlag)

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
  const owner = childrenOf(line.leaf.spec).find(
    (child) => !child.hidden && child.flags.has(name) && !child.flags.get(name)?.hidden
  )
  add(line, {
    message: `unknown flag ${quote(shown).slice(1, -1)}`,
    hint:
      owner !== undefined
        ? `it belongs to '${commandName(line.levels)} ${owner.name}': put it after '${owner.name}'`
        : near !== undefined
          ? `did you mean --${near}?`
          : undefined
  })
  return !hasText && meant?.isSwitch !== true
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

/** A stray word may be a secret, or the part of one after a space. */
const mayBeSecret = (line: Line): boolean =>
  line.levels.some(({ spec, typed }) => [...spec.args, ...typed.keys()].some((param) => param.value.secret))

export const unknownCommand = (line: Line, word: string): void => {
  const visible = [...line.leaf.spec.children].filter(([, child]) => !child.hidden).map(([name]) => name)
  const near = suggest(word, visible)
  const shown = near === undefined && mayBeSecret(line) ? "" : ` ${quote(word)}`
  add(line, {
    message: `unknown command${shown} for '${commandName(line.levels)}'`,
    hint: near === undefined ? undefined : `did you mean ${near}?`
  })
  line.lost = true
}

export const surplus = (line: Line): void => {
  const { spec, words } = line.leaf
  const extra = words.length - spec.args.length
  const word = words[spec.args.length] ?? ""
  const shown = mayBeSecret(line) ? "" : ` ${quote(word)}`
  const near = nearest(word, flagsOnPath(line).flatMap(longNames))
  const takes = spec.args.length === 0 ? "no arguments" : `only ${spec.args.map(labelOf).join(" ")}`
  add(line, {
    message: `unexpected argument${shown}${extra > 1 ? ` and ${extra - 1} more` : ""}`,
    hint: /^(true|false)$/i.test(word)
      ? "a switch takes its value after an =, as in --switch=false"
      : near !== undefined
        ? `did you mean --${near}?`
        : `'${commandName(line.levels)}' takes ${takes}`
  })
}
