/** Reads the schemas of a tree's results, so that the facts about it can name their fields. */
import * as Effect from "#seam/Effect"
import { choice } from "../../Value.js"
import { type CommandSpec, childrenOf, commandWith, mapChildren } from "../describe/command.js"
import { specWith } from "../describe/param.js"

/** A result without fields does not list its `--fields`. */
const withOwnResult = (spec: CommandSpec, withOutput: boolean): Effect.Effect<CommandSpec> => {
  const { result } = spec
  if (result === undefined) return Effect.succeed(spec)
  return Effect.gen(function* () {
    const { fieldsOf, outputOf } = yield* result.code
    const fields = fieldsOf(result)
    const builtIns = spec.builtIns.flatMap((builtIn) => {
      if (!builtIn.isOfResult) return builtIn
      return fields.length === 0 ? [] : { ...builtIn, flag: specWith(builtIn.flag, { value: choice(fields) }) }
    })
    const output = withOutput ? yield* outputOf(result) : undefined
    return commandWith(spec, { builtIns, resultFacts: { fields: fields.length === 0 ? undefined : fields, output } })
  })
}

/** For one page of help: the command, and the hidden default that stands for it. */
export const withFieldsRead = (spec: CommandSpec): Effect.Effect<CommandSpec> => read(spec, false)

/** For a description of the whole tree, which has the JSON Schema of each result too. */
export const withResultsRead = (spec: CommandSpec): Effect.Effect<CommandSpec> => read(spec, true)

const read = (spec: CommandSpec, isWhole: boolean): Effect.Effect<CommandSpec> =>
  Effect.gen(function* () {
    const changed = new Map<CommandSpec, CommandSpec>()
    for (const child of childrenOf(spec)) {
      const isRead = isWhole || (child.hidden && child.name === spec.defaultChild)
      const after =
        isRead && (child.result !== undefined || child.children.size > 0) ? yield* read(child, isWhole) : child
      if (after !== child) changed.set(child, after)
    }
    return yield* withOwnResult(
      changed.size === 0 ? spec : mapChildren(spec, (child) => changed.get(child) ?? child),
      isWhole
    )
  })
