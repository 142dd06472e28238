/** Positional arguments, taken in the order of the command's inputs. */
import type { Duration } from "effect/Duration"
import type { Redacted } from "effect/Redacted"
import { decoders } from "./internal/chain/decoders.js"
import { type Arg, makeParam } from "./internal/describe/param.js"
import * as Value from "./Value.js"

export * from "./internal/chain/combinators.js"
export type { Arg, Candidate, CompletionRequest, RepeatOptions } from "./internal/describe/param.js"

/**
 * An argument of any `Value` type, such as one from `Value.make`.
 *
 * @example
 * ```ts
 * const wifi = Command.make("wifi", { enabled: Arg.make("state", Value.boolean) }, Output.print)
 * // $ wifi off
 * // enabled  false
 * ```
 * @see docs/flags.md
 * @category constructors
 */
export const make = <A>(name: string, value: Value.Value<A>): Arg<A> => makeParam("argument", name, value, { decoders })

/**
 * Text, exactly as it was given. Like every argument that takes one word, it is required unless it has `withDefault` or
 * `optional`.
 *
 * @example
 * ```ts
 * const rename = Command.make("rename", { from: Arg.string("from"), to: Arg.string("to") }, Output.print)
 * // $ rename draft final
 * // from  draft
 * // to    final
 * ```
 * @see docs/flags.md
 * @category constructors
 */
export const string = (name: string): Arg<string> => makeParam("argument", name, Value.string)

/**
 * A decimal whole number within JavaScript's safe range. `010` is ten, and `-7` is a number unless a flag has that
 * name.
 *
 * @example
 * ```ts
 * const seek = Command.make("seek", { offset: Arg.integer("offset") }, Output.print)
 * // $ seek -7
 * // offset  -7
 * ```
 * @see docs/flags.md
 * @category constructors
 */
export const integer = (name: string): Arg<number> => makeParam("argument", name, Value.integer)

/**
 * A decimal whole number of any size.
 *
 * @example
 * ```ts
 * const hex = Command.make("hex", { n: Arg.bigint("n") }, ({ n }) => Stdio.printLine(n.toString(16)))
 * // $ hex 18446744073709551615
 * // ffffffffffffffff
 * ```
 * @see docs/flags.md
 * @category constructors
 */
export const bigint = (name: string): Arg<bigint> => makeParam("argument", name, Value.bigint)

/**
 * A finite decimal number, such as `1.5`, `.5` or `1e3`.
 *
 * @example
 * ```ts
 * const zoom = Command.make("zoom", { factor: Arg.float("factor") }, Output.print)
 * // $ zoom 1.5
 * // factor  1.5
 * ```
 * @see docs/flags.md
 * @category constructors
 */
export const float = (name: string): Arg<number> => makeParam("argument", name, Value.float)

/**
 * A duration such as `1h30m`, `1.5s`, `5 seconds`, `0` or `infinity`. The units are `ns`, `us`, `ms`, `s`, `m`, `h`,
 * `d` and `w`, and any number but 0 needs one.
 *
 * @example
 * ```ts
 * const snooze = Command.make("snooze", { time: Arg.duration("time") }, Output.print)
 * // $ snooze 1.5h
 * // time  1h30m
 * ```
 * @see docs/flags.md
 * @category constructors
 */
export const duration = (name: string): Arg<Duration> => makeParam("argument", name, Value.duration)

/**
 * One of the given words, in the given case. The value's type is the union of the words.
 *
 * @example
 * ```ts
 * const bump = Command.make("bump", { part: Arg.choice("part", ["major", "minor", "patch"]) }, Output.print)
 * // $ bump minor
 * // part  minor
 * ```
 * @see docs/flags.md
 * @category constructors
 */
export const choice = <const Choices extends ReadonlyArray<string>>(
  name: string,
  values: Choices
): Arg<Choices[number]> => makeParam("argument", name, Value.choice(values))

