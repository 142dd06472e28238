/** Value types. One type serves flags, arguments, env, config and prompts. */
import type * as Duration from "effect/Duration"
import * as Redacted from "effect/Redacted"
import * as Result from "#seam/Result"
import { formatDuration, parseDuration } from "./internal/values/duration.js"

/** How text becomes an `A`, and how the type is described. */
export interface Value<out A> {
  /** The type's name in help, such as `integer`. */
  readonly name: string
  /** The value, or what was expected instead. The message should not repeat the text. */
  readonly decode: (text: string) => Result.Result<A, string>
  /** Writes a default as the user would type it. */
  encode?(value: A): string
  /** Every text that is accepted, for help, completion and prompts. */
  readonly choices?: ReadonlyArray<string>
  /** The type in a config file and its JSON Schema, where that is not a string. */
  readonly json?: "integer" | "number" | "boolean"
  /** The text is a path: it is resolved against the cwd, and a `file` or `directory` must exist. */
  readonly path?: "any" | "file" | "directory"
  /** The text is never printed. */
  readonly secret?: boolean
}

/**
 * Makes a value type.
 *
 * @example
 * const even = Value.make({
 *   name: "even",
 *   decode: (text) => (/^\d*[02468]$/.test(text) ? Result.succeed(Number(text)) : Result.fail("expected an even number"))
 * })
 */
export const make = <A>(value: Value<A>): Value<A> => value

const wholeNumber = /^[+-]?\d+$/

/** The text as it is. */
export const string: Value<string> = { name: "string", decode: Result.succeed }

/** A decimal whole number that a `number` holds exactly. */
export const integer: Value<number> = {
  name: "integer",
  json: "integer",
  decode: (text) => {
    if (!wholeNumber.test(text)) return Result.fail("expected an integer")
    const value = Number(text) + 0 // adding zero turns -0 into 0
    return Number.isSafeInteger(value)
      ? Result.succeed(value)
      : Result.fail(`expected an integer between ${Number.MIN_SAFE_INTEGER} and ${Number.MAX_SAFE_INTEGER}`)
  }
}

/** A decimal whole number of any size. */
export const bigint: Value<bigint> = {
  name: "integer",
  json: "integer",
  decode: (text) => (wholeNumber.test(text) ? Result.succeed(BigInt(text)) : Result.fail("expected an integer"))
}

/** A finite decimal number, with an exponent or without. */
export const float: Value<number> = {
  name: "number",
  json: "number",
  decode: (text) =>
    /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i.test(text) && Number.isFinite(Number(text))
      ? Result.succeed(Number(text))
      : Result.fail("expected a number")
}

/** true/false, 1/0, yes/no, on/off or t/f, in any case. */
export const boolean: Value<boolean> = {
  name: "boolean",
  json: "boolean",
  decode: (text) => {
    if (/^(true|1|yes|on|t)$/i.test(text)) return Result.succeed(true)
    return /^(false|0|no|off|f)$/i.test(text) ? Result.succeed(false) : Result.fail("expected true or false")
  }
}

/** `1h30m`, `250ms`, `1.5s`, `2d`, `0` or `5 seconds`. */
export const duration: Value<Duration.Duration> = { name: "duration", decode: parseDuration, encode: formatDuration }

/** One of the given words, in the given case. */
export const choice = <const Choices extends ReadonlyArray<string>>(choices: Choices): Value<Choices[number]> => {
  if (choices.length === 0) throw new Error("Halyard: a choice needs at least one value")
  return {
    name: "choice",
    choices,
    decode: (text) =>
      choices.includes(text) ? Result.succeed(text) : Result.fail(`expected one of ${choices.join(", ")}`)
  }
}

/** A secret, which no error, help text or log shows. */
export const redacted: Value<Redacted.Redacted<string>> = {
  name: "secret",
  secret: true,
  decode: (text) => Result.succeed(Redacted.make(text))
}

/** An absolute URL. */
export const url: Value<URL> = {
  name: "url",
  // `localhost:8080` is a valid URL whose scheme is `localhost`, which nobody means.
  decode: (text) =>
    URL.canParse(text) && !/^(?!tel:|sms:)[\w.-]+:\d+(\/|$)/.test(text)
      ? Result.succeed(new URL(text))
      : Result.fail("expected a URL with a scheme, such as https://example.com")
}

const isoDate = /^(\d{4}-\d\d-\d\d)(?:[T ]((?:[01]\d|2[0-3]):\d\d(?::\d\d(?:\.\d+)?)?)(Z|[+-]\d\d:\d\d)?)?$/

/** An ISO 8601 date, or date and time. Without an offset it is in UTC. */
export const date: Value<Date> = {
  name: "date",
  encode: (value) => value.toISOString().replace("T00:00:00.000Z", ""),
  decode: (text) => {
    const [, day = "", time = "00:00", zone = "Z"] = isoDate.exec(text.toUpperCase()) ?? []
    const value = new Date(`${day}T${time}${zone}`)
    // Date rolls 30 February over into March, so the day is read back.
    return day !== "" && !Number.isNaN(value.getTime()) && new Date(day).toISOString().startsWith(day)
      ? Result.succeed(value)
      : Result.fail("expected a date such as 2024-01-31 or 2024-01-31T09:30:00Z")
  }
}

/** A path, made absolute. `-` stays `-`, the usual name for stdin or stdout. */
export const path: Value<string> = { name: "path", path: "any", decode: Result.succeed }

/** The absolute path of something that exists and is no directory, or `-`. */
export const file: Value<string> = { name: "file", path: "file", decode: Result.succeed }

/** The absolute path of a directory that exists. */
export const directory: Value<string> = { name: "directory", path: "directory", decode: Result.succeed }
