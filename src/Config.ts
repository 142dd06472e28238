/** Config files: where they are, and the store through which handlers read and write settings. */

import * as Effect from "#seam/Effect"
import * as Option from "#seam/Option"
import * as Result from "#seam/Result"
import type { SettingsError, UsageError } from "./CliError.js"
import { decoders } from "./internal/chain/decoders.js"
import type { Run, Work } from "./internal/chain/found.js"
import type { AsGiven } from "./internal/describe/given.js"
import { broken, checkName, type Step, specWith } from "./internal/describe/param.js"
import type { AnySchema, SchemaOutput, SchemaServices } from "./internal/describe/schema.js"
import type { FileOptions, FileSource, Key } from "./internal/describe/settings.js"
import { onDemand } from "./internal/io/onDemand.js"
import { Config } from "./internal/run/invocation.js"
import type { Explanation } from "./internal/store/explain.js"
import type { JsonSchema } from "./internal/store/jsonSchema.js"
import type { Stored } from "./internal/store/list.js"
import type { Target } from "./internal/store/target.js"
import * as Value from "./Value.js"

export type { FileOptions, FileSource, Format, FormatEntry, Key } from "./internal/describe/settings.js"
export type { Config } from "./internal/run/invocation.js"
export type { Explanation, Given, Setting } from "./internal/store/explain.js"
export type { JsonSchema } from "./internal/store/jsonSchema.js"
export type { Stored } from "./internal/store/list.js"
export type { Target } from "./internal/store/target.js"

const profilesModule = onDemand("store/profiles", () => import("./internal/store/profiles.js"))
const decodeModule = onDemand("store/decode", () => import("./internal/store/decode.js"))
const targetModule = onDemand("store/target", () => import("./internal/store/target.js"))
const explainModule = onDemand("store/explain", () => import("./internal/store/explain.js"))
const jsonSchemaModule = onDemand("store/jsonSchema", () => import("./internal/store/jsonSchema.js"))
const reader = onDemand("config/open", () => import("./internal/config/open.js"))

const source = (place: FileSource["place"], options: FileOptions = {}): FileSource => {
  if (options.dialect === undefined) return { _tag: "FileSource", place, options, reader }
  if ((options.format ?? "ini") !== "ini")
    broken(`the dialect "${options.dialect}" is for INI files: leave out the format, or make it "ini"`)
  return { _tag: "FileSource", place, options: { ...options, format: "ini" }, reader }
}

const aliasesOf = (alias: string | undefined): Array<string> => (alias === undefined ? [] : [checkName("flag", alias)])

/**
 * Adds a flag that names a config file. The flag's variable can name the file too. A missing file is an error, unless
 * the source is `optional` or the file is the `default`.
 *
 * @example
 * ```ts
 * const app = Command.make("app", { port: Flag.integer("port") }, Output.print).pipe(
 *   Command.withConfig(Config.flag("config"))
 * )
 * // file live.yaml: port: 443
 * // $ app --config live.yaml
 * // port  443
 * ```
 * @see docs/config.md
 * @category files
 */
export const flag = (
  name: string,
  options?: FileOptions & { readonly alias?: string; readonly description?: string; readonly default?: string }
): FileSource =>
  source(
    {
      kind: "flag",
      flag: specWith(
        { kind: "flag", name: checkName("flag", name), value: Value.file },
        {
          decoders,
          aliases: aliasesOf(options?.alias),
          description: options?.description ?? "Read settings from this file",
          byDefault: { value: options?.default, at: 0, shown: true }
        }
      )
    },
    options
  )

/**
 * The file at this path, which may start with `~/`. A missing file is an error, unless the source is `optional`.
 *
 * @example
 * ```ts
 * const app = Command.make("app", { port: Flag.integer("port") }, Output.print).pipe(
 *   Command.withConfig(Config.file(".env", { optional: true }))
 * )
 * // file .env: PORT=8080
 * // $ app
 * // port  8080
 * ```
 * @see docs/config.md
 * @category files
 */
