/** Questions for the user. They are drawn on stderr; without a terminal, each reads one line of stdin. */

import type { Redacted } from "effect/Redacted"
import * as Context from "#seam/Context"
import * as Effect from "#seam/Effect"
import * as Layer from "#seam/Layer"
import type { EndOfInput, ProgramFailed } from "./CliError.js"
import { erase, type Task } from "./internal/describe/command.js"
import type { AsGiven } from "./internal/describe/given.js"
import { broken } from "./internal/describe/param.js"
import { onDemand } from "./internal/io/onDemand.js"
import type { Field } from "./internal/prompt/form.js"
import { NoInput, refusing } from "./internal/prompt/noInput.js"
import type {
  ConfirmOptions,
  EditorOptions,
  MultiSelectOptions,
  SelectOptions,
  TextOptions
} from "./internal/prompt/options.js"
import type { Prompted } from "./internal/prompt/questions.js"
import { Prompt } from "./internal/prompt/service.js"
import type { World } from "./internal/prompt/world.js"
import * as layers from "./internal/terminal/layers.js"
import * as Value from "./Value.js"

export type {
  ConfirmOptions,
  EditorOptions,
  MultiSelectOptions,
  SelectOptions,
  TextOptions
} from "./internal/prompt/options.js"
export type { Prompted } from "./internal/prompt/questions.js"
export {
  type Binding,
  type Choice,
  type ConfirmQuestion,
  type MultiSelectQuestion,
  Prompt,
  type PromptService as Service,
  type Reaction,
  type SelectQuestion,
  type TextQuestion
} from "./internal/prompt/service.js"

const questionsModule = onDemand("prompt/questions", () => import("./internal/prompt/questions.js"))
const editorModule = onDemand("children/editor", () => import("./internal/children/editor.js"))
const formModule = onDemand("prompt/form", () => import("./internal/prompt/form.js"))
const ttyModule = onDemand("terminal/tty", () => import("./internal/terminal/tty.js"))
const scriptedModule = onDemand("prompt/scripted", () => import("./internal/prompt/scripted.js"))

type Questions = typeof import("./internal/prompt/questions.js")

/** The prompts' code is imported with the first question. */
const asking = <A, R>(ask: (questions: Questions) => Prompted<A, R>): Prompted<AsGiven<A>, AsGiven<R>> =>
  Effect.flatMap(questionsModule, ask) as Prompted<never> // `AsGiven` changes no type

/** Asks for a line of text, or for any value type. A refused answer is asked for again. */
export const text = <A = string, R = never>(
  options: TextOptions<NoInfer<A>, R> & { readonly value?: Value.Value<A> }
): Prompted<AsGiven<A>, AsGiven<R>> =>
  // Without a value type, A is string.
  asking<A, R>((questions) => questions.text(options, options.value ?? (Value.string as Value.Value<never>)))

/** Asks for a secret, which is not shown. */
export const password = <R = never>(
  options: Omit<TextOptions<Redacted<string>, R>, "default">
): Prompted<Redacted<string>, AsGiven<R>> => text<Redacted<string>, R>({ ...options, value: Value.redacted })

/** Asks for yes or no. */
export const confirm = <R = never>(options: ConfirmOptions<R>): Prompted<boolean, AsGiven<R>> =>
  asking<boolean, R>((questions) => questions.confirm(options))

/** Asks for one choice. Arrows move, typing filters, and with up to nine choices a number jumps. */
export const select = <const A, R = never>(options: SelectOptions<A, R>): Prompted<AsGiven<A>, AsGiven<R>> =>
  asking<A, R>((questions) => questions.select(options))

/** Asks for some choices, and gives their values in the order of the list. */
export const multiSelect = <const A, R = never>(
  options: MultiSelectOptions<A, R>
): Prompted<ReadonlyArray<A>, AsGiven<R>> => asking<ReadonlyArray<A>, R>((questions) => questions.multiSelect(options))

/** Asks for a text, to be written in the editor that `VISUAL` or `EDITOR` names. Its line ends are `\n`. */
export const editor = (options: EditorOptions): Effect.Effect<string, EndOfInput | ProgramFailed, World> =>
  Effect.flatMap(editorModule, (loaded) => loaded.editor(options))

/** Several questions as one effect that gives a record. */
export interface Form<out A, out E = never, out R = never> extends Effect.Effect<A, E, R> {
  /** For `Prompt.field` only. */
  readonly "~form": unknown
}

const formOf = <F>(message: string, fields: ReadonlyArray<Field>): F => {
  const asked = Effect.flatMap(formModule, ({ runForm }) => runForm(message, fields))
  // `form` and `field` state in their signatures what the fields give and need.
  return Object.assign(asked, { "~form": { message, fields } }) as F
}

/**
 * Asks several questions into one record. In a terminal, Esc goes back a step.
 *
 * @example
 * Prompt.form({ message: "New service", fields: { name: Prompt.text({ message: "Name" }) } }).pipe(
 *   Prompt.field("host", ({ name }) => Prompt.text({ message: "Host", default: `${name}.example.com` }))
 * )
 */
export const form = <Fields extends Readonly<Record<string, Task>>>(options: {
  readonly message: string
  readonly fields: Fields
}): Form<
  { readonly [Name in keyof Fields]: Effect.Success<Fields[Name]> },
  Effect.Error<Fields[keyof Fields]>,
  Effect.Services<Fields[keyof Fields]>
> =>
  formOf(
    options.message,
    Object.entries(options.fields).map(([name, question]) => ({
      name,
      ask: () => (Effect.isEffect(question) ? question : broken(`add the field "${name}" with Prompt.field`))
    }))
  )

/** Adds a question that depends on the earlier answers. Return `Effect.succeed(value)` to skip it. */
export const field =
  <const Name extends string, A, Question extends Task>(name: Name, ask: (answers: A) => Question) =>
  <E, R>(
    self: Form<A, E, R>
  ): Form<
    { readonly [K in keyof A | Name]: K extends Name ? Effect.Success<Question> : A[K & keyof A] },
    E | Effect.Error<Question>,
    R | Effect.Services<Question>
  > => {
    const { message, fields } = self["~form"] as { message: string; fields: ReadonlyArray<Field> }
    return formOf(message, [...fields, { name, ask: erase(ask) }])
  }

/** Asks with keys and redraws, whatever stdin and stderr are. */
export const layerTerminal: Layer.Layer<Prompt> = Layer.succeed(Prompt, layers.terminal)

/** Asks line by line, also in a terminal, as suits a screen reader. */
export const layerLines: Layer.Layer<Prompt> = Layer.succeed(Prompt, layers.lines)

/** Asks on the controlling terminal, so that stdin can be data. Without one, a prompt fails with `EndOfInput`. */
export const layerTty: Layer.Layer<Prompt> = Layer.effect(
  Prompt,
  Effect.flatMap(ttyModule, ({ onTty }) => onTty)
)

/** Asks nobody, whatever layer comes within it: every prompt and editor fails with `EndOfInput`, and nothing is paged. */
export const layerNoInput: Layer.Layer<Prompt> = Layer.effectContext(
  Effect.sync(() => Context.make(Prompt, refusing).pipe(Context.add(NoInput, true)))
)

/** Answers each prompt from a list. It dies when the answers run out, or when it is released with some unused. */
export const layerAnswers = (answers: ReadonlyArray<unknown>): Layer.Layer<Prompt> =>
  Layer.effect(
    Prompt,
    Effect.flatMap(scriptedModule, ({ openScript }) => Effect.map(openScript(answers), ({ service }) => service))
  )
