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

/** Adds a flag that names a config file. Its value may come from env too. A `default` file may be missing. */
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

/** The file at this path, which may start with `~/`. It must exist, unless `optional`. */
export const file = (path: string, options?: FileOptions): FileSource => source({ kind: "file", path }, options)

/**
 * The nearest `.<name>.yaml`, `.yml`, `.json` or `.toml` from the cwd upwards, or with `inherit` all of them, the
 * nearest first. `name` is the program's by default. The search ends in the first folder that holds `stopAt`, such as `.git`.
 */
export const project = (
  options?: FileOptions & { readonly name?: string; readonly inherit?: boolean; readonly stopAt?: string }
): FileSource =>
  source({ kind: "project", name: options?.name, inherit: options?.inherit, stopAt: options?.stopAt }, options)

/** `config.yaml`, `.yml`, `.json` or `.toml` in the user's config folder for `name`, the program's by default. */
export const user = (options?: FileOptions & { readonly name?: string }): FileSource =>
  source({ kind: "user", name: options?.name }, options)

/** Each `<name>/config.*` in `XDG_CONFIG_DIRS` and then in `/etc`, or in `%ProgramData%` on Windows. */
export const system = (options?: FileOptions & { readonly name?: string }): FileSource =>
  source({ kind: "system", name: options?.name }, options)

/**
 * Adds a flag that chooses a profile, and that is itself read from env and config. In each file that is given with
 * it, the keys under `profiles.<name>` then beat the others.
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
  readonly description?: string
  /** Returns what was expected when the value is not acceptable. */
  readonly check?: (value: A) => string | undefined
}

/**
 * Declares a setting that has no flag. Pass it to `Command.withConfig`, and read it with `Config.get`.
 *
 * @example const retries = Config.key("http.retries", Value.integer, { default: 3 })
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
 * Reads a declared key, or any dotted key as text or as a value type. The sources have the usual precedence,
 * and a key that is a flag's name reads that flag first.
 */
export const get: {
  <A>(key: Key<A>): Operation<A>
  <A = string>(key: string, value?: Value.Value<A>): Operation<Option.Option<AsGiven<A>>>
} = (key: string | Key<unknown>, value: Value.Value<unknown> = Value.string): Operation<never> =>
  operation(reading, (store, run) =>
    typeof key === "string" ? store.getAny(run, key, value, "single") : store.getDeclared(run, key.spec)
  ) as Operation<never> // each was decoded by the type that its overload names

/** Reads a list under any dotted key. It is empty when no source has one. */
export const getAll = <A = string>(key: string, value?: Value.Value<A>): Operation<ReadonlyArray<AsGiven<A>>> =>
  Effect.map(
    operation(reading, (store, run) => store.getAny(run, key, value ?? Value.string, "list")),
    (found) => Option.getOrElse(found, () => []) as ReadonlyArray<AsGiven<A>> // decoded by `value`
  )

/**
 * Reads a list of records or any other structure by an Effect Schema or a Standard Schema. The highest source that has
 * the key owns it whole; a variable holds it as JSON.
 *
 * @example Config.decode("servers", Schema.Array(Schema.Struct({ host: Schema.String, port: Schema.Number })))
 */
export const decode = <S extends AnySchema>(
  key: string,
  schema: S
): Effect.Effect<Option.Option<SchemaOutput<S>>, SettingsError | UsageError, Config | SchemaServices<S>> =>
  operation(decodeModule, (store, run) => store.decodeKey(run, key, schema)) as Operation<never> // the schema has produced it

/** Writes one key, checked against its flag or declaration, and leaves the rest of the file as it is. */
export const set = (key: string, value: string | ReadonlyArray<string>, target: Target = {}): Operation<void> =>
  operation(writing, (store, run) => store.set(run, key, value, target))

/** Removes a key, or a section with all in it. A missing one is no error. */
export const unset = (key: string, target: Target = {}): Operation<void> =>
  operation(writing, (store, run) => store.unset(run, key, target))

/** Empties the file, even a broken one. Where a profile was typed, it removes only that. */
export const reset = (target: Target = {}): Operation<void> =>
  operation(writing, (store, run) => store.reset(run, target))

/** The path of the file that `set` writes. It need not exist. */
export const path = (target: Target = {}): Operation<string> =>
  operation(targetModule, (store, run) => store.targetPath(run, target))

/** The settings of one file, or those at and under `key`. Secrets are `Redacted`. */
export const list = (options: Target & { readonly key?: string | undefined } = {}): Operation<ReadonlyArray<Stored>> =>
  operation(listing, (store, run) => store.list(run, options))

/** Whether a key holds a secret: by its flag or declaration, or where it has none, by its name. */
export const isSecret = (key: string, target: Target = {}): Operation<boolean> =>
  operation(listing, (store, run) => store.isSecret(run, key, target))

/** Each setting of the running command, or of the one with these names below the root, with what it overrode. */
export const explain = (names?: ReadonlyArray<string>): Operation<Explanation> =>
  operation(explainModule, (store, run) => store.explain(run, names))

/** A JSON Schema of the config file. Lazy commands are imported. */
export const jsonSchema: Operation<JsonSchema> = operation(jsonSchemaModule, (store, run) => store.jsonSchema(run))