export const file = (path: string, options?: FileOptions): FileSource => source({ kind: "file", path }, options)

/**
 * The nearest `.<name>.yaml`, `.yml`, `.json` or `.toml`, from the working directory upwards. It may be missing, but
 * two such files in one folder are an error. `name` is the program's by default.
 *
 * With `inherit`, every file on the way up counts, the nearest first. With `stopAt`, the search ends in the first
 * folder that holds that name. In a folder that everyone can write, a file counts only if the user or root owns it.
 *
 * @example
 * ```ts
 * const app = Command.make("app", { port: Flag.integer("port") }, Output.print).pipe(
 *   Command.withConfig(Config.project({ paths: "file", stopAt: ".git" }))
 * )
 * // file .app.yaml: port: 3000
 * // $ app
 * // port  3000
 * ```
 * @see docs/config.md
 * @category files
 */
export const project = (
  options?: FileOptions & { readonly name?: string; readonly inherit?: boolean; readonly stopAt?: string }
): FileSource =>
  source({ kind: "project", name: options?.name, inherit: options?.inherit, stopAt: options?.stopAt }, options)

/**
 * The user's `config.yaml`, `.yml`, `.json` or `.toml`, which may be missing. It is in `$XDG_CONFIG_HOME/<name>/`, else
 * in `%APPDATA%\<name>\` on Windows, else in `~/.config/<name>/`. `name` is the program's by default.
 *
 * @example
 * ```ts
 * const app = Command.make("app", { editor: Flag.string("editor") }, Output.print).pipe(
 *   Command.withConfig(Config.user())
 * )
 * // file /home/ada/.config/app/config.yaml: editor: vim
 * // $ HOME=/home/ada app
 * // editor  vim
 * ```
 * @see docs/config.md
 * @category files
 */
export const user = (options?: FileOptions & { readonly name?: string }): FileSource =>
  source({ kind: "user", name: options?.name }, options)

/**
 * Each `<name>/config.yaml`, `.yml`, `.json` or `.toml` in the folders of `XDG_CONFIG_DIRS` (`/etc/xdg`) and then in
 * `/etc`, or in `%ProgramData%` on Windows. `name` is the program's by default. The files may be missing, and one that
 * the user may not read is passed over with a warning.
 *
 * @example
 * ```ts
 * const app = Command.make("app", { region: Flag.string("region") }, Output.print).pipe(
 *   Command.withConfig(Config.user(), Config.system())
 * )
 * // file /etc/app/config.toml: region = "eu"
 * // $ app
 * // region  eu
 * ```
 * @see docs/config.md
 * @category files
 */
export const system = (options?: FileOptions & { readonly name?: string }): FileSource =>
  source({ kind: "system", name: options?.name }, options)

/**
 * Adds a flag that chooses a profile. Pass it to `Command.withConfig` beside the files. The keys under
 * `profiles.<name>` then beat the other keys of the same file, but not those of a higher file.
 *
 * Like any flag, it is also read from its variable and from the files. An empty name chooses no profile, and a name
 * that no file has is an error.
 *
 * @example
 * ```ts
 * const app = Command.make("app", { region: Flag.string("region") }, Output.print).pipe(
 *   Command.withConfig(Config.profile("profile"), Config.project())
 * )
 * // file .app.toml: region = "eu"\nprofiles.live.region = "us"
 * // $ app --profile live
 * // region  us
 * ```
 * @see docs/config.md
 * @category files
 */
export const profile = (
  flagName: string,
  options?: { readonly alias?: string; readonly description?: string }
): FileSource =>
  source({
    kind: "profile",
    flag: specWith(
      { kind: "flag", name: checkName("flag", flagName), value: Value.string },
      {
        aliases: aliasesOf(options?.alias),
        description: options?.description ?? "Use this profile of the config files",
        placeholder: "name",
        byDefault: { value: undefined, at: 0, shown: false },
        complete: ({ words }) => operation(profilesModule, (store, run) => store.profileNames(run, words))
      }
    )
  })

