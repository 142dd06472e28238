/** Flags that any handler or layer can read: their values live in the context of the run. */

import * as Context from "#seam/Context"
import * as Effect from "#seam/Effect"
import * as Layer from "#seam/Layer"
import type { BuiltIn } from "./command.js"
import { broken, isRequired, labelOf, type ParamSpec, specWith } from "./param.js"

/** The value of a flag that `Command.withGlobals` has added to the tree. */
export interface Global<out A> extends Effect.Effect<A> {
  /** For `Command.withGlobals` only. */
  readonly "~global": unknown
}

const Values = Context.Reference("effect-halyard/Globals", {
  defaultValue: (): ReadonlyMap<ParamSpec, unknown> => new Map()
})

/** The checks that every flag outside a command's input must pass. */
export const checkGlobal = (flag: ParamSpec): ParamSpec =>
  isRequired(flag) ? broken(`the global flag ${labelOf(flag)} needs a default`) : flag

export const newGlobal = <A>(flag: ParamSpec): Global<A> => {
  if (flag.configKey !== undefined)
    broken(`the global flag ${labelOf(flag)} is read before the config files, so it cannot have a config key`)
  const builtIn: BuiltIn = {
    flag: specWith(checkGlobal(flag), { prefixed: !flag.commandLineOnly }),
    layer: (value) =>
      Layer.effect(
        Values,
        Effect.map(Values, (values) => new Map(values).set(flag, value))
      ),
    outermost: true,
    isValue: true
  }
  const read = Effect.map(Values, (values) =>
    values.has(flag)
      ? (values.get(flag) as A) // the flag decodes to an A
      : broken(
          `the global flag ${labelOf(flag)} is read, but no running command has it: add it with Command.withGlobals`
        )
  )
  return Object.assign(read, { "~global": builtIn })
}

export const builtInOf = (global: Global<unknown>): BuiltIn =>
  (Object(global)["~global"] as BuiltIn | undefined) ?? broken("Command.withGlobals takes what Command.global gives")
