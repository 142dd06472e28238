/** Value types, which decode text in the same way for flags, arguments, variables, config files and prompts. */
import type * as Duration from "effect/Duration"
import * as Redacted from "effect/Redacted"
import * as Result from "#seam/Result"
import { formatDuration, parseDuration } from "./internal/values/duration.js"

/** How text becomes an `A`, and how the type is described. */
export interface Value<out A> {
  /** The type's name in help, such as `integer`. */
  readonly name: string
  /**
   * The value, or a message that says what was expected: an `Either` on Effect 3, and a `Result` on Effect 4. The
   * message should not repeat the text.
   */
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
 * Makes a value type of your own, for `Flag.make`, `Arg.make`, `Config.key` or a prompt.
 *
 * @example
 * ```ts v3
 * import * as Either from "effect/Either"
 *
 * const decode = (hex: string) => (/^#[\da-f]{6}$/.test(hex) ? Either.right(hex) : Either.left("expected #rrggbb"))
 * const fill = Command.make("fill", { color: Arg.make("color", Value.make({ name: "color", decode })) }, Output.print)
 * // $ fill red
 * // error: invalid value "red" for <color>: expected #rrggbb
 * // ...
 * // exit 2
 * ```
 * ```ts v4
 * import * as Result from "effect/Result"
 *
 * const decode = (hex: string) => (/^#[\da-f]{6}$/.test(hex) ? Result.succeed(hex) : Result.fail("expected #rrggbb"))
 * const fill = Command.make("fill", { color: Arg.make("color", Value.make({ name: "color", decode })) }, Output.print)
 * // $ fill red
 * // error: invalid value "red" for <color>: expected #rrggbb
 * // ...
 * // exit 2
 * ```
 * @see docs/flags.md
 * @category constructors
 */
export const make = <A>(value: Value<A>): Value<A> => value

const wholeNumber = /^[+-]?\d+$/

/**
 * Text, exactly as it was written. YAML's `2.20` and `no` stay those texts.
 *
 * @example
 * ```ts
 * const version = Config.key("version", Value.string, { default: "latest" })
 * const app = Command.make("app", {}, () => Effect.flatMap(Config.get(version), Output.print)).pipe(
 *   Command.withConfig(Config.project(), version)
 * )
 * // file .app.yaml: version: 2.20
 * // $ app
 * // 2.20
 * ```
 * @see docs/flags.md
 * @category scalars
 */
export const string: Value<string> = { name: "string", decode: Result.succeed }

/**
 * A decimal whole number that a `number` holds exactly. A config file may also use its format's own forms, such as
 * `0x10`, `1_000` or a whole `7.0`.
 *
 * @example
 * ```ts
 * const ask = Prompt.text({ message: "How many copies?", value: Value.integer })
 * const print = Command.make("print", {}, () => Effect.flatMap(ask, Output.print))
 * // answers: 010
 * // $ print
 * // 10
 * ```
 * @see docs/flags.md
 * @category scalars
 */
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

/**
 * A decimal whole number of any size.
 *
 * @example
 * ```ts
 * const ask = Prompt.text({ message: "Which message?", value: Value.bigint })
 * const open = Command.make("open", {}, () => Effect.flatMap(ask, (id) => Stdio.printLine(`message ${id}`)))
 * // answers: 9007199254740993
 * // $ open
 * // message 9007199254740993
 * ```
 * @see docs/flags.md
 * @category scalars
 */
export const bigint: Value<bigint> = {
  name: "integer",
  json: "integer",
  decode: (text) => (wholeNumber.test(text) ? Result.succeed(BigInt(text)) : Result.fail("expected an integer"))
}

/**
 * A finite decimal number, such as `1.5`, `.5` or `1e3`.
 *
 * @example
 * ```ts
 * const ask = Prompt.text({ message: "Sample rate?", value: Value.float })
 * const trace = Command.make("trace", {}, () => Effect.flatMap(ask, Output.print))
 * // answers: 1e-2
 * // $ trace
 * // 0.01
 * ```
 * @see docs/flags.md
 * @category scalars
 */
export const float: Value<number> = {
  name: "number",
  json: "number",
  decode: (text) =>
    /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i.test(text) && Number.isFinite(Number(text))
      ? Result.succeed(Number(text))
      : Result.fail("expected a number")
}

/**
 * `true` or `false`, also written as 1/0, yes/no, on/off or t/f, in any case.
 *
 * @example
 * ```ts
 * const show = () => Effect.flatMap(Config.get("telemetry", Value.boolean), Output.print)
 * const app = Command.make("app", {}, show).pipe(Command.withConfig(Config.project()))
 * // file .app.yaml: telemetry: Off
 * // $ app
 * // false
 * ```
 * @see docs/flags.md
 * @category scalars
 */
export const boolean: Value<boolean> = {
  name: "boolean",
  json: "boolean",
  decode: (text) => {
    if (/^(true|1|yes|on|t)$/i.test(text)) return Result.succeed(true)
    return /^(false|0|no|off|f)$/i.test(text) ? Result.succeed(false) : Result.fail("expected true or false")
  }
}

/**
 * A duration such as `1h30m`, `1.5s`, `5 seconds`, `0` or `infinity`. The units are `ns`, `us`, `ms`, `s`, `m`, `h`,
 * `d` and `w`, and any number but 0 needs one.
 *
 * @example
 * ```ts
 * const ask = Prompt.text({ message: "For how long?", value: Value.duration })
 * const mute = Command.make("mute", {}, () => Effect.flatMap(ask, (time) => Output.print(Duration.toSeconds(time))))
 * // answers: 1h30m
 * // $ mute
 * // 5400
 * ```
 * @see docs/flags.md
 * @category scalars
 */
export const duration: Value<Duration.Duration> = { name: "duration", decode: parseDuration, encode: formatDuration }

/**
 * One of the given words, in the given case. Help, completion and prompts offer the words. An empty list throws.
 *
 * @example
 * ```ts
 * const region = Value.choice(["eu", "us"])
 * const move = Command.make("move", { from: Flag.make("from", region), to: Arg.make("to", region) }, Output.print)
 * // $ move --from eu us
 * // from  eu
 * // to    us
 * ```
 * @see docs/flags.md
 * @category scalars
 */
export const choice = <const Choices extends ReadonlyArray<string>>(choices: Choices): Value<Choices[number]> => {
  if (choices.length === 0) throw new Error("Halyard: a choice needs at least one value")
  return {
    name: "choice",
    choices,
    decode: (text) =>
      choices.includes(text) ? Result.succeed(text) : Result.fail(`expected one of ${choices.join(", ")}`)
  }
}

/**
 * A secret, which no error, help text or log shows.
 *
 * @example
 * ```ts
 * const show = () => Effect.flatMap(Config.get("api.key", Value.redacted), Output.print)
 * const app = Command.make("app", {}, show).pipe(Command.withConfig(Config.project()))
 * // file .app.toml: api.key = "hunter2"
 * // $ app
 * // <redacted>
 * ```
 * @see docs/flags.md
 * @category scalars
 */
export const redacted: Value<Redacted.Redacted<string>> = {
  name: "secret",
  secret: true,
  decode: (text) => Result.succeed(Redacted.make(text))
}

/**
 * An absolute URL. `localhost:8080` is refused, since it lacks a scheme.
 *
 * @example
 * ```ts
 * const ask = Prompt.text({ message: "Server?", value: Value.url })
 * const login = Command.make("login", {}, () => Effect.flatMap(ask, (url) => Stdio.printLine(url.host)))
 * // answers: https://example.com/api
 * // $ login
 * // example.com
 * ```
 * @see docs/flags.md
 * @category scalars
 */
export const url: Value<URL> = {
  name: "url",
  // `localhost:8080` is a valid URL whose scheme is `localhost`, which nobody means.
  decode: (text) =>
    URL.canParse(text) && !/^(?!tel:|sms:)[\w.-]+:\d+(\/|$)/.test(text)
      ? Result.succeed(new URL(text))
      : Result.fail("expected a URL with a scheme, such as https://example.com")
}

const isoDate = /^(\d{4}-\d\d-\d\d)(?:[T ]((?:[01]\d|2[0-3]):\d\d(?::\d\d(?:\.\d+)?)?)(Z|[+-]\d\d:\d\d)?)?$/

/**
 * An ISO 8601 date, or date and time. Without an offset it is in UTC.
 *
 * @example
 * ```ts
 * const ask = Prompt.text({ message: "Due when?", value: Value.date })
 * const plan = Command.make("plan", {}, () => Effect.flatMap(ask, (due) => Stdio.printLine(due.toISOString())))
 * // answers: 2024-01-31 09:30
 * // $ plan
 * // 2024-01-31T09:30:00.000Z
 * ```
 * @see docs/flags.md
 * @category scalars
 */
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

/**
 * A path, made absolute, which need not exist. `~/` is the home folder. `-` stays `-`, the usual name for stdin or
 * stdout.
 *
 * @example
 * ```ts
 * const show = () => Effect.flatMap(Config.get("cache", Value.path), Output.print)
 * const app = Command.make("app", {}, show).pipe(Command.withConfig(Config.project()))
 * // file .app.yaml: cache: ~/.cache/app
 * // $ HOME=/home/ada app
 * // /home/ada/.cache/app
 * ```
 * @see docs/flags.md
 * @category files
 */
export const path: Value<string> = { name: "path", path: "any", decode: Result.succeed }

/**
 * The absolute path of something that exists and is no directory, or `-`.
 *
 * @example
 * ```ts
 * const show = () => Effect.flatMap(Config.get("cert", Value.file), Output.print)
 * const app = Command.make("app", {}, show).pipe(Command.withConfig(Config.project()))
 * // file .app.yaml: cert: gone.pem
 * // $ app
 * // error: invalid value for cert: it does not exist
 * //   from /.app.yaml:1:7
 * // exit 78
 * ```
 * @see docs/flags.md
 * @category files
 */
export const file: Value<string> = { name: "file", path: "file", decode: Result.succeed }

/**
 * The absolute path of a directory that exists.
 *
 * @example
 * ```ts
 * const show = () => Effect.flatMap(Config.get("themes", Value.directory), Output.print)
 * const app = Command.make("app", {}, show).pipe(Command.withConfig(Config.project()))
 * // file .app.yaml: themes: assets
 * // file /assets/dark.css: body {}
 * // $ app
 * // /assets
 * ```
 * @see docs/flags.md
 * @category files
 */
export const directory: Value<string> = { name: "directory", path: "directory", decode: Result.succeed }
