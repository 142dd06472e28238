/** Walks the whole command tree, for the few jobs that need more than the chosen path. */

import * as Effect from "#seam/Effect"
import { type Problem, UsageError } from "../../CliError.js"
import { type CommandSpec, childrenOf, defaultChildOf, mapChildren, realize } from "../describe/command.js"
import { imported } from "../io/onDemand.js"
import { type Level, type Line, newLevel, newLine } from "./line.js"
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

/** The words that the last command's fallback answers to, beside its subcommands. A failure gives none. */
export const fallbackNames = (levels: ReadonlyArray<Level>): Effect.Effect<Array<string>> => {
  const { fallback, children } = (levels.at(-1) as Level).spec
  const names = Effect.suspend(() => fallback?.names?.(levels.map(({ spec }) => spec.name)) ?? Effect.succeed([]))
  // What it needs is among the command's requirements.
  return Effect.matchCause(names as Effect.Effect<ReadonlyArray<string>>, {
    onFailure: () => [],
    onSuccess: (all) => [...new Set(all)].filter((name) => !children.has(name))
  })
}

/** The problem of an unknown command, with the fallback's words among the suggestions. */
export const unknownAmongAll = (line: Line, word: string): Effect.Effect<Problem> =>
  Effect.map(fallbackNames(line.levels), (others) => unknownCommandProblem(line, word, others))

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
      if (child === undefined)
        return yield* new UsageError({ problems: [yield* unknownAmongAll(newLine(levels, parent), name)] })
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
