/** Makes the line of a run that has no words: a command's path, and values by name. */
import type { Work } from "../chain/found.js"
import { answersTo, type CommandSpec } from "../describe/command.js"
import { broken } from "../describe/param.js"
import { findFlag, type Level, type Line, newLevel, newLine } from "../parse/line.js"
import { pathTo, realized, throughDefaults } from "../parse/tree.js"

/**
 * `values` has the texts of each flag and argument, which enter the chain as typed ones do. No text is read as a flag, a
 * command or a list. A name means the nearest argument or flag that has it.
 */
export function* lineFromValues(
  root: CommandSpec,
  path: ReadonlyArray<string>,
  values: ReadonlyMap<string, ReadonlyArray<string>>
): Work<Line> {
  const levels = [...(yield* throughDefaults(yield* pathTo([newLevel(yield* realized(root))], path)))]
  for (const [name, texts] of values) {
    const level = levels.findLast(({ spec }) => spec.inputs.some((param) => answersTo(param, name)))
    const param = level?.spec.inputs.find((input) => answersTo(input, name))
    const match = level && param ? { level, flag: param } : findFlag(levels, name)
    if (match === undefined) return broken(`the command has no flag or argument called "${name}"`)
    match.level.typed.set(match.flag, [...texts])
  }
  return { ...newLine(levels, levels.at(-1) as Level), isFromValues: true }
}