/** What a declared key has beside its type. */
export interface KeyOptions<A> {
  /** What the setting is for, in one line. */
  readonly description?: string
  /** Returns what was expected when the value is not acceptable. */
  readonly check?: (value: A) => string | undefined
}

/**
 * Declares a setting that has no flag. Pass it to `Command.withConfig`, and read it with `Config.get`, which gives an
 * `Option` unless the key has a `default`.
 *
 * @example
 * ```ts
 * const retries = Config.key("http.retries", Value.integer, { default: 3, description: "How often to try" })
 * const app = Command.make("app", {}, () => Effect.flatMap(Config.get(retries), Output.print)).pipe(
 *   Command.withConfig(Config.user(), retries)
 * )
 * // $ app
 * // 3
 * ```
 * @see docs/config.md
 * @category reading
 */
export const key: {
  <A>(name: string, value: Value.Value<A>, options: KeyOptions<A> & { readonly default: NoInfer<A> }): Key<A>
  <A>(name: string, value: Value.Value<A>, options?: KeyOptions<A>): Key<Option.Option<A>>
} = <A>(name: string, value: Value.Value<A>, options?: KeyOptions<A> & { readonly default?: A }): Key<never> => {
  const hasDefault = options !== undefined && "default" in options
  const step: Step = (decoded) => {
    const complaint = options?.check?.(decoded as A) // the value type has produced it
    return complaint === undefined
      ? Result.succeed(hasDefault ? decoded : Option.some(decoded))
      : Result.fail(complaint)
  }
  const byDefault = { value: hasDefault ? options.default : Option.none(), at: 1, shown: hasDefault }
  return {
    _tag: "Key",
    name,
    spec: specWith(
      { kind: "key", name: checkName("key", name), value },
      {
        description: options?.description,
        decoders,
        steps: [step],
        byDefault
      }
    )
  }
}

/** What an operation of the store gives. A bad value that was typed is a `UsageError`. */
type Operation<A> = Effect.Effect<A, SettingsError | UsageError, Config>

/** The store's code is imported on first use. It runs within a loaded command, whose world and services it shares. */
const operation = <Module, A>(code: Effect.Effect<Module>, work: (module: Module, run: Run) => Work<A>): Operation<A> =>
  Effect.flatMap(Effect.zip(Config, code), ([{ run }, module]) => Effect.gen(() => work(module, run))) as Operation<A>

const reading = onDemand("store/get", () => import("./internal/store/get.js"))
const listing = onDemand("store/list", () => import("./internal/store/list.js"))
const writing = onDemand("store/write", () => import("./internal/store/write.js"))

/**
 * Reads a declared key from the sources, in their usual order. Given a dotted name instead, it gives an `Option` of the
 * text, or of the `Value` type that you pass.
 *
 * A name that is a flag's reads that flag first. A name that no command declares matches its exact spelling first, and
 * otherwise a key with the same words in any case.
 *
 * @example
 * ```ts
 * const show = () => Effect.flatMap(Config.get("http.wait", Value.duration), Output.print)
 * const app = Command.make("app", {}, show).pipe(Command.withConfig(Config.project()))
 * // file .app.toml: http.wait = "90s"
 * // $ app
 * // 1m30s
 * ```
 * @see docs/config.md
 * @category reading
 */
export const get: {
  <A>(key: Key<A>): Operation<A>
  <A = string>(key: string, value?: Value.Value<A>): Operation<Option.Option<AsGiven<A>>>
} = (key: string | Key<unknown>, value: Value.Value<unknown> = Value.string): Operation<never> =>
  operation(reading, (store, run) =>
    typeof key === "string" ? store.getAny(run, key, value, "single") : store.getDeclared(run, key.spec)
  ) as Operation<never> // each was decoded by the type that its overload names

