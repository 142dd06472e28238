/** Named options. A name or alias of one character is typed with one dash, and a longer one with two. */
import type { Duration } from "effect/Duration"
import type { Redacted } from "effect/Redacted"
import { checkName, type Flag, makeParam, specOf, update } from "./internal/describe/param.js"
import * as Value from "./Value.js"

export * from "./internal/describe/combinators.js"
export type { Candidate, CompletionRequest, Flag, RepeatOptions } from "./internal/describe/param.js"

/** A flag of your own value type. */
export const make = <A>(name: string, value: Value.Value<A>): Flag<A> => makeParam("flag", name, value)

/** Text, exactly as it was given. */
export const string = (name: string): Flag<string> => make(name, Value.string)

/** A decimal whole number within the safe range. */
export const integer = (name: string): Flag<number> => make(name, Value.integer)

/** A decimal whole number of any size. */
export const bigint = (name: string): Flag<bigint> => make(name, Value.bigint)

/** A finite decimal number. */
export const float = (name: string): Flag<number> => make(name, Value.float)

/** A duration such as `1h30m`, `250ms` or `5 seconds`. */
export const duration = (name: string): Flag<Duration> => make(name, Value.duration)

/** One of the given words. */
export const choice = <const Choices extends ReadonlyArray<string>>(
  name: string,
  values: Choices
): Flag<Choices[number]> => make(name, Value.choice(values))

/** A secret, which is never printed. Where it reads `VAR`, it also reads the file that `VAR_FILE` names. */
export const redacted = (name: string): Flag<Redacted<string>> => make(name, Value.redacted)

/** An absolute URL. */
export const url = (name: string): Flag<URL> => make(name, Value.url)

/** An ISO 8601 date, or date and time; UTC unless it has an offset. */
export const date = (name: string): Flag<Date> => make(name, Value.date)

/** A path, made absolute. `-` stays `-`. */
export const path = (name: string): Flag<string> => make(name, Value.path)

/** The absolute path of a file that exists, or `-`. */
export const file = (name: string): Flag<string> => make(name, Value.file)

/** The absolute path of a directory that exists. */
export const directory = (name: string): Flag<string> => make(name, Value.directory)

/** A switch: `--x`, `--no-x` or `--x=false`. False when absent. */
export const boolean = (name: string): Flag<boolean> => makeParam("flag", name, Value.boolean, { isSwitch: true })

/** How often a switch was given: `-vvv` and `--verbose=3` are 3. Zero when absent. */
export const count = (name: string): Flag<number> =>
  makeParam("flag", name, Value.integer, { shape: "count", isSwitch: true })

/** Pairs, each split at its first `=`: `--label a=1 --label b=2`. Empty when absent. */
export const keyValue = (name: string): Flag<Readonly<Record<string, string>>> =>
  makeParam("flag", name, Value.string, { shape: "map" })

/** More names, written without dashes. */
export const withAlias =
  (...names: readonly [string, ...Array<string>]) =>
  <A, R>(self: Flag<A, R>): Flag<A, R> =>
    update(self, { aliases: specOf(self).aliases.concat(names.map((name) => checkName("flag", name))) })

/** Leaves the flag out of help, docs, completion and suggestions. It still works. */
export const hidden = <A, R>(self: Flag<A, R>): Flag<A, R> => update(self, { hidden: true })

/** Warns when any source gives the flag, with advice such as `use --region`. */
export const deprecated =
  (advice = "") =>
  <A, R>(self: Flag<A, R>): Flag<A, R> =>
    update(self, { deprecated: advice })
