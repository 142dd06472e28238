/** The combinators that `Flag` and `Arg` share. Each applies to the value as it is at that point of the pipe. */

import type { Config } from "effect/Config"
import type * as Redacted from "effect/Redacted"
import * as Effect from "#seam/Effect"
import * as Option from "#seam/Option"
import * as Result from "#seam/Result"
import { notPromised } from "../describe/command.js"
import {
  broken,
  type Candidate,
  type CompletionRequest,
  checkName,
  type Kind,
  labelOf,
  type Of,
  type Param,
  type ParamSpec,
  type RepeatOptions,
  type Step,
  specOf,
  update
} from "../describe/param.js"
import {
  type AnySchema,
  type SchemaInput,
  type SchemaOutput,
  type SchemaServices,
  schemaStep
} from "../describe/schema.js"
import { onDemand } from "../io/onDemand.js"
import { decoders } from "./decoders.js"

const fallbackConfigModule = onDemand("chain/fallbackConfig", () => import("./fallbackConfig.js"))

type Unchanged = <P extends Param<Kind, unknown, unknown>>(self: P) => P

const setting =
  (change: Partial<ParamSpec>): Unchanged =>
  (self) =>
    update(self, change)

/** What a step throws may quote its input, as `JSON.parse` does, so for a secret it is only a refusal. */
const discreet =
  (step: Step): Step =>
  (value) =>
    Effect.catchDefect(
      Effect.suspend(() => {
        const next = step(value)
        return Result.isResult(next) ? Effect.fromResult(next) : next
      }),
      () => Effect.fail("it could not be read")
    )

const addStep = <P, A>(self: Param<Kind, A, unknown>, step: (value: A) => ReturnType<Step>): P => {
  const { steps, value } = specOf(self)
  const erased = step as Step // the steps before this one produce an A, as `self` says
  return update(self, { steps: [...steps, value.secret ? discreet(erased) : erased] })
}

/**
 * Replaces the name that the user types. Use it on a flag or an argument that a schema has named.
 *
 * @example
 * ```ts
 * const count = Flag.integer("copy-count").pipe(Flag.withName("copies"))
 * const copy = Command.make("copy", { count }, Output.print)
 * // $ copy --copies 2
 * // count  2
 * ```
 * @see docs/flags.md
 * @see docs/schemas.md
 * @category names
 */
export const withName = (name: string): Unchanged => setting({ name: checkName("parameter", name) })

/**
 * Describes the flag or argument in help, in one line.
 *
 * @example
 * ```ts
 * const port = Flag.integer("port").pipe(Flag.withDescription("Where to listen"))
 * const serve = Command.make("serve", { port }, Output.print)
 * // $ serve --help
 * // ...
 * //       --port <integer>  Where to listen (required)
 * // ...
 * ```
 * @see docs/flags.md
 * @category help
 */
export const withDescription = (description: string): Unchanged => setting({ description })

/**
 * Sets the word that stands for the value in help.
 *
 * @example
 * ```ts
 * const build = Command.make("build", { out: Flag.path("out").pipe(Flag.withPlaceholder("folder")) }, Output.print)
 * // $ build --help
 * // Usage:
 * //   build --out <folder> [flags]
 * // ...
 * ```
 * @see docs/flags.md
 * @category help
 */
export const withPlaceholder = (placeholder: string): Unchanged => setting({ placeholder })

/**
 * Reads the first of these variables that is set, in place of those that `Command.withEnv` would name. An argument
 * reads no variable without it.
 *
 * @example
 * ```ts
 * const host = Flag.string("host").pipe(Flag.withEnv("ADDR", "HOST"))
 * const serve = Command.make("serve", { host }, Output.print)
 * // $ HOST=example.com serve
 * // host  example.com
 * ```
 * @see docs/config.md
 * @category sources
 */
export const withEnv = (...names: readonly [string, ...Array<string>]): Unchanged => setting({ env: names })