/**
 * A secret, which errors, help and logs never show. If the variable of its `withEnv`, say `TOKEN`, is unset, the
 * argument reads the file that `TOKEN_FILE` names, without its last newline.
 *
 * @example
 * ```ts
 * const login = Command.make("login", { token: Arg.redacted("token") }, Output.print)
 * // $ login hunter2
 * // token  <redacted>
 * ```
 * @see docs/flags.md
 * @see docs/config.md
 * @category constructors
 */
export const redacted = (name: string): Arg<Redacted<string>> => make(name, Value.redacted)

/**
 * An absolute URL. `localhost:8080` is refused, since it lacks a scheme.
 *
 * @example
 * ```ts
 * const get = Command.make("get", { url: Arg.url("url") }, ({ url }) => Stdio.printLine(url.pathname))
 * // $ get https://example.com/users/7
 * // /users/7
 * ```
 * @see docs/flags.md
 * @category constructors
 */
export const url = (name: string): Arg<URL> => makeParam("argument", name, Value.url)

/**
 * An ISO 8601 date, or date and time. It is in UTC unless it has an offset.
 *
 * @example
 * ```ts
 * const utc = Command.make("utc", { time: Arg.date("time") }, ({ time }) => Stdio.printLine(time.toISOString()))
 * // $ utc 2024-01-31T09:30+01:00
 * // 2024-01-31T08:30:00.000Z
 * ```
 * @see docs/flags.md
 * @category constructors
 */
export const date = (name: string): Arg<Date> => makeParam("argument", name, Value.date)

/**
 * A path, which need not exist. It is made absolute from the working directory, or from the folder of a config file
 * that has `paths: "file"`. `~/` is the home folder, and `-` stays `-`.
 *
 * @example
 * ```ts
 * const init = Command.make("init", { target: Arg.path("target") }, Output.print)
 * // $ init /srv/old/../blog
 * // target  /srv/blog
 * ```
 * @see docs/flags.md
 * @category files
 */
export const path = (name: string): Arg<string> => make(name, Value.path)

/**
 * The absolute path of a file that exists, or `-`. A default must exist too.
 *
 * @example
 * ```ts
 * const lint = Command.make("lint", { source: Arg.file("source") }, Output.print)
 * // file /src/app.ts: export {}
 * // $ lint src/app.ts
 * // source  /src/app.ts
 * ```
 * @see docs/flags.md
 * @category files
 */
export const file = (name: string): Arg<string> => make(name, Value.file)

/**
 * The text of the named file, or of stdin for `-`: UTF-8 or UTF-16, up to 8 MiB. A default names a file too. Only one
 * flag or argument of a run may take stdin.
 *
 * @example
 * ```ts
 * const text = Arg.fileText("file").pipe(Arg.withDefault("-"))
 * const shout = Command.make("shout", { text }, ({ text }) => Stdio.print(text.toUpperCase()))
 * // $ echo hello | shout
 * // HELLO
 * ```
 * @see docs/flags.md
 * @category files
 */
export const fileText = (name: string): Arg<string> =>
  makeParam("argument", name, Value.file, { readsFile: true, decoders })

/**
 * The absolute path of a directory that exists. A default must exist too.
 *
 * @example
 * ```ts
 * const serve = Command.make("serve", { root: Arg.directory("root") }, Output.print)
 * // file /site/index.html: Hello
 * // $ serve site
 * // root  /site
 * ```
 * @see docs/flags.md
 * @category files
 */
export const directory = (name: string): Arg<string> => make(name, Value.directory)

/**
 * The remaining words, untouched, for handing on to another program. Halyard stops reading flags at the argument before
 * this one, or at this one's first word if it is the only argument.
 *
 * @example
 * ```ts
 * const exec = Command.make("exec", { program: Arg.string("program"), args: Arg.rest("args") }, Output.print)
 * // $ exec ls --all -- x
 * // program  ls
 * // args     --all, --, x
 * ```
 * @see docs/flags.md
 * @category constructors
 */
export const rest = (name: string): Arg<ReadonlyArray<string>> =>
  makeParam("argument", name, Value.string, { shape: "rest", decoders })
