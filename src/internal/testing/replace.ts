/** Swaps what `Command.provide` was given, throughout a tree. */
import * as Effect from "#seam/Effect"
import { type CommandSpec, childrenOf, commandWith, mapChildren, type Provider } from "../describe/command.js"
import { broken } from "../describe/param.js"
import { validate } from "../load/validate.js"
import { hasLazy, realizeTree } from "../parse/tree.js"

const swapped = (spec: CommandSpec, real: Provider, fake: Provider): CommandSpec => {
  const { load } = spec

  return commandWith(
    mapChildren(spec, (child) => swapped(child, real, fake)),
    {
      wrappers: spec.wrappers.map((wrapper) => (wrapper === real ? fake : wrapper)),
      ...(load && { load: async () => swapped(await load(), real, fake) })
    }
  )
}

const holds = (spec: CommandSpec, real: Provider): boolean =>
  spec.wrappers.includes(real) || childrenOf(spec).some((child) => holds(child, real))

const lacking = ({ name }: CommandSpec): never =>
  broken(`Testing.replace: no Command.provide in "${name}" was given this very layer or function`)

/** Throws if no command has `real`. If a lazy command might have it, the check waits until a run starts. */
export const replaceIn = (spec: CommandSpec, real: Provider, fake: Provider): CommandSpec => {
  if (holds(spec, real)) return swapped(spec, real, fake)
  if (!hasLazy(spec)) return lacking(spec)
  const check = Effect.map(realizeTree(spec), (whole) => holds(whole, real) || lacking(spec))
  return commandWith(swapped(spec, real, fake), {
    brought: { ...spec.brought, validate },
    testChecks: [...(spec.testChecks ?? []), check],
    validators: [() => Effect.asVoid(check), ...spec.validators]
  })
}

/** Dies when a `replace` in the tree has nothing to replace. */
export const checkReplacements = (spec: CommandSpec): Effect.Effect<unknown> =>
  Effect.andThen(Effect.all(spec.testChecks ?? []), Effect.forEach(childrenOf(spec), checkReplacements))
