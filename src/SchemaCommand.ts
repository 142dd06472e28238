/** Commands whose flags and arguments follow from an Effect Schema. */
import * as Effect from "#seam/Effect"
import type { Installed } from "#seam/Major"
import type * as Schema from "#seam/Schema"
import { notesOf } from "#seam/SchemaTree"
import { derivedCommand } from "./internal/derive/command.js"
import { fieldsOf, layOut } from "./internal/derive/fields.js"
import { steeringNames } from "./internal/derive/names.js"
import {
  type Command,
  commandOf,
  commandSpec,
  commandWith,
  inputAt,
  withInputReplaced
} from "./internal/describe/command.js"
import { broken, type Flag, type Kind, type Param, specOf } from "./internal/describe/param.js"
import type { FieldPath } from "./internal/describe/resultTypes.js"
import type { AfterLoad, Early } from "./internal/run/requirements.js"

/**
 * A command with a flag for each field of a struct or a class, and `--input` for them all in one file. Its handler gets
 * the schema's type. `args` names the fields that are arguments.
 *
 * @example
 * ```ts
 * const Order = Schema.Struct({ title: Schema.String, copyCount: Schema.Int })
 * const order = SchemaCommand.make("order", Order, { args: ["title"] }).pipe(
 *   Command.withHandler(({ title, copyCount }) => Stdio.printLine(`${copyCount} of ${title}`))
 * )
 * // $ order Dune --copy-count 2
 * // 2 of Dune
 * ```
 * @see docs/schemas.md
 * @category constructors
 */
export const make = <const Name extends string, S extends Schema.Top>(
  name: Name & Installed,
  struct: S,
  options?: { readonly args?: ReadonlyArray<keyof Schema.Type<S> & string> }
): Command<Name, Schema.Type<S>, never, Early<Schema.DecodingServices<S>>> => {
  const { ast } = struct
  const args = options?.args ?? []
  if (fieldsOf(ast) === undefined)
    broken(`the schema of "${name}" is no struct: give a Schema.Struct or a Schema.Class`)
  const root = layOut({ ast, args, prefix: "field" }, new Set(steeringNames))
  const spec = derivedCommand(name, [{ root, args, input: "data" }], ([value]) => Effect.succeed(value))
  return commandOf(commandWith(spec, { description: notesOf(ast).description }))
}

/**
 * Changes the flag or the argument of one field, with the combinators of `Flag`. It gives the field's encoded value.
 *
 * @example
 * ```ts
 * const order = SchemaCommand.make("order", Schema.Struct({ copyCount: Schema.Int })).pipe(
 *   SchemaCommand.withField("copyCount", Flag.withAlias("n")),
 *   Command.withHandler(({ copyCount }) => Stdio.printLine(`${copyCount} copies`))
 * )
 * // $ order -n 2
 * // 2 copies
 * ```
 * @see docs/schemas.md
 * @category combinators
 */
export const withField =
  <Input, R2 = never>(field: NoInfer<FieldPath<Input>>, change: (flag: Flag<unknown>) => Param<Kind, unknown, R2>) =>
  <Name extends string, E, R>(self: Command<Name, Input, E, R>): Command<Name, Input, E, R | AfterLoad<R2>> => {
    const spec = commandSpec(self)
    const old =
      inputAt(spec, String(field)) ??
      spec.inputs.find(({ name }) => name === field) ??
      broken(`"${spec.name}" has no field "${field}", but ${spec.keys.join(", ")}`)
    // A descriptor is its own spec, and `Arg` shares the combinators that suit an argument.
    return commandOf(withInputReplaced(spec, old, specOf(change(old as typeof old & Flag<unknown>))))
  }