/**
 * Reads this dotted key from config files and from each `Source`, in place of the name. An argument reads no config
 * file without it.
 *
 * @example
 * ```ts
 * const pool = Flag.integer("pool").pipe(Flag.withConfigKey("db.connections"))
 * const serve = Command.make("serve", { pool }, Output.print).pipe(Command.withConfig(Config.file("app.toml")))
 * // file app.toml: db.connections = 8
 * // $ serve
 * // pool  8
 * ```
 * @see docs/config.md
 * @category sources
 */
export const withConfigKey = (configKey: string): Unchanged => setting({ configKey })

/**
 * Sets the question to ask when the value is required and no source has it.
 *
 * @example
 * ```ts
 * const name = Flag.string("name").pipe(Flag.withPrompt("What is the project called?"))
 * const init = Command.make("init", { name }, Output.print)
 * // answers: blog
 * // $ init
 * // name  blog
 * ```
 * @see docs/prompts.md
 * @category sources
 */
export const withPrompt = (prompt: string): Unchanged => setting({ prompt })

/**
 * Gives this value when no source has one. It is of the parameter's type, or `null` or `undefined`. Checks and
 * conversions earlier in the pipe do not see it.
 *
 * @example
 * ```ts
 * const serve = Command.make("serve", { port: Flag.integer("port").pipe(Flag.withDefault(8080)) }, Output.print)
 * // $ serve
 * // port  8080
 * ```
 * @see docs/flags.md
 * @category defaults
 */
export const withDefault: {
  <Nothing extends null | undefined>(
    value: Nothing
  ): <K extends Kind, A, R>(self: Param<K, A, R>) => Of<K, A | Nothing, R>
  <A>(value: NoInfer<A>): <K extends Kind, R>(self: Param<K, A, R>) => Of<K, A, R>
} =
  (value: unknown) =>
  (self: Param<Kind, unknown, unknown>): never =>
    update(self, { byDefault: { value, at: specOf(self).steps.length, shown: true } })

/**
 * Asks an Effect `Config`, and so the `ConfigProvider`, after every other source and before the default. Missing data
 * counts as no value, and any other failure is an error.
 *
 * The value enters the pipe at this step, so put the step before `optional` and before any check that should see it.
 *
 * @example
 * ```ts v3
 * import * as Config from "effect/Config"
 *
 * const profile = Flag.string("profile").pipe(Flag.withFallbackConfig(Config.string("AWS_PROFILE")))
 * const deploy = Command.make("deploy", { profile }, Output.print)
 * // $ AWS_PROFILE=live deploy
 * // profile  live
 * ```
 * ```ts v4
 * import * as Config from "effect/Config"
 *
 * const profile = Flag.string("profile").pipe(Flag.withFallbackConfig(Config.String("AWS_PROFILE")))
 * const deploy = Command.make("deploy", { profile }, Output.print)
 * // $ AWS_PROFILE=live deploy
 * // profile  live
 * ```
 * @see docs/config.md
 * @category sources
 */
export const withFallbackConfig =
  <B>(config: Config<B>) =>
  <K extends Kind, A, R>(self: Param<K, A, R>): Of<K, A | B, R> => {
    const spec = specOf(self)
    if (spec.fallbackConfig !== undefined)
      broken(`${labelOf(spec)} has two fallback Configs: join them with Config.orElse`)
    return update(self, { fallbackConfig: { config, reader: fallbackConfigModule, at: spec.steps.length } })
  }

/**
 * Gives an `Option`, which is `Option.none()` when no source has a value. On a switch, it tells "absent" from false.
 *
 * @example
 * ```ts
 * const tag = Flag.string("tag").pipe(Flag.optional)
 * const pull = Command.make("pull", { tag }, ({ tag }) => Stdio.printLine(Option.getOrElse(tag, () => "no tag")))
 * // $ pull
 * // no tag
 * ```
 * @see docs/flags.md
 * @category defaults
 */
