/** The `Prompt` service: the questions that a layer must be able to ask. */
import * as Context from "#seam/Context"
import type * as Effect from "#seam/Effect"
import type { EndOfInput } from "../../CliError.js"
import type { Env, Stdio } from "../io/services.js"

/** One thing to choose. */
export interface Choice<out A> {
  readonly label: string
  readonly value: A
  /** Shown beside the label while the cursor is on it. */
  readonly hint?: string | undefined
  /** Another name for `hint`. */
  readonly description?: string | undefined
  /** It starts ticked, or with the cursor on it. */
  readonly selected?: boolean | undefined
  /** It is shown, and cannot be chosen. It does not start ticked either. */
  readonly disabled?: boolean | undefined
}

/** What a bound key does: answer the prompt, replace the typed text or filter, or show a note. */
export type Reaction<A> = { readonly submit: A } | { readonly text: string } | { readonly note: string } | undefined

/** A key of the author's. It comes before the prompt's own, except Ctrl-C. Only a terminal has keys. */
export interface Binding<in Current, out A, out R = never> {
  /** A character, or a name such as `tab`, `f2`, `ctrl+r` or `alt+x`. */
  readonly key: string
  /** What the key does, for the hint line. */
  readonly hint: string
  /** Gets the typed text, the value under the cursor, or the values that are ticked. */
  readonly run: (current: Current) => Reaction<A> | Effect.Effect<Reaction<A>, never, R>
}

/** A request for a line of text. */
export interface TextQuestion<A> {
  readonly message: string
  /** Stands in for an empty answer. */
  readonly default: string | undefined
  /** Text that is already typed. */
  readonly initial?: string | undefined
  readonly placeholder: string | undefined
  /** The answer must not be shown. */
  readonly secret: boolean
  /** Decodes and checks an answer; fails with what to tell the user before asking again. */
  readonly accept: (text: string) => Effect.Effect<A, string>
  readonly keys: ReadonlyArray<Binding<string, A>>
}

/** A request for yes or no. */
export interface ConfirmQuestion {
  readonly message: string
  readonly default: boolean
  readonly keys: ReadonlyArray<Binding<boolean, boolean>>
}

/** A request for one of the choices. */
export interface SelectQuestion<A> {
  readonly message: string
  readonly choices: ReadonlyArray<Choice<A>>
  /** An index into `choices`. */
  readonly default: number | undefined
  readonly keys: ReadonlyArray<Binding<A, A>>
}

/** A request for some of the choices. */
export interface MultiSelectQuestion<A> {
  readonly message: string
  readonly choices: ReadonlyArray<Choice<A>>
  /** Indexes into `choices`. */
  readonly default: ReadonlyArray<number>
  readonly min: number
  readonly max: number
  readonly continueLabel: string
  readonly keys: ReadonlyArray<Binding<ReadonlyArray<A>, ReadonlyArray<A>>>
}

/** A question being asked. */
export type Asking<A> = Effect.Effect<A, EndOfInput, Stdio | Env>

/** A way to ask. */
export interface PromptService {
  /** Whether somebody is there to ask for a value that is missing. */
  readonly interactive: Effect.Effect<boolean, never, Stdio>
  readonly text: <A>(question: TextQuestion<A>) => Asking<A>
  readonly confirm: (question: ConfirmQuestion) => Asking<boolean>
  readonly select: <A>(question: SelectQuestion<A>) => Asking<A>
  readonly multiSelect: <A>(question: MultiSelectQuestion<A>) => Asking<ReadonlyArray<A>>
  /** @internal Only a script has it: the next answer, as it is. */
  readonly takeAnswer?: (message: string) => Asking<string>
}

/**
 * The service that asks the questions. Read it to learn whether a user can be asked, or provide it to ask in a way of
 * your own.
 *
 * @example
 * ```ts
 * const init = Command.make("init", {}, () =>
 *   Effect.gen(function* () {
 *     const canAsk = yield* (yield* Prompt.Prompt).interactive
 *     yield* Stdio.printLine(canAsk ? yield* Prompt.text({ message: "Name" }) : "untitled")
 *   })
 * )
 * // $ init
 * // untitled
 * ```
 * @see docs/prompts.md
 * @category services
 */
export class Prompt extends Context.Service<Prompt, PromptService>()("effect-halyard/Prompt") {}

export type Askers = Omit<PromptService, "interactive">