/**
 * Reads a list under any dotted key, as texts or as a `Value` type. It is empty when no source has the key.
 *
 * @example
 * ```ts
 * const show = () => Effect.flatMap(Config.getAll("ports", Value.integer), (ports) => Output.print({ ports }))
 * const app = Command.make("app", {}, show).pipe(Command.withConfig(Config.project()))
 * // file .app.yaml: ports: [80, 443]
 * // $ app
 * // ports  80, 443
 * ```
 * @see docs/config.md
 * @category reading
 */
export const getAll = <A = string>(key: string, value?: Value.Value<A>): Operation<ReadonlyArray<AsGiven<A>>> =>
  Effect.map(
    operation(reading, (store, run) => store.getAny(run, key, value ?? Value.string, "list")),
    (found) => Option.getOrElse(found, () => []) as ReadonlyArray<AsGiven<A>> // decoded by `value`
  )

/**
 * Reads a list of records, or any other structure, by an Effect Schema or a Standard Schema. The highest source that
 * has the key gives the whole value, and a variable holds it as JSON. An error names the field, as in `servers.1.port`,
 * with its file and line.
 *
 * The schema first gets each value with the type that the file's format gives it, and if it refuses that, as it was
 * written. So `2.20` suits a string, and INI's `80` a number. A null that the schema refuses is left out.
 *
 * @example
 * ```ts
 * const Servers = Schema.Array(Schema.Struct({ host: Schema.String, port: Schema.Number }))
 * const show = () => Effect.flatMap(Config.decode("servers", Servers), Output.print)
 * const app = Command.make("app", {}, show).pipe(Command.withConfig(Config.project()))
 * // file .app.yaml: servers: [{ host: example.com, port: 443 }]
 * // $ app
 * // HOST         PORT
 * // example.com  443
 * ```
 * @see docs/config.md
 * @category reading
 */
export const decode = <S extends AnySchema>(
  key: string,
  schema: S
): Effect.Effect<Option.Option<SchemaOutput<S>>, SettingsError | UsageError, Config | SchemaServices<S>> =>
  operation(decodeModule, (store, run) => store.decodeKey(run, key, schema)) as Operation<never> // the schema has produced it

/**
 * Writes one key, and leaves the rest of the file as it is, comments included. The value is checked against the key's
 * flag or declaration. If a variable, a profile or a higher file wins over the new value, it warns.
 *
 * @example
 * ```ts
 * const app = Command.make("app", {}, () => Config.set("region", "us")).pipe(Command.withConfig(Config.project()))
 * const { files } = await Effect.runPromise(Testing.run(app, [], { files: { ".app.yaml": "region: eu # nearest\n" } }))
 * files["/.app.yaml"] // => "region: us # nearest\n"
 * ```
 * @see docs/config-files.md
 * @category writing
 */
export const set = (key: string, value: string | ReadonlyArray<string>, target: Target = {}): Operation<void> =>
  operation(writing, (store, run) => store.set(run, key, value, target))

/**
 * Removes a key, or a section with all in it. If the key has both a value and keys under it, only the value goes. A
 * missing key is no error.
 *
 * @example
 * ```ts
 * const app = Command.make("app", {}, () => Config.unset("token")).pipe(Command.withConfig(Config.project()))
 * const { files } = await Effect.runPromise(Testing.run(app, [], { files: { ".app.yaml": "user: ada\ntoken: x\n" } }))
 * files["/.app.yaml"] // => "user: ada\n"
 * ```
 * @see docs/config-files.md
 * @category writing
 */
export const unset = (key: string, target: Target = {}): Operation<void> =>
  operation(writing, (store, run) => store.unset(run, key, target))

/**
 * Empties the file, even one that does not parse. If a profile was chosen on the command line, it removes only that
 * profile.
 *
 * @example
 * ```ts
 * const app = Command.make("app", {}, () => Config.reset()).pipe(Command.withConfig(Config.project()))
 * const { files } = await Effect.runPromise(Testing.run(app, [], { files: { ".app.yaml": "region: eu\n" } }))
 * files["/.app.yaml"] // => ""
 * ```
 * @see docs/config-files.md
 * @category writing
 */
