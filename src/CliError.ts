/** The errors that Halyard itself raises. Each carries its exit code, so `withExitCodes` need not list it. */
import * as Data from "effect/Data"
import { tellRuntime } from "#seam/Runtime"
import * as ExitCode from "./ExitCode.js"
import { brand } from "./internal/seam/copies.js"
import { describe, type Origin } from "./Source.js"

/**
 * What sort of thing is wrong. Match on it to reword or translate a message. A later release may add kinds.
 *
 * - `unknownFlag`, `unknownCommand`, `unknownKey`: there is no such name.
 * - `missingFlag`, `missingArgument`, `missingCommand`, `missingOneOf`: something required was not given.
 * - `missingValue`, `unexpectedValue`, `unexpectedArgument`: the line has a word too few or too many.
 * - `missingAnswer`: a prompt got no answer.
 * - `invalidValue`, `invalidFile`: a value or a config file was refused.
 * - `invalidInput`: `Command.validate` refused the input as a whole.
 * - `conflict`: two inputs exclude each other.
 * - `ambiguous`: the line can be read in two ways.
 * - `deprecated`: a warning that something deprecated was used.
 */
export type ProblemKind =
  | "unknownFlag"
  | "unknownCommand"
  | "unknownKey"
  | "missingFlag"
  | "missingArgument"
  | "missingCommand"
  | "missingValue"
  | "missingOneOf"
  | "missingAnswer"
  | "unexpectedArgument"
  | "unexpectedValue"
  | "invalidValue"
  | "invalidInput"
  | "invalidFile"
  | "conflict"
  | "ambiguous"
  | "deprecated"
  | (string & {})

/** One thing that is wrong: what, where it came from and what to do next. */
export interface Problem {
  readonly message: string
  /** Set for what parsing and loading find. */
  readonly kind?: ProblemKind | undefined
  /** The name of the flag, argument, command or key, without dashes. Never a word that may be a secret. */
  readonly parameter?: string | undefined
  /** Where the wrong value came from. */
  readonly origin?: Origin | undefined
  /** What the user can do next. */
  readonly hint?: string | undefined
  /** What led to it, a line each, the nearest first. */
  readonly causes?: ReadonlyArray<string> | undefined
}

const summarize = (problems: ReadonlyArray<Problem>): string =>
  problems
    .map(({ message, origin }) => (origin === undefined ? message : `${message} (from ${describe(origin)})`))
    .join("\n")

// These three tell of the user's mistake and not of the code's, so they have no stack for Effect's `runMain` to print.

/**
 * A wrong command line, or a required value that no source gave. Exits with 2. For a single problem, `CliError.usage`
 * is shorter.
 *
 * @example
 * ```ts
 * const problems = [{ message: "--from is after --to" }, { message: "--step is zero", hint: "try --step 1" }]
 * const range = Command.make("range", {}, () => Effect.fail(new CliError.UsageError({ problems })))
 * // $ range
 * // error: --from is after --to
 * // error: --step is zero
 * //   try --step 1
 * // ...
 * // exit 2
 * ```
 * @see docs/errors.md
 * @category errors
 */
export class UsageError extends Data.TaggedError("UsageError")<{
  readonly problems: ReadonlyArray<Problem>
  /** Print the command's whole help, and not only a pointer to it. */
  readonly showHelp?: boolean
}> {
  readonly exitCode: number = ExitCode.usage
  constructor(fields: { readonly problems: ReadonlyArray<Problem>; readonly showHelp?: boolean }) {
    super(fields)
    this.stack = ""
  }
  override get message(): string {
    return summarize(this.problems)
  }
}

/**
 * A bad environment variable or config file. Exits with 78.
 *
 * @example
 * ```ts
 * const problems = [{ message: "the token has expired", hint: "run 'app login'" }]
 * const app = Command.make("app", {}, () => Effect.fail(new CliError.SettingsError({ problems })))
 * // $ app
 * // error: the token has expired
 * //   run 'app login'
 * // exit 78
 * ```
 * @see docs/errors.md
 * @category errors
 */
export class SettingsError extends Data.TaggedError("SettingsError")<{
  readonly problems: ReadonlyArray<Problem>
}> {
  readonly exitCode: number = ExitCode.config
  constructor(fields: { readonly problems: ReadonlyArray<Problem> }) {
    super(fields)
    this.stack = ""
  }
  override get message(): string {
    return summarize(this.problems)
  }
}

/**
 * The input ended before a prompt had its answer. Exits with 2.
 *
 * @example
 * ```ts
 * const name = Effect.catchTag(Prompt.text({ message: "Name?" }), "EndOfInput", () => Effect.succeed("stranger"))
 * const greet = Command.make("greet", {}, () => Effect.flatMap(name, (name) => Stdio.printLine(`Hello, ${name}`)))
 * // $ greet
 * // Hello, stranger
 * // ? Name?
 * ```
 * @see docs/errors.md
 * @see docs/prompts.md
 * @category errors
 */
