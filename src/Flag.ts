/** Named options, such as `--port 80`. A name or alias of one character is typed with one dash, any other with two. */

import type { Duration } from "effect/Duration"
import type { Redacted } from "effect/Redacted"
import * as Result from "#seam/Result"
import { decoders } from "./internal/chain/decoders.js"
import { broken, checkName, type Flag, labelOf, makeParam, specOf, update } from "./internal/describe/param.js"
import * as Value from "./Value.js"

export * from "./internal/chain/combinators.js"
export type { Candidate, CompletionRequest, Flag, RepeatOptions } from "./internal/describe/param.js"

/**
 * A flag of any `Value` type, such as one from `Value.make`.
 *
 * @example
 * ```ts
 * const build = Command.make("build", { cache: Flag.make("cache", Value.boolean) }, Output.print)
 * // $ build --cache off
 * // cache  false
 * ```
 * @see docs/flags.md
 * @category constructors
 */
export const make = <A>(name: string, value: Value.Value<A>): Flag<A> => makeParam("flag", name, value, { decoders })

/**
 * Text, exactly as it was given. Like every flag that takes one value, it is required unless it has `withDefault` or
 * `optional`, and the last value wins if it is given twice.
 *
 * @example
 * ```ts
 * const greet = Command.make("greet", { name: Flag.string("name") }, ({ name }) => Stdio.printLine(`Hello, ${name}`))
 * // $ greet --name Ada
 * // Hello, Ada
 * ```
 * @see docs/flags.md
 * @category constructors
 */
export const string = (name: string): Flag<string> => makeParam("flag", name, Value.string)

/**
 * A decimal whole number within JavaScript's safe range. `010` is ten.
 *
 * @example
 * ```ts
 * const serve = Command.make("serve", { port: Flag.integer("port") }, Output.print)
 * // $ serve --port 80
 * // port  80
 * ```
 * @see docs/flags.md
 * @category constructors
 */
export const integer = (name: string): Flag<number> => makeParam("flag", name, Value.integer)

/**
 * A decimal whole number of any size.
 *
 * @example
 * ```ts
 * const next = Command.make("next", { id: Flag.bigint("id") }, ({ id }) => Stdio.printLine(`${id + 1n}`))
 * // $ next --id 9007199254740992
 * // 9007199254740993
 * ```
 * @see docs/flags.md
 * @category constructors
 */
export const bigint = (name: string): Flag<bigint> => makeParam("flag", name, Value.bigint)

/**
 * A finite decimal number, such as `1.5`, `.5` or `1e3`.
 *
 * @example
 * ```ts
 * const resize = Command.make("resize", { scale: Flag.float("scale") }, Output.print)
 * // $ resize --scale .5
 * // scale  0.5
 * ```
 * @see docs/flags.md
 * @category constructors
 */
export const float = (name: string): Flag<number> => makeParam("flag", name, Value.float)

/**
 * A duration such as `1h30m`, `1.5s`, `5 seconds`, `0` or `infinity`. The units are `ns`, `us`, `ms`, `s`, `m`, `h`,
 * `d` and `w`, and any number but 0 needs one.
 *
 * @example
 * ```ts
 * const wait = Command.make("wait", { timeout: Flag.duration("timeout") }, Output.print)
 * // $ wait --timeout 90s
 * // timeout  1m30s
 * ```
 * @see docs/flags.md
 * @category constructors
 */
export const duration = (name: string): Flag<Duration> => makeParam("flag", name, Value.duration)

/**
 * One of the given words, in the given case. The value's type is the union of the words.
 *
 * @example
 * ```ts
 * const copy = Command.make("copy", { mode: Flag.choice("mode", ["fast", "safe"]) }, Output.print)
 * // $ copy --mode safe
 * // mode  safe
 * // $ copy --mode slow
 * // error: invalid value "slow" for --mode: expected one of fast, safe
 * // ...
 * // exit 2
 * ```
 * @see docs/flags.md
 * @category constructors
 */
export const choice = <const Choices extends ReadonlyArray<string>>(
  name: string,
  values: Choices
): Flag<Choices[number]> => makeParam("flag", name, Value.choice(values))

/**
 * A secret, which errors, help and logs never show. If the flag's variable, say `TOKEN`, is unset, the flag reads the
 * file that `TOKEN_FILE` names, without its last newline.
 *
 * @example
 * ```ts
 * const token = Flag.redacted("token").pipe(Flag.withEnv("TOKEN"))
 * const login = Command.make("login", { token }, ({ token }) => Output.print(Redacted.value(token).length))
 * // file /run/token: hunter2\n
 * // $ TOKEN_FILE=/run/token login
 * // 7
 * ```
 * @see docs/flags.md
 * @see docs/config.md
 * @category constructors
 */
