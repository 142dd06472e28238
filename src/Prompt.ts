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

/**
 * Asks for a line of text, or with `value` for any value type. An answer that the type or `check` refuses is asked for
 * again.
 *
 * @example
 * ```ts
 * const count = Prompt.text({ message: "How many?", value: Value.integer, default: 1 })
 * const order = Command.make("order", {}, () => Effect.flatMap(count, (n) => Stdio.printLine(`ordered ${n}`)))
 * // answers: 3
 * // $ order
 * // ordered 3
 * ```
 * @see docs/prompts.md
 * @category questions
 */
export const text = <A = string, R = never>(
  options: TextOptions<NoInfer<A>, R> & { readonly value?: Value.Value<A> }
): Prompted<AsGiven<A>, AsGiven<R>> =>
  // Without a value type, A is string.
  asking<A, R>((questions) => questions.text(options, options.value ?? (Value.string as Value.Value<never>)))

/**
 * Asks for a secret, which is not shown as it is typed. Error reports and warnings mask it from then on.
 *
 * @example
 * ```ts
 * const login = Command.make("login", {}, () => Effect.flatMap(Prompt.password({ message: "Token" }), Output.print))
 * // answers: s3cret
 * // $ login
 * // <redacted>
 * ```
 * @see docs/prompts.md
 * @category questions
 */
export const password = <R = never>(
  options: Omit<TextOptions<Redacted<string>, R>, "default">
): Prompted<Redacted<string>, AsGiven<R>> => text<Redacted<string>, R>({ ...options, value: Value.redacted })

/**
 * Asks for yes or no. Keys that were typed before the question is drawn never answer it. To guard a destructive
 * command, use `Command.withConfirmation`, which adds `--yes`.
 *
 * @example
 * ```ts
 * const wantsGit = Prompt.confirm({ message: "Create a repository?", default: true })
 * const init = Command.make("init", {}, () => Effect.flatMap(wantsGit, (git) => Output.print({ git })))
 * // answers: no
 * // $ init
 * // git  false
 * ```
 * @see docs/prompts.md
 * @category questions
 */
export const confirm = <R = never>(options: ConfirmOptions<R>): Prompted<boolean, AsGiven<R>> =>
  asking<boolean, R>((questions) => questions.confirm(options))

/**
 * Asks for one choice, and gives its value. Arrows move, typing filters, and with up to nine choices a number jumps.
 * Without a terminal, the answer is a line with a choice's label, value or number. A choice is an object: for plain
 * strings, give `names.map((name) => ({ label: name, value: name }))`.
 *
 * @example
 * ```ts
 * const choices = [{ label: "Europe", value: "eu" }, { label: "Asia", value: "ap" }]
 * const region = Prompt.select({ message: "Region", choices })
 * const pick = Command.make("pick", {}, () => Effect.flatMap(region, Stdio.printLine))
 * // answers: Asia
 * // $ pick
 * // ap
 * ```
 * @see docs/prompts.md
 * @category questions
 */
export const select = <const A, R = never>(options: SelectOptions<A, R>): Prompted<AsGiven<A>, AsGiven<R>> =>
  asking<A, R>((questions) => questions.select(options))

/**
 * Asks for some choices, and gives their values in the order of the list. Space or a number ticks a choice, and Ctrl-A
 * ticks all that pass the filter. Without a terminal, the answer is a line of labels, values or numbers, with commas
 * between.
 *
 * @example
 * ```ts
 * const choices = [{ label: "Linter", value: "lint" }, { label: "Tests", value: "test" }]
 * const tools = Prompt.multiSelect({ message: "Tools", choices, min: 1 })
 * const world = Testing.layer({ answers: [["Tests", "Linter"]] })
 * await Effect.runPromise(Effect.provide(tools, world)) // => ["lint", "test"]
 * ```
 * @see docs/prompts.md
 * @category questions
 */
export const multiSelect = <const A, R = never>(
  options: MultiSelectOptions<A, R>
): Prompted<ReadonlyArray<A>, AsGiven<R>> => asking<ReadonlyArray<A>, R>((questions) => questions.multiSelect(options))

/**
 * Asks for a text in the user's editor: `VISUAL`, else `EDITOR`, else at a terminal `vi` (`notepad` on Windows). It
 * gives the saved text, with `\n` line ends. An editor that ends with any status but 0 is a `CliError.ProgramFailed`.
 *
 * @example
 * ```ts
 * const message = Prompt.editor({ message: "Commit message", default: "# Why?\n", extension: "md" })
 * const commit = Command.make("commit", {}, () => Effect.flatMap(message, Stdio.printLine))
 * // answers: Fix the build
 * // $ commit
 * // Fix the build
 * ```
 * @see docs/children.md
 * @category questions
 */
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
 * Asks several questions, and gives a record of the answers. At a terminal, Esc goes back a step. The fields from there
 * on then run again, so keep side effects out of them.
 *
 * @example
 * ```ts
 * const service = Prompt.form({
 *   message: "New service",
 *   fields: { name: Prompt.text({ message: "Name" }), port: Prompt.text({ message: "Port", value: Value.integer }) }
 * })
 * const create = Command.make("create", {}, () => Effect.flatMap(service, Output.print))
 * // answers: api, 80
 * // $ create
 * // name  api
 * // port  80
 * ```
 * @see docs/prompts.md
 * @category forms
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

