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
 * Another name, for a flag or an argument that a schema has named.
 *
 * @example Flag.integer("copy-count").pipe(Flag.withName("copies"))
 */
export const withName = (name: string): Unchanged => setting({ name: checkName("parameter", name) })

/** One line for help. */
export const withDescription = (description: string): Unchanged => setting({ description })

/** The word that stands for the value in help: `--out <placeholder>`. */
export const withPlaceholder = (placeholder: string): Unchanged => setting({ placeholder })

/** Reads these variables, first name first, in place of the ones that the command's prefix would give. */
export const withEnv = (...names: readonly [string, ...Array<string>]): Unchanged => setting({ env: names })

/** Reads this dotted key from config files and the author's sources, in place of the name. */
export const withConfigKey = (configKey: string): Unchanged => setting({ configKey })

/** The question to ask when the value is required and missing. */
export const withPrompt = (prompt: string): Unchanged => setting({ prompt })

/** The value when no source has one: of the parameter's type, or null or undefined. Earlier checks do not see it. */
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
 * Asks an Effect `Config`, and so the `ConfigProvider`, after the other sources and before the default. As with a
 * default, earlier checks do not see its value. Missing data counts as no value, and any other failure is an error.
 */
export const withFallbackConfig =
  <B>(config: Config<B>) =>
  <K extends Kind, A, R>(self: Param<K, A, R>): Of<K, A | B, R> => {
    const spec = specOf(self)
    if (spec.fallbackConfig !== undefined)
      broken(`${labelOf(spec)} has two fallback Configs: join them with Config.orElse`)
    return update(self, { fallbackConfig: { config, reader: fallbackConfigModule, at: spec.steps.length } })
  }

/** Gives `Option.none()` when no source has a value. */
export const optional = <K extends Kind, A, R>(self: Param<K, A, R>): Of<K, Option.Option<A>, R> => {
  const steps = [...specOf(self).steps, (value: unknown) => Result.succeed(Option.some(value))]
  return update(self, { steps, byDefault: { value: Option.none(), at: steps.length, shown: false } })
}

/** Collects every value given. Checks earlier in the pipe see each item, and later ones the list. */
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

/** Converts the value. */
export const map =
  <A, B>(f: (value: A) => B) =>
  <K extends Kind, R>(self: Param<K, A, R>): Of<K, B, R> =>
    addStep(self, (value) => Result.succeed(f(value)))

/** Converts the value with an effect. A failure is reported as an invalid value, with its message. */
export const mapEffect =
  <A, B, R2>(f: (value: A) => Effect.Effect<B, string | { readonly message: string }, R2>) =>
  <K extends Kind, R>(self: Param<K, A, R>): Of<K, B, R | R2> =>
    addStep(self, (value) => Effect.mapError(f(value), (error) => (typeof error === "string" ? error : error.message)))

/** Refuses a value that fails the predicate. The message says what was expected. */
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
 * Decodes the value with an Effect Schema or any Standard Schema (zod, valibot).
 * For a `redacted` parameter the schema sees the text, and the result is redacted again.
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

/** Offers these words when the user presses Tab. The shell keeps the ones that match; a failure offers none. */
export const withCompletion =
  <R2>(
    candidates:
      | Effect.Effect<ReadonlyArray<Candidate>, unknown, R2>
      | ((request: CompletionRequest) => Effect.Effect<ReadonlyArray<Candidate>, unknown, R2>)
  ) =>
  <K extends Kind, A, R>(self: Param<K, A, R>): Of<K, A, R | R2> =>
    update(self, { complete: (request) => (Effect.isEffect(candidates) ? candidates : candidates(request)) })