export const redacted = (name: string): Flag<Redacted<string>> => make(name, Value.redacted)

/**
 * An absolute URL. `localhost:8080` is refused, since it lacks a scheme.
 *
 * @example
 * ```ts
 * const ping = Command.make("ping", { api: Flag.url("api") }, ({ api }) => Stdio.printLine(api.host))
 * // $ ping --api https://example.com/v1
 * // example.com
 * ```
 * @see docs/flags.md
 * @category constructors
 */
export const url = (name: string): Flag<URL> => makeParam("flag", name, Value.url)

/**
 * An ISO 8601 date, or date and time. It is in UTC unless it has an offset.
 *
 * @example
 * ```ts
 * const log = Command.make("log", { since: Flag.date("since") }, ({ since }) => Stdio.printLine(since.toISOString()))
 * // $ log --since 2024-01-31
 * // 2024-01-31T00:00:00.000Z
 * ```
 * @see docs/flags.md
 * @category constructors
 */
export const date = (name: string): Flag<Date> => makeParam("flag", name, Value.date)

/**
 * A path, which need not exist. It is made absolute from the working directory, or from the folder of a config file
 * that has `paths: "file"`. `~/` is the home folder, and `-` stays `-`.
 *
 * @example
 * ```ts
 * const build = Command.make("build", { out: Flag.path("out") }, Output.print)
 * // $ HOME=/home/ada build --out '~/site'
 * // out  /home/ada/site
 * ```
 * @see docs/flags.md
 * @category files
 */
export const path = (name: string): Flag<string> => make(name, Value.path)

/**
 * The absolute path of a file that exists, or `-`. A default must exist too.
 *
 * @example
 * ```ts
 * const sign = Command.make("sign", { key: Flag.file("key") }, Output.print)
 * // file /keys/id.pem: ...
 * // $ sign --key keys/id.pem
 * // key  /keys/id.pem
 * ```
 * @see docs/flags.md
 * @category files
 */
export const file = (name: string): Flag<string> => make(name, Value.file)

/**
 * The text of the named file, or of stdin for `-`: UTF-8 or UTF-16, up to 8 MiB. A default names a file too. Only one
 * flag or argument of a run may take stdin.
 *
 * @example
 * ```ts
 * const post = Command.make("post", { body: Flag.fileText("body") }, ({ body }) => Stdio.print(body))
 * // file note.txt: from a file\n
 * // $ post --body note.txt
 * // from a file
 * // $ echo from a pipe | post --body -
 * // from a pipe
 * ```
 * @see docs/flags.md
 * @category files
 */
export const fileText = (name: string): Flag<string> =>
  makeParam("flag", name, Value.file, { readsFile: true, decoders })

/**
 * The absolute path of a directory that exists. A default must exist too.
 *
 * @example
 * ```ts
 * const serve = Command.make("serve", { root: Flag.directory("root") }, Output.print)
 * // file /site/index.html: Hello
 * // $ serve --root site
 * // root  /site
 * ```
 * @see docs/flags.md
 * @category files
 */
export const directory = (name: string): Flag<string> => make(name, Value.directory)

/**
 * A switch: `--x`, `--no-x` or `--x=false`. It is false when absent, and takes the words of `Value.boolean` after `=`.
 * It takes no next word, except under `Command.withBooleanWords`.
 *
 * @example
 * ```ts
 * const push = Command.make("push", { force: Flag.boolean("force") }, Output.print)
 * // $ push --force
 * // force  true
 * // $ push
 * // force  false
 * ```
 * @see docs/flags.md
 * @category constructors
 */
export const boolean = (name: string): Flag<boolean> => makeParam("flag", name, Value.boolean, { isSwitch: true })

/**
 * How often a switch was given: `-vvv` and `--verbose=3` are 3. It is zero when absent, and after `--no-verbose`.
 *
 * @example
 * ```ts
 * const sync = Command.make("sync", { verbose: Flag.count("verbose").pipe(Flag.withAlias("v")) }, Output.print)
 * // $ sync -vvv
 * // verbose  3
 * ```
 * @see docs/flags.md
 * @category constructors
 */
export const count = (name: string): Flag<number> =>
  makeParam("flag", name, Value.integer, { shape: "count", isSwitch: true, decoders })