/**
 * Adds to a form a question that depends on the earlier answers. Return `Effect.succeed(value)` to skip the question.
 *
 * @example
 * ```ts
 * const service = Prompt.form({ message: "New service", fields: { name: Prompt.text({ message: "Name" }) } }).pipe(
 *   Prompt.field("host", ({ name }) => Prompt.text({ message: "Host", default: `${name}.example.com` }))
 * )
 * const world = Testing.layer({ answers: ["api", ""] })
 * await Effect.runPromise(Effect.provide(service, world)) // => { name: "api", host: "api.example.com" }
 * ```
 * @see docs/prompts.md
 * @category forms
 */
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

/**
 * Asks with keys and redraws, even where stdin or stderr is no terminal.
 *
 * @example
 * ```ts
 * const name = Prompt.text({ message: "Name" }).pipe(Effect.provide(Prompt.layerTerminal))
 * await Effect.runPromise(Effect.provide(name, Testing.layer({ stdin: "Ada\r" }))) // => "Ada"
 * ```
 * @see docs/prompts.md
 * @category ways of asking
 */
export const layerTerminal: Layer.Layer<Prompt> = Layer.succeed(Prompt, layers.terminal)

/**
 * Asks line by line, also at a terminal, as suits a screen reader.
 *
 * @example
 * ```ts
 * const name = Prompt.text({ message: "Name" })
 * const greet = Command.make("greet", {}, () => Effect.flatMap(name, Stdio.printLine)).pipe(
 *   Command.withGlobalFlag(Flag.boolean("plain"), (isOn) => (isOn ? Prompt.layerLines : Layer.empty))
 * )
 * // $ echo Ada | greet --plain
 * // Ada
 * // ...
 * ```
 * @see docs/prompts.md
 * @category ways of asking
 */
export const layerLines: Layer.Layer<Prompt> = Layer.succeed(Prompt, layers.lines)

/**
 * Asks on the controlling terminal, so that `find . | app` can read its stdin and still ask the user. Where there is no
 * such terminal, a prompt fails with `EndOfInput`.
 *
 * @example
 * ```ts
 * const sure = Prompt.confirm({ message: "Delete these?" }).pipe(Effect.provide(Prompt.layerTty))
 * const world = Testing.layer({ stdin: "a.tmp\n", terminal: { keys: ["y", "\r"] } })
 * await Effect.runPromise(Effect.provide(Effect.all([sure, Stdio.readAll]), world)) // => [true, "a.tmp\n"]
 * ```
 * @see docs/prompts.md
 * @category ways of asking
 */
export const layerTty: Layer.Layer<Prompt> = Layer.effect(
  Prompt,
  Effect.flatMap(ttyModule, ({ onTty }) => onTty)
)

/**
 * Turns all questions off, as `--no-input` does: every prompt and editor fails with `EndOfInput`, and nothing is paged.
 * A prompt's default is not taken, and a prompt layer within this one changes nothing.
 *
 * @example
 * ```ts
 * const create = Command.make("create", {}, () => Prompt.text({ message: "Name" })).pipe(
 *   Command.withGlobalFlag(Flag.boolean("batch"), (isOn) => (isOn ? Prompt.layerNoInput : Layer.empty))
 * )
 * // $ create --batch
 * // error: no answer to "Name": input is turned off, as by --no-input
 * // exit 2
 * ```
 * @see docs/scripting.md
 * @category ways of asking
 */
export const layerNoInput: Layer.Layer<Prompt> = Layer.effectContext(
  Effect.sync(() => Context.make(Prompt, refusing).pipe(Context.add(NoInput, true)))
)

/**
 * Answers each prompt from a list, in order: with text, a boolean, a choice's value or label, or a list of those. It
 * dies when the answers run out, or when it is released with some unused.
 *
 * @example
 * ```ts
 * const name = Prompt.text({ message: "Name" }).pipe(Effect.provide(Prompt.layerAnswers(["Ada"])))
 * await Effect.runPromise(Effect.provide(name, Testing.layerNull)) // => "Ada"
 * ```
 * @see docs/prompts.md
 * @see docs/testing.md
 * @category ways of asking
 */
export const layerAnswers = (answers: ReadonlyArray<unknown>): Layer.Layer<Prompt> =>
  Layer.effect(
    Prompt,
    Effect.flatMap(scriptedModule, ({ openScript }) => Effect.map(openScript(answers), ({ service }) => service))
  )