export class EndOfInput extends Data.TaggedError("EndOfInput")<{
  /** The prompt's message. */
  readonly prompt: string
}> {
  readonly exitCode: number = ExitCode.usage
  constructor(fields: { readonly prompt: string }) {
    super(fields)
    this.stack = ""
  }
  override get message(): string {
    return `the input ended with no answer to "${this.prompt}"`
  }
}

/**
 * A program that could not be started, or an editor that failed.
 *
 * @example
 * ```ts
 * const tidy = Command.make("tidy", {}, () =>
 *   Effect.catchTag(Stdio.runProgram("prettier"), "ProgramFailed", ({ program }) => Stdio.printLine(`no ${program}`))
 * )
 * // $ tidy
 * // no prettier
 * ```
 * @see docs/errors.md
 * @see docs/children.md
 * @category errors
 */
export class ProgramFailed extends Data.TaggedError("ProgramFailed")<{
  readonly program: string
  readonly message: string
  /** 127 for no such program, 126 if it cannot be run, the status of an editor that was killed, and else 1. */
  readonly exitCode: number
}> {}

/**
 * Ends the run with a status, and prints nothing. Made by `CliError.exit`.
 *
 * @example
 * ```ts
 * const check = Effect.fail(CliError.exit(3)).pipe(Effect.catchTag("Exit", ({ exitCode }) => Effect.succeed(exitCode)))
 * await Effect.runPromise(check) // => 3
 * ```
 * @see docs/errors.md
 * @category errors
 */
export class Exit extends Data.TaggedError("Exit")<{ readonly exitCode: number }> {}

for (const [tag, type] of Object.entries({ UsageError, SettingsError, EndOfInput, ProgramFailed, Exit })) {
  brand(type, tag)
  tellRuntime(type.prototype, { isReported: type !== Exit })
}

/** What parsing and loading can fail with. */
export type CliError = UsageError | SettingsError | EndOfInput

/**
 * Whether a value is an error of parsing or loading: a `UsageError`, a `SettingsError` or an `EndOfInput`.
 *
 * @example
 * ```ts
 * CliError.isCliError(CliError.usage("give a name")) // => true
 * CliError.isCliError(CliError.exit(1)) // => false
 * ```
 * @see docs/errors.md
 * @category guards
 */
export const isCliError = (value: unknown): value is CliError =>
  value instanceof UsageError || value instanceof SettingsError || value instanceof EndOfInput

/**
 * A usage error for a handler to fail with. The hint goes on a line of its own. Exits with 2.
 *
 * @example
 * ```ts
 * const remove = Command.make("remove", {}, () => Effect.fail(CliError.usage("nothing to remove", "give a name")))
 * // $ remove
 * // error: nothing to remove
 * //   give a name
 * //
 * // Run 'remove --help' for usage.
 * // exit 2
 * ```
 * @see docs/errors.md
 * @category constructors
 */
export const usage = (message: string, hint?: string): UsageError => new UsageError({ problems: [{ message, hint }] })

/**
 * An error that ends the run with this status and prints nothing, as `grep` does with 1. Finalizers run. A status
 * outside 0 to 255 becomes 255, since the system would cut it to eight bits, and perhaps to 0.
 *
 * @example
 * ```ts
 * const even = Command.make("even", { n: Arg.integer("n") }, ({ n }) =>
 *   n % 2 === 0 ? Effect.void : Effect.fail(CliError.exit(1))
 * )
 * // $ even 3
 * // exit 1
 * ```
 * @see docs/errors.md
 * @category constructors
 */
export const exit = (code: number): Exit =>
  new Exit({ exitCode: Number.isInteger(code) && code >= 0 && code <= 255 ? code : 255 })

/**
 * A usage error that prints the command's help to stderr, then the message if there is one. Exits with 2.
 *
 * @example
 * ```ts
 * const clean = Command.make("clean", {}, () => Effect.fail(CliError.showHelp("say what to clean")))
 * // $ clean
 * // Usage:
 * //   clean [flags]
 * // ...
 * // error: say what to clean
 * // exit 2
 * ```
 * @see docs/errors.md
 * @category constructors
 */
export const showHelp = (message?: string): UsageError =>
  new UsageError({ problems: message === undefined ? [] : [{ message }], showHelp: true })

/** A failure as it is about to be printed, given to the function of `Command.withErrorRenderer`. */
export interface Report {
  /** The typed error or the defect. */
  readonly error: unknown
  readonly exitCode: number
  readonly problems: ReadonlyArray<Problem>
  /** What Halyard would print. */
  readonly text: string
}
