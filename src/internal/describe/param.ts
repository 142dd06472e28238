/** The one parameter type behind `Flag` and `Arg`, and the untyped spec that the engine reads. */

import type { Config } from "effect/Config"
import { type Pipeable, pipeArguments } from "effect/Pipeable"
import type * as Effect from "#seam/Effect"
import type { Result } from "#seam/Result"
import type { Top } from "#seam/Schema"
import { describe } from "../../Source.js"
import type { Value } from "../../Value.js"
import type { Decoders } from "./brought.js"
import { brandOf, maker, whyNot } from "./maker.js"

export type Kind = "flag" | "argument"

/** A flag or an argument that gives an `A`. Checking it may need the services `R`. */
export interface Param<out K extends Kind, out A, out R = never> extends Pipeable {
  readonly kind: K
  readonly name: string
  /** For the compiler only. */
  readonly "~types"?: { readonly value: A; readonly requirements: R }
}

/** A named option, such as `--region eu`, that gives an `A`. */
export interface Flag<out A, out R = never> extends Param<"flag", A, R> {}

/** A positional argument that gives an `A`. */
export interface Arg<out A, out R = never> extends Param<"argument", A, R> {}

export type Of<K extends Kind, A, R> = K extends "flag" ? Flag<A, R> : Arg<A, R>

/** A word that completion offers. */
export type Candidate = string | { readonly value: string; readonly description?: string | undefined }

/** The word under the cursor, and the words before it without the program's name. */
export interface CompletionRequest {
  readonly word: string
  readonly words: ReadonlyArray<string>
}

/** How a repeated parameter splits and counts its values. */
export interface RepeatOptions {
  /** Splits each text, as in `--tag a,b`; `\,` keeps a comma. Without it, only a variable is split, at commas. */
  readonly separator?: string
  /** The fewest values; 0 by default. */
  readonly min?: number
  /** The most values; no limit by default. */
  readonly max?: number
  /** Drops a value that was given before. */
  readonly unique?: boolean
}

/** Checks or converts a value; fails with what was expected. A `Result` is applied without the runtime. */
export type Step = (value: unknown) => Result<unknown, string> | Effect.Effect<unknown, string, unknown>

/** What the texts of a parameter add up to. */
export type Shape = "single" | "count" | "list" | "map" | "rest"

/** A value that no text stands behind. It joins a parameter's `steps` at index `at`; help shows it if `shown`. */
export interface DecodedValue {
  readonly value: unknown
  readonly at: number
  readonly shown: boolean
}

/** What `withFallbackConfig` was given. Its value joins the `steps` at index `at`. */
export interface FallbackConfig {
  readonly config: Config<unknown>
  /** The module `chain/fallbackConfig`, which only the combinator refers to. */
  readonly reader: Effect.Effect<unknown>
  readonly at: number
}

export interface ParamSpec {
  readonly kind: Kind | "key"
  readonly name: string
  readonly value: Value<unknown>
  readonly shape: Shape
  /** @internal */
  readonly decoders?: Decoders
  /** A switch never takes the next word. */
  readonly isSwitch: boolean
  readonly aliases: ReadonlyArray<string>
  readonly repeat: RepeatOptions
  /** Applied to each item of a list. */
  readonly itemSteps: ReadonlyArray<Step>
  /** Applied to the whole value. */
  readonly steps: ReadonlyArray<Step>
  /** The value when no source has one. */
  readonly byDefault?: DecodedValue | undefined
  readonly fallbackConfig?: FallbackConfig | undefined
  readonly description?: string | undefined
  readonly placeholder?: string | undefined
  readonly env?: ReadonlyArray<string> | undefined
  readonly configKey?: string | undefined
  readonly prompt?: string | undefined
  readonly complete?:
    | ((request: CompletionRequest) => Effect.Effect<ReadonlyArray<Candidate>, unknown, unknown>)
    | undefined
  readonly hidden?: boolean
  /** The text of the bare flag, which then never takes the next word. */
  readonly implicit?: string
  readonly group?: string
  readonly commandLineOnly?: boolean
  /** It reads only the variables and the key that it names itself, as an argument does. */
  readonly readsOnlyNamed?: boolean
  /** The text that a map or a list of a config file stands for. */
  readonly asText?: (node: object) => string
  /** What its text is the JSON of. */
  readonly fieldSchema?: Pick<Top, "ast">
  /** The texts of a default that is not its own, but a schema's. */
  readonly shownDefault?: () => ReadonlyArray<string> | undefined
  /** Off differs from not given, so help shows the switch's negation. */
  readonly isNegatable?: boolean
  /** Its text names a file, whose content the steps get. */
  readonly readsFile?: boolean
  /** A global flag that reads the variable that its command's prefix gives. */
  readonly prefixed?: boolean
  /** The advice to give; empty when there is none. */
  readonly deprecated?: string | undefined
}