export const optional = <K extends Kind, A, R>(self: Param<K, A, R>): Of<K, Option.Option<A>, R> => {
  const steps = [...specOf(self).steps, (value: unknown) => Result.succeed(Option.some(value))]
  return update(self, { steps, byDefault: { value: Option.none(), at: steps.length, shown: false } })
}

/**
 * Collects every value into a list, which is empty when there are none. Checks earlier in the pipe see each item, and
 * later ones see the list. Put it before `withDefault`, `optional` and `withFallbackConfig`.
 *
 * A repeated argument may come before required ones.
 *
 * @example
 * ```ts
 * const files = Arg.string("file").pipe(Arg.repeated({ min: 1 }))
 * const tags = Flag.string("tag").pipe(Flag.repeated({ separator: "," }))
 * const add = Command.make("add", { files, tags }, Output.print)
 * // $ add a.txt b.txt --tag red,green --tag blue
 * // files  a.txt, b.txt
 * // tags   red, green, blue
 * ```
 * @see docs/flags.md
 * @category combinators
 */
export const repeated =
  (options: RepeatOptions = {}) =>
  <K extends Kind, A, R>(self: Param<K, A, R>): Of<K, ReadonlyArray<A>, R> => {
    const spec = specOf(self)
    const { min = 0, max = Number.POSITIVE_INFINITY, separator } = options
    if (spec.shape !== "single") broken(`${labelOf(spec)} already takes several values, so it cannot be repeated()`)
    if (spec.byDefault !== undefined) broken(`${labelOf(spec)}: put repeated() before withDefault and optional`)
    if (spec.fallbackConfig !== undefined) broken(`${labelOf(spec)}: put repeated() before withFallbackConfig`)
    if (!(Number.isInteger(min) && min >= 0 && max >= Math.max(min, 1)) || separator === "") {
      broken(`${labelOf(spec)}: repeated() needs 0 <= min <= max, a max of 1 or more, and no empty separator`)
    }
    return update(self, { shape: "list", decoders, repeat: options, itemSteps: spec.steps, steps: [] })
  }

/**
 * Converts the value. For a conversion that can fail, use `mapEffect`.
 *
 * @example
 * ```ts
 * const bytes = Flag.integer("kib").pipe(Flag.map((kib) => kib * 1024))
 * const limit = Command.make("limit", { bytes }, Output.print)
 * // $ limit --kib 2
 * // bytes  2048
 * ```
 * @see docs/flags.md
 * @category combinators
 */
export const map =
  <A, B>(f: (value: A) => B) =>
  <K extends Kind, R>(self: Param<K, A, R>): Of<K, B, R> =>
    addStep(self, (value) => Result.succeed(f(value)))

/**
 * Converts the value with an effect. If that fails, with a string or an error that has a message, the value is reported
 * as invalid.
 *
 * @example
 * ```ts
 * const parse = (text: string) => Effect.try({ try: () => new RegExp(text), catch: () => "expected a pattern" })
 * const find = Command.make("find", { match: Flag.string("match").pipe(Flag.mapEffect(parse)) }, Output.print)
 * // $ find --match '('
 * // error: invalid value "(" for --match: expected a pattern
 * // ...
 * // exit 2
 * ```
 * @see docs/flags.md
 * @category validation
 */
export const mapEffect =
  <A, B, R2>(f: (value: A) => Effect.Effect<B, string | { readonly message: string }, R2>) =>
  <K extends Kind, R>(self: Param<K, A, R>): Of<K, B, R | R2> =>
    addStep(self, (value) => Effect.mapError(f(value), (error) => (typeof error === "string" ? error : error.message)))