export const reset = (target: Target = {}): Operation<void> =>
  operation(writing, (store, run) => store.reset(run, target))

/**
 * The path of the file that `Config.set` writes. The file need not exist.
 *
 * @example
 * ```ts
 * const app = Command.make("app", {}, () => Effect.flatMap(Config.path(), Stdio.printLine)).pipe(
 *   Command.withConfig(Config.user())
 * )
 * // $ HOME=/home/ada app
 * // /home/ada/.config/app/config.yaml
 * ```
 * @see docs/config.md
 * @category writing
 */
export const path = (target: Target = {}): Operation<string> =>
  operation(targetModule, (store, run) => store.targetPath(run, target))

/**
 * The settings of one file as they are written there, or only those at and under `key`. Secrets are `Redacted`. To show
 * a setting, prefer its `masked`, which hides a URL's password, a bearer token, and any header or query parameter whose
 * name suggests a secret.
 *
 * @example
 * ```ts
 * const show = () => Effect.flatMap(Config.list(), (all) => Output.print(all, { columns: ["key", "value"] }))
 * const app = Command.make("app", {}, show).pipe(Command.withConfig(Config.project()))
 * // file .app.yaml: region: eu\ntoken: hunter2
 * // $ app
 * // KEY     VALUE
 * // region  eu
 * // token   <redacted>
 * ```
 * @see docs/config.md
 * @category inspection
 */
export const list = (options: Target & { readonly key?: string | undefined } = {}): Operation<ReadonlyArray<Stored>> =>
  operation(listing, (store, run) => store.list(run, options))

/**
 * Whether a key holds a secret. A flag or a declared key does if it is `redacted`. Any other key, or a map's member,
 * does if its name suggests one: `token`, `passphrase`, `smtp_pass` and `_auth` do, but not `compass` or `author`.
 *
 * @example
 * ```ts
 * const show = () => Effect.flatMap(Config.isSecret("smtp_pass"), Output.print)
 * const app = Command.make("app", {}, show).pipe(Command.withConfig(Config.project()))
 * // $ app
 * // true
 * ```
 * @see docs/config.md
 * @category inspection
 */
export const isSecret = (key: string, target: Target = {}): Operation<boolean> =>
  operation(listing, (store, run) => store.isSecret(run, key, target))

/**
 * Each setting of the running command, with its value, where that came from and what it overrode. For another command,
 * give its names below the root. Every source is asked, even where a higher one has the value.
 *
 * @example
 * ```ts
 * const line = ({ key, used }: Config.Setting) => `${key}: ${used ? Source.describe(used.origin) : "unset"}`
 * const show = () => Effect.flatMap(Config.explain(), ({ settings }) => Output.print(settings.map(line)))
 * const app = Command.make("app", { port: Flag.integer("port") }, show).pipe(Command.withConfig(Config.project()))
 * // file .app.yaml: port: 80
 * // $ app
 * // port: /.app.yaml:1:7
 * ```
 * @see docs/config.md
 * @category inspection
 */
export const explain = (names?: ReadonlyArray<string>): Operation<Explanation> =>
  operation(explainModule, (store, run) => store.explain(run, names))

/**
 * A JSON Schema of the config file, for editors to check and complete it. It imports the lazy commands, to learn their
 * flags.
 *
 * @example
 * ```ts
 * const show = () => Effect.flatMap(Config.jsonSchema, (schema) => Stdio.printLine(JSON.stringify(schema, null, 2)))
 * const port = Flag.integer("port").pipe(Flag.withDefault(80))
 * const app = Command.make("app", { port }, show).pipe(Command.withConfig(Config.project()))
 * // $ app
 * // ...
 * //     "port": {
 * //       "default": 80,
 * // ...
 * ```
 * @see docs/config.md
 * @category inspection
 */
export const jsonSchema: Operation<JsonSchema> = operation(jsonSchemaModule, (store, run) => store.jsonSchema(run))
