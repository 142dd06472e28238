/** Sorts a cause into what is to be shown, and decides its exit code. */
import * as Cause from "#seam/Cause"
import * as Runtime from "#seam/Runtime"
import { Exit } from "../../CliError.js"
import * as ExitCode from "../../ExitCode.js"
import { isExitCode } from "../describe/command.js"
import { MissingModule } from "../io/onDemand.js"
import { StreamFailure } from "../io/services.js"
import type { Level } from "../parse/line.js"

export const textAt = (error: unknown, name: string): string | undefined => {
  const value: unknown = Reflect.get(Object(error), name)
  return typeof value === "string" && value !== "" ? value : undefined
}

/** An error class of Effect 3's Schema makes up a message of its fields, without its tag. */
export const ownMessage = (error: object): string | undefined => {
  const message = textAt(error, "message")
  const fields: unknown = Reflect.get(error.constructor ?? {}, "fields")
  return fields !== undefined && !("message" in Object(fields)) && message?.startsWith("{ ") ? undefined : message
}

/** Any defect but a stream or a module that has gone from under the program. */
export const isBug = (defect: unknown): boolean => !(defect instanceof StreamFailure || defect instanceof MissingModule)

export interface Verdict {
  /** The defects and errors to print, defects first. */
  readonly shown: ReadonlyArray<unknown>
  readonly isBug: boolean
  readonly exitCode: number
}

const mapped = (levels: ReadonlyArray<Level>, tag: string | undefined): number | undefined =>
  tag === undefined ? undefined : levels.findLast(({ spec }) => spec.exitCodes?.has(tag))?.spec.exitCodes?.get(tag)

/** A mapping of the tag, else the error's own code, else the catch-all, else 1. */
const codeOfError = (levels: ReadonlyArray<Level>, error: unknown): number => {
  if (error instanceof Exit) return error.exitCode
  if (error instanceof StreamFailure) return ExitCode.ioError
  if (error instanceof MissingModule) return ExitCode.software
  const own = Runtime.exitCodeOf(Object(error))
  return mapped(levels, textAt(error, "_tag")) ?? (isExitCode(own) ? own : (mapped(levels, "_") ?? ExitCode.failure))
}

const isShown = (failure: unknown): boolean => !(failure instanceof Exit) && Runtime.isReported(failure)

/** For a cause that is more than an interruption. */
export const verdictOf = (levels: ReadonlyArray<Level>, cause: Cause.Cause<unknown>): Verdict => {
  const defects = Cause.defectsOf(cause)
  const bugs = defects.filter(isBug)
  const losses = defects.filter((defect) => !isBug(defect) && !Object(defect).brokenPipe)
  const failures = [...bugs, ...Cause.errorsOf(cause), ...losses]
  const shown = failures.filter(isShown)
  if (bugs.length > 0) return { shown, isBug: true, exitCode: ExitCode.software }
  const exitCode = failures.length === 0 ? ExitCode.brokenPipe : codeOfError(levels, [...shown, ...failures][0])
  return { shown, isBug: false, exitCode }
}
