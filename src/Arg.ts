/** Positional arguments, taken in the order of the command's inputs. */
import type { Duration } from "effect/Duration"
import type { Redacted } from "effect/Redacted"
import { decoders } from "./internal/chain/decoders.js"
import { type Arg, makeParam } from "./internal/describe/param.js"
import * as Value from "./Value.js"

export * from "./internal/chain/combinators.js"
export type { Arg, Candidate, CompletionRequest, RepeatOptions } from "./internal/describe/param.js"

/** An argument of your own value type. */
export const make = <A>(name: string, value: Value.Value<A>): Arg<A> => makeParam("argument", name, value, { decoders })

/** Text, exactly as it was given. */
export const string = (name: string): Arg<string> => makeParam("argument", name, Value.string)

/** A decimal whole number within the safe range. */
export const integer = (name: string): Arg<number> => makeParam("argument", name, Value.integer)

/** A decimal whole number of any size. */
export const bigint = (name: string): Arg<bigint> => makeParam("argument", name, Value.bigint)

/** A finite decimal number. */
export const float = (name: string): Arg<number> => makeParam("argument", name, Value.float)

/** A duration such as `1h30m`, `250ms` or `5 seconds`. */
export const duration = (name: string): Arg<Duration> => makeParam("argument", name, Value.duration)

/** One of the given words. */
export const choice = <const Choices extends ReadonlyArray<string>>(
  name: string,
  values: Choices
): Arg<Choices[number]> => makeParam("argument", name, Value.choice(values))

/** A secret, which is never printed. Where it reads `VAR`, it also reads the file that `VAR_FILE` names. */
export const redacted = (name: string): Arg<Redacted<string>> => make(name, Value.redacted)

/** An absolute URL. */
export const url = (name: string): Arg<URL> => makeParam("argument", name, Value.url)

/** An ISO 8601 date, or date and time; UTC unless it has an offset. */
export const date = (name: string): Arg<Date> => makeParam("argument", name, Value.date)

/** A path, made absolute. `-` stays `-`. */
export const path = (name: string): Arg<string> => make(name, Value.path)

/** The absolute path of a file that exists, or `-`. */
export const file = (name: string): Arg<string> => make(name, Value.file)

/** The text of the named file, or of stdin for `-`: UTF-8 or UTF-16, up to 8 MiB. A default is a path too. */
export const fileText = (name: string): Arg<string> =>
  makeParam("argument", name, Value.file, { readsFile: true, decoders })

/** The absolute path of a directory that exists. */
export const directory = (name: string): Arg<string> => make(name, Value.directory)

/** The remaining words, untouched. Flags end with the argument before it, or with its first word. */
export const rest = (name: string): Arg<ReadonlyArray<string>> =>
  makeParam("argument", name, Value.string, { shape: "rest", decoders })