/**
 * Refuses a value that fails the predicate. The message says what was expected. A type guard narrows the value's type.
 *
 * @example
 * ```ts
 * const jobs = Flag.integer("jobs").pipe(Flag.filter((n) => n > 0, "expected 1 or more"))
 * const build = Command.make("build", { jobs }, Output.print)
 * // $ build --jobs 0
 * // error: invalid value "0" for --jobs: expected 1 or more
 * // ...
 * // exit 2
 * ```
 * @see docs/flags.md
 * @category validation
 */
export const filter: {
  <A, B extends A>(
    refinement: (value: A) => value is B,
    message: string
  ): <K extends Kind, R>(self: Param<K, A, R>) => Of<K, B, R>
  <A>(predicate: (value: A) => boolean, message: string): <K extends Kind, R>(self: Param<K, A, R>) => Of<K, A, R>
} =
  <A>(predicate: (value: A) => boolean, message: string) =>
  <K extends Kind, R>(self: Param<K, A, R>): Of<K, A, R> =>
    addStep(self, (value) => (notPromised(predicate(value), "filter") ? Result.succeed(value) : Result.fail(message)))

type Revealed<A> = A extends Redacted.Redacted<infer Secret> ? Secret : A

/** A schema fits when it may accept the value; otherwise the compiler names both types. */
type Fits<A, Input> = [A | Revealed<A>] extends [Input]
  ? unknown
  : [
        | Extract<A | Revealed<A>, Input>
        | Extract<
            Input,
            | A
            | Revealed<A>
            | (A extends ReadonlyArray<unknown> ? ReadonlyArray<unknown> : A extends object ? object : never)
          >
      ] extends [never]
    ? { readonly "the schema reads": Input; readonly "but the value is": A }
    : unknown

/**
 * Decodes the value with an Effect Schema or any Standard Schema (zod, valibot). Importing `effect/Schema` slows a
 * program's start, so prefer `filter` for a simple check.
 *
 * On a `redacted` parameter, the schema gets the plain text and its result is redacted again. The schema's error
 * message is then not shown, since it may quote the secret.
 *
 * @example
 * ```ts
 * const title = Flag.string("title").pipe(Flag.withSchema(Schema.Trim))
 * const post = Command.make("post", { title }, ({ title }) => Stdio.printLine(`[${title}]`))
 * // $ post --title "  Hello "
 * // [Hello]
 * ```
 * @see docs/flags.md
 * @category validation
 */
export const withSchema =
  <S extends AnySchema>(schema: S) =>
  <K extends Kind, A, R>(
    self: Param<K, A, R> & Fits<A, SchemaInput<S>>
  ): Of<
    K,
    [A] extends [Redacted.Redacted<unknown>] ? Redacted.Redacted<Revealed<SchemaOutput<S>>> : SchemaOutput<S>,
    R | SchemaServices<S>
  > =>
    addStep(self, schemaStep(schema, specOf(self).value.secret === true))

/**
 * Offers these words when the user presses Tab, in a program that has the `withCompletion()` extension. Give an effect,
 * or a function from what was typed to an effect. The shell keeps the words that match. If the effect fails or tries to
 * prompt, no words are offered.
 *
 * @example
 * ```ts
 * const branches = Effect.succeed([{ value: "main", description: "Stable" }])
 * const branch = Arg.string("branch").pipe(Arg.withCompletion(branches))
 * const checkout = Command.make("checkout", { branch }, Output.print).pipe(withCompletion())
 * // $ checkout __complete line m
 * //
 * // candidate	main	Stable
 * ```
 * @see docs/completion.md
 * @category completion
 */
export const withCompletion =
  <R2>(
    candidates:
      | Effect.Effect<ReadonlyArray<Candidate>, unknown, R2>
      | ((request: CompletionRequest) => Effect.Effect<ReadonlyArray<Candidate>, unknown, R2>)
  ) =>
  <K extends Kind, A, R>(self: Param<K, A, R>): Of<K, A, R | R2> =>
    update(self, { complete: (request) => (Effect.isEffect(candidates) ? candidates : candidates(request)) })
