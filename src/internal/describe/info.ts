/** The facts about a command as plain data. Help, docs and completion all read these. */
import type { RepeatOptions } from "./param.js"

/** A flag or an argument. */
export interface ParamInfo {
  readonly kind: "flag" | "argument"
  readonly name: string
  /** The names that reach this flag on this command, its own first, with their dashes. Empty for an argument. */
  readonly spellings: ReadonlyArray<string>
  /** The value type's name, such as `integer`. */
  readonly type: string
  /** The word that stands for the value; undefined for a switch, which takes none. */
  readonly placeholder: string | undefined
  readonly description: string | undefined
  readonly required: boolean
  /** It can be given several times to some effect. */
  readonly repeated: boolean
  /** It takes the remaining words untouched. */
  readonly rest: boolean
  /** A switch that is on by default, for which `--no-<name>` is worth showing. */
  readonly negatable: boolean
  /** Never a secret's. */
  readonly default: string | undefined
  readonly choices: ReadonlyArray<string> | undefined
  /** The variables that it reads, the most general first. */
  readonly env: ReadonlyArray<string>
  readonly configKey: string | undefined
  readonly secret: boolean
  /** The advice for a deprecated flag, which may be empty. */
  readonly deprecated: string | undefined
  /** What completes its value; `"dynamic"` needs `Help.candidates`. */
  readonly completion: "none" | "choices" | "file" | "directory" | "dynamic"
  /** What the bare flag means, where its value is optional and must be attached. Never a secret's. */
  readonly implicit?: string | undefined
  /** The heading that it is listed under. */
  readonly group?: string | undefined
  /** No variable or config file can set it. */
  readonly commandLineOnly?: boolean | undefined
  /** It takes the text of the file that it names, or of stdin for `-`. */
  readonly readsFile?: boolean | undefined
  /** It belongs to a hidden default subcommand, so no other subcommand takes it. */
  readonly local?: boolean | undefined
  /** How a list splits and counts its values. */
  readonly repeat?: RepeatOptions | undefined
  /** Every dotted key that sets it in a config file, such as `deploy.replicas` and `replicas`. */
  readonly configKeys?: ReadonlyArray<string> | undefined
  /** Set only by `Help.describeAll`. */
  readonly hidden?: boolean | undefined
}

/** A command. Hidden flags and subcommands are left out, except by `Help.describeAll`. */
export interface CommandInfo {
  readonly name: string
  /** The names from the program's to this command's. */
  readonly path: ReadonlyArray<string>
  readonly aliases: ReadonlyArray<string>
  readonly description: string | undefined
  readonly details: string | undefined
  readonly usage: ReadonlyArray<string>
  /** It has a handler, or a hidden default subcommand. */
  readonly runnable: boolean
  readonly args: ReadonlyArray<ParamInfo>
  readonly flags: ReadonlyArray<ParamInfo>
  /** The flags of the commands above that this one does not shadow. */
  readonly inheritedFlags: ReadonlyArray<ParamInfo>
  readonly examples: ReadonlyArray<{ readonly command: string; readonly description: string | undefined }>
  /** The codes of its own `withExitCodes`, lowest first. The tag `_` stands for any other error. */
  readonly exitCodes: ReadonlyArray<{ readonly code: number; readonly tag: string }>
  readonly subcommands: ReadonlyArray<CommandInfo>
  /** The heading that its parent lists it under. */
  readonly group?: string | undefined
  /** The advice for a deprecated command, which may be empty. */
  readonly deprecated?: string | undefined
  /** The subcommand that runs when none is named. A hidden one is not named here: its flags and arguments are listed as this command's. */
  readonly defaultSubcommand?: string | undefined
  /** It has a fallback, which may take a word that names no subcommand. */
  readonly hasFallback?: boolean | undefined
  /** Sets of parameters of which one must be given, as the user would name them: `--all`, `<id>`. */
  readonly atLeastOne?: ReadonlyArray<ReadonlyArray<string>> | undefined
  /** Sets of parameters of which at most one may be given. */
  readonly exclusive?: ReadonlyArray<ReadonlyArray<string>> | undefined
  /** Pairs of a parameter and one that must be given with it. */
  readonly requires?: ReadonlyArray<ReadonlyArray<string>> | undefined
  /** The settings that it declares with `Config.key`, each described as a flag without spellings. */
  readonly keys?: ReadonlyArray<ParamInfo> | undefined
  /** Set only by `Help.describeAll`, which also names a hidden `defaultSubcommand`. */
  readonly hidden?: boolean | undefined
  /** It, or a command above it, has `withConfirmation`. */
  readonly destructive?: boolean | undefined
  /** What `--fields` can pick from its output. */
  readonly fields?: ReadonlyArray<string> | undefined
  /** The JSON Schema of its result, as `--format json` prints it; for a stream, of one line. Not on a page of help. */
  readonly output?: Readonly<Record<string, unknown>> | undefined
  /** Its result is a stream. */
  readonly streams?: boolean | undefined
  /** It, or a command above it, is `standalone`. */
  readonly standalone?: boolean | undefined
  /** Under `withBooleanWords`, the words that a switch takes as its value. */
  readonly booleanWords?: ReadonlyArray<string> | undefined
}
