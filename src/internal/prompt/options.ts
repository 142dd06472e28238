/** What an author gives each prompt. */
import type * as Effect from "#seam/Effect"
import type { Binding, Choice } from "./service.js"

/** The options of `Prompt.text`. */
export interface TextOptions<A, R = never> {
  readonly message: string
  /** Stands in for an empty answer, as a value or as text. */
  readonly default?: A | string | undefined
  /** Text that is already typed, and can be edited or emptied. */
  readonly initial?: string | undefined
  /** An example, shown while nothing is typed. */
  readonly placeholder?: string | undefined
  /** Returns a complaint to have the question asked again. */
  readonly check?: (value: A) => string | undefined | Effect.Effect<string | undefined, never, R>
  readonly keys?: ReadonlyArray<Binding<string, A, R>>
}

/** The options of `Prompt.confirm`. */
export interface ConfirmOptions<R = never> {
  readonly message: string
  /** The answer for a bare Enter; false when omitted. */
  readonly default?: boolean | undefined
  readonly keys?: ReadonlyArray<Binding<boolean, boolean, R>>
}

/** The options of `Prompt.select`. */
export interface SelectOptions<A, R = never> {
  readonly message: string
  readonly choices: ReadonlyArray<Choice<A>>
  /** The value on which the cursor starts. */
  readonly default?: NoInfer<A> | undefined
  readonly keys?: ReadonlyArray<Binding<NoInfer<A>, NoInfer<A>, R>>
}

/** The options of `Prompt.multiSelect`. */
export interface MultiSelectOptions<A, R = never> {
  readonly message: string
  readonly choices: ReadonlyArray<Choice<A>>
  /** The values that start ticked. */
  readonly default?: ReadonlyArray<NoInfer<A>> | undefined
  readonly min?: number | undefined
  readonly max?: number | undefined
  /** What Enter does, for the hint line; "continue" when omitted. */
  readonly continueLabel?: string | undefined
  readonly keys?: ReadonlyArray<Binding<ReadonlyArray<NoInfer<A>>, ReadonlyArray<NoInfer<A>>, R>>
}

/** The options of `Prompt.editor`. */
export interface EditorOptions {
  readonly message: string
  /** The text that the editor opens with. */
  readonly default?: string | undefined
  /** The file's ending, such as `md`, by which the editor knows the language. */
  readonly extension?: string | undefined
}