/**
 * A record of pairs, each split at its first `=`. It is empty when absent. A map in a config file fills it, with the
 * keys as they are written there.
 *
 * @example
 * ```ts
 * const tag = Command.make("tag", { labels: Flag.keyValue("label") }, ({ labels }) => Output.print(labels))
 * // $ tag --label team=web --label query=a=b
 * // team   web
 * // query  a=b
 * ```
 * @see docs/flags.md
 * @category constructors
 */
export const keyValue = (name: string): Flag<Readonly<Record<string, string>>> =>
  makeParam("flag", name, Value.string, { shape: "map", decoders })

/**
 * Gives the flag more names, written without dashes. A name of one character makes a short flag.
 *
 * @example
 * ```ts
 * const serve = Command.make("serve", { port: Flag.integer("port").pipe(Flag.withAlias("p")) }, Output.print)
 * // $ serve -p 80
 * // port  80
 * ```
 * @see docs/flags.md
 * @category names
 */
export const withAlias =
  (...names: readonly [string, ...Array<string>]) =>
  <A, R>(self: Flag<A, R>): Flag<A, R> =>
    update(self, { aliases: specOf(self).aliases.concat(names.map((name) => checkName("flag", name))) })

/**
 * Leaves the flag out of help, docs, completion and suggestions. It still works.
 *
 * @example
 * ```ts
 * const serve = Command.make("serve", { trace: Flag.boolean("trace").pipe(Flag.hidden) }, Output.print)
 * // $ serve --help
 * // ...
 * // Flags:
 * //   -h, --help  Show this help
 * ```
 * @see docs/flags.md
 * @category help
 */
export const hidden = <A, R>(self: Flag<A, R>): Flag<A, R> => update(self, { hidden: true })

/**
 * Prints a warning, with the advice, when any source gives the flag. The flag still works.
 *
 * @example
 * ```ts
 * const zone = Flag.string("zone").pipe(Flag.deprecated("use --region"))
 * const deploy = Command.make("deploy", { zone }, Output.print)
 * // $ deploy --zone eu
 * // zone  eu
 * // warning: --zone is deprecated: use --region
 * ```
 * @see docs/flags.md
 * @category help
 */
export const deprecated =
  (advice = "") =>
  <A, R>(self: Flag<A, R>): Flag<A, R> =>
    update(self, { deprecated: advice })

/**
 * Lets the flag stand alone, to mean this text. It then never takes the next word, so any other value must be attached:
 * `--color=never` or `-cnever`.
 *
 * @example
 * ```ts
 * const color = Flag.choice("color", ["always", "never"]).pipe(Flag.withImplicitValue("always"))
 * const list = Command.make("list", { color }, Output.print)
 * // $ list --color
 * // color  always
 * // $ list --color=never
 * // color  never
 * ```
 * @see docs/flags.md
 * @category defaults
 */
export const withImplicitValue =
  (text: string) =>
  <A, R>(self: Flag<A, R>): Flag<A, R> => {
    const spec = specOf(self)
    if (spec.isSwitch) broken(`${labelOf(spec)} is a switch, which needs no implicit value`)
    if (spec.value.path === undefined && Result.isFailure(spec.value.decode(text)))
      broken(`the implicit value of ${labelOf(spec)} is not of its type`)
    return update(self, { implicit: text })
  }

/**
 * Reads the flag from the command line alone, and from no variable, config file or `Source`. Use it for `--force` and
 * `--yes`, which the config of a cloned repository must not turn on.
 *
 * @example
 * ```ts
 * const force = Flag.boolean("force").pipe(Flag.commandLineOnly)
 * const wipe = Command.make("wipe", { force }, Output.print).pipe(Command.withEnv(Env.prefix()))
 * // $ WIPE_FORCE=1 wipe
 * // force  false
 * ```
 * @see docs/config.md
 * @category sources
 */
export const commandLineOnly = <A, R>(self: Flag<A, R>): Flag<A, R> => update(self, { commandLineOnly: true })

/**
 * Lists the flag under this heading in help.
 *
 * @example
 * ```ts
 * const serve = Command.make("serve", { port: Flag.integer("port").pipe(Flag.withGroup("Network")) }, Output.print)
 * // $ serve --help
 * // ...
 * // Network:
 * //       --port <integer>  (required)
 * ```
 * @see docs/flags.md
 * @category help
 */
export const withGroup =
  (title: string) =>
  <A, R>(self: Flag<A, R>): Flag<A, R> =>
    update(self, { group: title })
