/** What `Command.withEnv` and `Command.withConfig` are given. `Env` and `Config` make these values. */
import type { Effect } from "effect/Effect"
import type { ParamSpec } from "./param.js"

/** How variable names follow from flag names. Made by `Env.prefix` and `Env.unprefixed`. */
export interface EnvNaming {
  /** Empty for none; undefined for the program's name. */
  readonly prefix: string | undefined
}

/** One setting that a format of your own has read. A repeated key appends. */
export interface FormatEntry {
  /** A dotted key. */
  readonly key: string
  readonly value: string | ReadonlyArray<string>
  /** Counted from 1. */
  readonly line?: number
}

/**
 * A file format: a built-in one, or a function from the file's text to a plain object or to entries.
 * The function throws on a broken file; a numeric `line` and `column` on the error are reported, its message is not.
 */
export type Format =
  | "json"
  | "yaml"
  | "toml"
  | "dotenv"
  | "plain"
  | "ini"
  | ((text: string) => Iterable<FormatEntry> | Readonly<Record<string, unknown>>)

/** How a config file is read. */
export interface FileOptions {
  /** By default the file's ending decides. With `"ini"`, `Config.project`, `user` and `system` look for `.ini`. */
  readonly format?: Format | undefined
  /** Whose rules an INI file follows: git's, or those of Python's configparser. It implies the format. */
  readonly dialect?: "git" | "python" | undefined
  /** The file of `Config.flag` or `Config.file` may be missing, or be a folder, as virtualenv's `.env` is. */
  readonly optional?: boolean | undefined
  /**
   * What becomes of a key that no command knows. `"warn"`, the default, warns if it looks like a typo of a known key,
   * and otherwise takes it as a free setting. `"error"` refuses it, and `"ignore"` says nothing.
   */
  readonly unknownKeys?: "warn" | "error" | "ignore" | undefined
  /** What a relative path in the file starts from: the working directory, as by default, or the file's folder. */
  readonly paths?: "cwd" | "file" | undefined
}

/** Where to find a config file. Made by `Config.flag`, `file`, `project`, `user` and `system`, or `profile`. */
export interface FileSource {
  readonly _tag: "FileSource"
  readonly options: FileOptions
  /** @internal */
  readonly place:
    | { readonly kind: "flag"; readonly flag: ParamSpec }
    /** No file: the flag that chooses a part of the others. */
    | { readonly kind: "profile"; readonly flag: ParamSpec }
    | { readonly kind: "file"; readonly path: string }
    | {
        readonly kind: "project" | "user" | "system"
        readonly name: string | undefined
        readonly inherit?: boolean | undefined
        readonly stopAt?: string | undefined
      }
  /** @internal The module `config/open`. Only a source refers to it, so a bundle without config files leaves it out. */
  readonly reader: Effect<unknown>
}

/** A setting that has no flag. Made by `Config.key`; reading it gives an `A`. */
export interface Key<out A> {
  readonly _tag: "Key"
  readonly name: string
  /** For the compiler only. */
  readonly "~types"?: { readonly value: A }
  /** @internal */
  readonly spec: ParamSpec
}

export interface ConfigSettings {
  /** Highest first. */
  readonly files: ReadonlyArray<FileSource>
  readonly keys: ReadonlyArray<ParamSpec>
}
