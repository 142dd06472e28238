/** The errors that Halyard itself raises. Each carries its exit code, so `withExitCodes` need not list it. */
import * as Data from "effect/Data"
import { tellRuntime } from "#seam/Runtime"
import * as ExitCode from "./ExitCode.js"
import { brand } from "./internal/seam/copies.js"
import { describe, type Origin } from "./Source.js"

/** What sort of thing is wrong. A later release may add kinds. */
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
  readonly origin?: Origin | undefined
  readonly hint?: string | undefined
  /** What led to it, a line each, the nearest first. */
  readonly causes?: ReadonlyArray<string> | undefined
}

const summarize = (problems: ReadonlyArray<Problem>): string =>
  problems
    .map(({ message, origin }) => (origin === undefined ? message : `${message} (from ${describe(origin)})`))
    .join("\n")

// These three tell of the user's mistake and not of the code's, so they have no stack for Effect's `runMain` to print.

/** A wrong command line, or a required value that no source gave. Exits with 2. */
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

/** A bad environment variable or config file. Exits with 78. */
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

/** The input ended before a prompt had its answer. Exits with 2. */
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

/** A program that could not be started, or an editor that failed. */
export class ProgramFailed extends Data.TaggedError("ProgramFailed")<{
  readonly program: string
  readonly message: string
  /** 127 when there is no such program, 126 when it cannot be run, the status of an editor that was killed, and else 1. */
  readonly exitCode: number
}> {}

/** Ends the run with a status, and prints nothing. Made by `CliError.exit`. */
export class Exit extends Data.TaggedError("Exit")<{ readonly exitCode: number }> {}

for (const [tag, type] of Object.entries({ UsageError, SettingsError, EndOfInput, ProgramFailed, Exit })) {
  brand(type, tag)
  tellRuntime(type.prototype, { isReported: type !== Exit })
}

/** What parsing and loading can fail with. */
export type CliError = UsageError | SettingsError | EndOfInput

/** Whether a value is one of Halyard's errors. */
export const isCliError = (value: unknown): value is CliError =>
  value instanceof UsageError || value instanceof SettingsError || value instanceof EndOfInput

/** A usage error for a handler to fail with: `return yield* CliError.usage("give a name or --all")`. */
export const usage = (message: string, hint?: string): UsageError => new UsageError({ problems: [{ message, hint }] })

/**
 * Ends the run with this status and prints nothing, as `grep` does with 1. Finalizers run.
 * A status beyond 0 to 255, which the system would cut to eight bits and perhaps to 0, becomes 255.
 */
export const exit = (code: number): Exit =>
  new Exit({ exitCode: Number.isInteger(code) && code >= 0 && code <= 255 ? code : 255 })

/** A usage error that prints the command's help to stderr, then the message if there is one. */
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
