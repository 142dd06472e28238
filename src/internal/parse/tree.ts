/** Walks the whole command tree, for the few jobs that need more than the chosen path. */

import * as Effect from "#seam/Effect"
import { UsageError } from "../../CliError.js"
import { type CommandSpec, childrenOf, defaultChildOf, mapChildren, realize } from "../describe/command.js"
import { imported } from "../io/onDemand.js"
import { fallbackNames } from "./fallbackNames.js"
import { type Level, newLevel, newLine } from "./line.js"
import { unknownCommandProblem } from "./problems.js"

const realizeBelow = async (spec: CommandSpec): Promise<CommandSpec> => {
  const real = await realize(spec)
  if (real.children.size === 0) return real
  const loaded = new Map(
    await Promise.all(childrenOf(real).map(async (child) => [child, await realizeBelow(child)] as const))
  )
  return mapChildren(real, (child) => loaded.get(child) ?? child)
}

export const hasLazy = (spec: CommandSpec): boolean => spec.load !== undefined || childrenOf(spec).some(hasLazy)

/** The command itself, imported if it is lazy. */
const realized = (spec: CommandSpec): Effect.Effect<CommandSpec> =>
  spec.load === undefined ? Effect.succeed(spec) : imported(() => realize(spec))

/** The tree with every lazy command imported. */
export const realizeTree = (root: CommandSpec): Effect.Effect<CommandSpec> =>
  hasLazy(root) ? imported(() => realizeBelow(root)) : Effect.succeed(root)

/** The path to every command, parents first. */
export const allPaths = (levels: ReadonlyArray<Level>): Array<ReadonlyArray<Level>> => [
  levels,
  ...childrenOf((levels.at(-1) as Level).spec).flatMap((child) => allPaths([...levels, newLevel(child)]))
]

/** The path to a command by its names. Where it runs along `current`, it keeps what was typed there. */
export const pathTo = (
  current: ReadonlyArray<Level>,
  names: ReadonlyArray<string>
): Effect.Effect<ReadonlyArray<Level>, UsageError> =>
  Effect.gen(function* () {
    const levels = current.slice(0, 1)
    for (const name of names) {
      const parent = levels.at(-1) as Level
      const child = parent.spec.children.get(name)
      if (child === undefined) {
        const problem = unknownCommandProblem(newLine(levels, parent), name, yield* fallbackNames(levels))
        return yield* new UsageError({ problems: [problem] })
      }
      const typed = parent === current[levels.length - 1] ? current[levels.length] : undefined
      levels.push(typed?.spec.name === child.name ? typed : newLevel(yield* realized(child)))
    }
    return levels
  })

/** The path to what runs for a command: its default subcommands follow it, imported. */
export const throughDefaults = (levels: ReadonlyArray<Level>): Effect.Effect<ReadonlyArray<Level>> => {
  const child = defaultChildOf((levels.at(-1) as Level).spec)
  return child === undefined
    ? Effect.succeed(levels)
    : Effect.flatMap(realized(child), (real) => throughDefaults([...levels, newLevel(real)]))
}
