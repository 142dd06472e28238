/** The flags that `Command.withConfirmation` and `Command.withFields` add. */
import * as Context from "#seam/Context"
import * as Effect from "#seam/Effect"
import * as Layer from "#seam/Layer"
import { boolean, choice, type Value } from "../../Value.js"
import type { Decoders } from "./brought.js"
import type { BuiltIn } from "./command.js"
import { broken, type CompletionRequest, type ParamSpec, specWith } from "./param.js"

export const yesFlag = (): BuiltIn => ({
  flag: specWith(
    { kind: "flag", name: "yes", value: boolean },
    { isSwitch: true, aliases: ["y"], description: "Go ahead without asking", commandLineOnly: true }
  ),
  // Only a flag that has a layer gets its value checked.
  layer: () => Layer.empty
})

/** What `--fields` has picked. */
export const CurrentFields = Context.Reference("effect-halyard/Fields", {
  defaultValue: (): ReadonlyArray<string> | undefined => undefined
})

/** `--fields`, each of whose names is of this type. */
export const fieldsFlag = (value: Value<string>, decoders: Decoders): ParamSpec =>
  specWith(
    { kind: "flag", name: "fields", value },
    {
      shape: "list",
      decoders,
      repeat: { separator: ",", min: 1, unique: true },
      byDefault: { value: undefined, at: 0, shown: false },
      placeholder: "a,b",
      description: "Print only these fields, in this order",
      commandLineOnly: true
    }
  )

/** The shell completes the whole word, so each candidate repeats the names before the last comma. */
export const completingFields = (names: ReadonlyArray<string>, { word }: CompletionRequest): Array<string> => {
  const typed = word.slice(0, word.lastIndexOf(",") + 1)
  return names.filter((name) => !typed.split(",").includes(name)).map((name) => typed + name)
}

/** For `Command.withFields`. */
export const listedFields = (names: ReadonlyArray<string>, decoders: Decoders): BuiltIn => {
  const bad = names.find((name) => name === "" || name.includes(","))
  if (bad !== undefined) broken(`${JSON.stringify(bad)} is no name for a field: it is empty or holds a comma`)
  return {
    flag: specWith(fieldsFlag(choice(names), decoders), {
      complete: (request) => Effect.succeed(completingFields(names, request))
    }),
    // The flag is a list of choices.
    layer: (fields) => (fields ? Layer.succeed(CurrentFields, fields as ReadonlyArray<string>) : Layer.empty)
  }
}
