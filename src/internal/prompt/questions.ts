/** Turns an author's options into the questions that a layer asks. Loaded with the first prompt. */

import * as Equal from "effect/Equal"
import * as Context from "#seam/Context"
import * as Effect from "#seam/Effect"
import type * as Result from "#seam/Result"
import type { EndOfInput } from "../../CliError.js"
import type { Value } from "../../Value.js"
import { decodePath } from "../chain/decodePaths.js"
import { broken } from "../describe/param.js"
import { Env, FileSystem, Stdio } from "../io/services.js"
import { masked, remember, Secrets } from "../text/secrets.js"
import { pathKeys } from "./completePath.js"
import { currentPrompt } from "./noInput.js"
import type { ConfirmOptions, MultiSelectOptions, SelectOptions, TextOptions } from "./options.js"
import type { Binding, Choice } from "./service.js"
import type { World } from "./world.js"

/** A prompt that gives an `A`. Its checks and bound keys may need `R`. */
export type Prompted<A, R = never> = Effect.Effect<A, EndOfInput, World | R>

/** Provides the author's services to each bound key, since the layer that runs it does not have them. */
const bound = <Current, A, R>(
  keys: ReadonlyArray<Binding<Current, A, R>> | undefined,
  context: Context.Context<R>
): Array<Binding<Current, A>> =>
  (keys ?? []).map(({ key, hint, run }) => ({
    key,
    hint,
    run: (current) => {
      const reaction = run(current)
      return Effect.isEffect(reaction) ? Effect.provide(reaction, context) : reaction
    }
  }))

const defaultText = <A>(given: A | string | undefined, value: Value<A>): string | undefined => {
  if (given === undefined || value.secret) return undefined
  return typeof given === "string" ? given : (value.encode?.(given) ?? String(given))
}

export const text = <A, R>(options: TextOptions<A, R>, value: Value<A>): Prompted<A, R> =>
  Effect.flatMap(Effect.zip(currentPrompt, Effect.context<World | R>()), ([prompt, context]) => {
    const files = {
      io: Context.getUnsafe(context, Stdio),
      env: Context.getUnsafe(context, Env),
      fs: Context.getUnsafe(context, FileSystem)
    }
    const accept = (typed: string): Effect.Effect<A, string, R> =>
      Effect.gen(function* () {
        remember(yield* Secrets, typed, value.secret)
        // A path gives what its value type decodes, and needs no more than `files`.
        const asPath = Effect.gen(() => decodePath(files, value, typed)) as Effect.Effect<Result.Result<A, string>>
        const answer = yield* Effect.fromResult(value.path === undefined ? value.decode(typed) : yield* asPath)
        const verdict = options.check?.(answer)
        const complaint = Effect.isEffect(verdict) ? yield* verdict : verdict
        return complaint === undefined ? answer : yield* Effect.fail(complaint)
      }).pipe(Effect.mapError((complaint) => (value.secret ? masked(complaint, [typed], "parts") : complaint)))
    const byDefault = defaultText(options.default, value)
    return prompt.text({
      message: options.message,
      default: byDefault,
      initial: options.initial,
      placeholder: options.placeholder,
      secret: value.secret === true,
      accept: (typed) => Effect.provide(accept(typed), context),
      keys: [...bound(options.keys, context), ...pathKeys(files, value, byDefault)]
    })
  })

export const confirm = <R>({ message, default: byDefault = false, keys }: ConfirmOptions<R>): Prompted<boolean, R> =>
  Effect.flatMap(Effect.zip(currentPrompt, Effect.context<R>()), ([prompt, context]) =>
    prompt.confirm({ message, default: byDefault, keys: bound(keys, context) })
  )

const indexOf = <A>({ message, choices }: { message: string; choices: ReadonlyArray<Choice<A>> }, value: A): number => {
  const index = choices.findIndex((choice) => Equal.equals(choice.value, value))
  return index === -1 ? broken(`the default of the prompt "${message}" is not among its choices`) : index
}

/** The indexes of the choices to start with: those of the defaults, then the `selected` ones, and no disabled one. */
const startingAt = <A>(
  options: SelectOptions<A, unknown> | MultiSelectOptions<A, unknown>,
  defaults: ReadonlyArray<A>
): Array<number> => {
  const { choices } = options
  const selected = choices.flatMap((choice, index) => (choice.selected ? [index] : []))
  const indexes = new Set([...defaults.map((value) => indexOf(options, value)), ...selected])
  return [...indexes].filter((index) => !choices[index]?.disabled)
}

/** Copies `description` to `hint`, which is the only one of the two that a layer reads. */
const withHints = <A>(choices: ReadonlyArray<Choice<A>>): ReadonlyArray<Choice<A>> =>
  choices.map((choice) =>
    choice.description === undefined ? choice : { ...choice, hint: choice.hint ?? choice.description }
  )

const countEnabled = (choices: ReadonlyArray<Choice<unknown>>): number =>
  choices.filter(({ disabled }) => !disabled).length

export const select = <A, R>(options: SelectOptions<A, R>): Prompted<A, R> =>
  Effect.flatMap(Effect.zip(currentPrompt, Effect.context<R>()), ([prompt, context]) => {
    const { message, choices } = options
    if (countEnabled(choices) === 0)
      broken(`the prompt "${message}" has no choices${choices.length > 0 ? " that are enabled" : ""}`)
    const [byDefault] = startingAt(options, options.default === undefined ? [] : [options.default])
    return prompt.select({
      message,
      choices: withHints(choices),
      default: byDefault,
      keys: bound(options.keys, context)
    })
  })

export const multiSelect = <A, R>(options: MultiSelectOptions<A, R>): Prompted<ReadonlyArray<A>, R> =>
  Effect.flatMap(Effect.zip(currentPrompt, Effect.context<R>()), ([prompt, context]) => {
    const { message, choices, min = 0, max = Number.POSITIVE_INFINITY, continueLabel = "continue" } = options
    if (min > Math.min(max, countEnabled(choices)))
      broken(`the prompt "${message}" asks for more choices than it allows`)
    return prompt.multiSelect({
      message,
      choices: withHints(choices),
      min,
      max,
      continueLabel,
      default: startingAt(options, options.default ?? []),
      keys: bound(options.keys, context)
    })
  })
