/** Makes the line of a run that has no words: the commands on its path, and the values of their parameters. */
import type { CommandSpec } from "../describe/command.js"
import type { ParamSpec } from "../describe/param.js"
import { type Level, type Line, newLevel, newLine } from "../parse/line.js"

/** A command, root first, and the texts that its flags and arguments are given. */
export interface Step {
  readonly spec: CommandSpec
  readonly values: Iterable<readonly [ParamSpec, ReadonlyArray<string>]>
  readonly given?: Level["given"]
}

/** The texts enter the chain as typed ones do. None is read as a flag, a command or a list. */
export const lineFromValues = (path: ReadonlyArray<Step>): Line => {
  const levels = path.map(({ spec, values, given }) => {
    const level = Object.assign(newLevel(spec), given && { given })
    for (const [param, texts] of values) level.typed.set(param, [...texts])
    return level
  })
  return Object.assign(newLine(levels, levels.at(-1) as Level), { isFromValues: true })
}