/** A mistake in the description, which only the author can mend. */
export const broken = (message: string): never => {
  throw new Error(`Halyard: ${message}`)
}

const validName = /^[^\s=\-\x00-\x1f\x7f-\x9f][^\s=\x00-\x1f\x7f-\x9f]*$/

export const checkName = (what: string, name: string): string =>
  validName.test(name)
    ? name
    : broken(`${JSON.stringify(name)} is no ${what} name: write it without leading dashes, spaces or "="`)

/** Nobody types an argument's name, so it can be any line of text. */
const checkArgumentName = (name: string): string =>
  /^[^\x00-\x1f\x7f-\x9f]+$/.test(name)
    ? name
    : broken(`${JSON.stringify(name)} is no argument name: write one line of text`)

/** A descriptor is its own spec. It holds only what differs from the usual, which keeps thousands of flags small. */
class Descriptor {
  pipe(): unknown {
    // biome-ignore lint/complexity/noArguments: pipeArguments takes the arguments object
    return pipeArguments(this, arguments)
  }
}

const usual: Omit<ParamSpec, "kind" | "name" | "value"> = {
  shape: "single",
  isSwitch: false,
  aliases: [],
  repeat: {},
  itemSteps: [],
  steps: []
}
const brand = brandOf("Param")
Object.assign(Descriptor.prototype, usual, { [brand]: maker })

/** A copy with changes. What neither has is as usual. */
export const specWith = (spec: Pick<ParamSpec, "kind" | "name" | "value">, change?: Partial<ParamSpec>): ParamSpec =>
  Object.assign(new Descriptor(), spec, change) as ParamSpec

// The typed descriptor meets the untyped engine in these two functions. `A` and `R` exist only for the compiler, and
// each constructor and combinator states in its signature what its steps produce.
const fromSpec = <P>(spec: ParamSpec): P => spec as P

export const specOf = (param: unknown): ParamSpec =>
  Object(param)[brand] === maker ? (param as ParamSpec) : broken(whyNot("Param", param))

export const makeParam = <P>(kind: Kind, name: string, value: Value<unknown>, change?: Partial<ParamSpec>): P =>
  fromSpec(specWith({ kind, name: kind === "flag" ? checkName(kind, name) : checkArgumentName(name), value }, change))

export const update = <P>(self: Param<Kind, unknown, unknown>, change: Partial<ParamSpec>): P => {
  const spec = specWith(specOf(self), change)
  if (spec.commandLineOnly && (spec.env ?? spec.configKey ?? spec.fallbackConfig) !== undefined)
    broken(`${labelOf(spec)} is commandLineOnly, so it cannot have a variable, a config key or a fallback Config`)
  return fromSpec(spec)
}

export const isRequired = (spec: ParamSpec): boolean =>
  spec.byDefault === undefined && (spec.shape === "single" ? !spec.isSwitch : (spec.repeat.min ?? 0) > 0)

/** Whether it keeps every value given, and not only the last. */
export const isPlural = (spec: ParamSpec): boolean => spec.shape !== "single" && spec.shape !== "count"

export const dashed = (name: string): string => describe({ _tag: "Flag", name })

/** How messages name it: `--region`, `<service>`, or a bare key. */
export const labelOf = (spec: ParamSpec): string =>
  spec.kind === "flag" ? dashed(spec.name) : spec.kind === "argument" ? `<${spec.name}>` : spec.name

export const missingKind = ({ kind }: ParamSpec): string => (kind === "flag" ? "missingFlag" : "missingArgument")
