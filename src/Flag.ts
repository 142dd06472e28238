/** Named options. A name or alias of one character is typed with one dash, and a longer one with two. */

import type { Duration } from "effect/Duration"
import type { Redacted } from "effect/Redacted"
import * as Result from "#seam/Result"
import { decoders } from "./internal/chain/decoders.js"
import { broken, checkName, type Flag, labelOf, makeParam, specOf, update } from "./internal/describe/param.js"
import * as Value from "./Value.js"

export * from "./internal/chain/combinators.js"
export type { Candidate, CompletionRequest, Flag, RepeatOptions } from "./internal/describe/param.js"

/** A flag of your own value type. */
export const make = <A>(name: string, value: Value.Value<A>): Flag<A> => makeParam("flag", name, value, { decoders })

/** Text, exactly as it was given. */
export const string = (name: string): Flag<string> => makeParam("flag", name, Value.string)

/** A decimal whole number within the safe range. */
export const integer = (name: string): Flag<number> => makeParam("flag", name, Value.integer)

/** A decimal whole number of any size. */
export const bigint = (name: string): Flag<bigint> => makeParam("flag", name, Value.bigint)

/** A finite decimal number. */
export const float = (name: string): Flag<number> => makeParam("flag", name, Value.float)

/** A duration such as `1h30m`, `250ms` or `5 seconds`. */
export const duration = (name: string): Flag<Duration> => makeParam("flag", name, Value.duration)

/** One of the given words. */
export const choice = <const Choices extends ReadonlyArray<string>>(
  name: string,
  values: Choices
): Flag<Choices[number]> => makeParam("flag", name, Value.choice(values))

/** A secret, which is never printed. Where it reads `VAR`, it also reads the file that `VAR_FILE` names. */
export const redacted = (name: string): Flag<Redacted<string>> => make(name, Value.redacted)

/** An absolute URL. */
export const url = (name: string): Flag<URL> => makeParam("flag", name, Value.url)

/** An ISO 8601 date, or date and time; UTC unless it has an offset. */
export const date = (name: string): Flag<Date> => makeParam("flag", name, Value.date)

/** A path, made absolute. `-` stays `-`. */
export const path = (name: string): Flag<string> => make(name, Value.path)

/** The absolute path of a file that exists, or `-`. */
export const file = (name: string): Flag<string> => make(name, Value.file)

/** The text of the named file, or of stdin for `-`: UTF-8 or UTF-16, up to 8 MiB. A default is a path too. */
export const fileText = (name: string): Flag<string> =>
  makeParam("flag", name, Value.file, { readsFile: true, decoders })

/** The absolute path of a directory that exists. */
export const directory = (name: string): Flag<string> => make(name, Value.directory)

/** A switch: `--x`, `--no-x` or `--x=false`. False when absent. */
export const boolean = (name: string): Flag<boolean> => makeParam("flag", name, Value.boolean, { isSwitch: true })

/** How often a switch was given: `-vvv` and `--verbose=3` are 3. Zero when absent. */
export const count = (name: string): Flag<number> =>
  makeParam("flag", name, Value.integer, { shape: "count", isSwitch: true, decoders })

/** Pairs, each split at its first `=`: `--label a=1 --label b=2`. Empty when absent. */
export const keyValue = (name: string): Flag<Readonly<Record<string, string>>> =>
  makeParam("flag", name, Value.string, { shape: "map", decoders })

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

/** The bare flag means this text, and never takes the next word. A value is attached: `--color=never`, `-cnever`. */
export const withImplicitValue =
  (text: string) =>
  <A, R>(self: Flag<A, R>): Flag<A, R> => {
    const spec = specOf(self)
    if (spec.isSwitch) broken(`${labelOf(spec)} is a switch, which needs no implicit value`)
    if (spec.value.path === undefined && Result.isFailure(spec.value.decode(text)))
      broken(`the implicit value of ${labelOf(spec)} is not of its type`)
    return update(self, { implicit: text })
  }

/** Never reads it from env, config or a source of yours: for `--force` and `--yes`. */
export const commandLineOnly = <A, R>(self: Flag<A, R>): Flag<A, R> => update(self, { commandLineOnly: true })

/** The heading that it is listed under. */
export const withGroup =
  (title: string) =>
  <A, R>(self: Flag<A, R>): Flag<A, R> =>
    update(self, { group: title })
