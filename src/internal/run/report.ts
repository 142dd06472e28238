/** Prints a failure and decides its exit code. Loaded only when a run fails. */

import * as Cause from "#seam/Cause"
import { describeError } from "#seam/Config"
import * as Effect from "#seam/Effect"
import * as Runtime from "#seam/Runtime"
import { type Problem, SettingsError, UsageError } from "../../CliError.js"
import * as ExitCode from "../../ExitCode.js"
import * as Style from "../../Style.js"
import { isExitCode } from "../describe/command.js"
import { onDemand } from "../io/onDemand.js"
import { Env, type EnvService, Stdio, StreamFailure } from "../io/services.js"
import { CurrentFormat } from "../output/format.js"
import { problemJson, problemText } from "../output/problems.js"
import { commandName, findFlag, helpFlag, type Level } from "../parse/line.js"
import { escapeLines } from "../text/escape.js"
import type { Theme } from "../text/theme.js"

const field = (error: unknown, name: string): unknown =>
  typeof error === "object" && error !== null ? Reflect.get(error, name) : undefined

const text = (error: unknown, name: string): string | undefined => {
  const value = field(error, name)
  return typeof value === "string" && value !== "" ? value : undefined
}

const mapped = (levels: ReadonlyArray<Level>, tag: string | undefined): number | undefined =>
  tag === undefined ? undefined : levels.findLast(({ spec }) => spec.exitCodes?.has(tag))?.spec.exitCodes?.get(tag)

/** A mapping of the tag, else the error's own code, else the catch-all, else 1. */
const exitCodeOf = (levels: ReadonlyArray<Level>, error: unknown): number => {
  const own = Runtime.exitCodeOf(Object(error))
  return mapped(levels, text(error, "_tag")) ?? (isExitCode(own) ? own : (mapped(levels, "_") ?? ExitCode.failure))
}

/** An error without a message is shown by its tag and its simple fields. */
const messageOf = (error: unknown, env: EnvService): string => {
  if (typeof error !== "object" || error === null) return String(error)
  // What `Effect.try` and `tryPromise` caught says more than their own message.
  const caught = Cause.caughtBy(error)
  if (caught !== undefined) return messageOf(caught, env)
  const message = describeError(error, env) ?? text(error, "message")
  if (message !== undefined) return message
  const fields = Object.entries(error)
    .filter(([key, value]) => key !== "_tag" && key !== "exitCode" && value !== "" && Object(value) !== value)
    .map(([key, value]) => `${key}: ${String(value)}`)
  const name = text(error, "_tag") ?? text(error, "name") ?? "the command failed"
  return fields.length === 0 ? name : `${name} (${fields.join(", ")})`
}

const problemsOf = (error: unknown, env: EnvService): ReadonlyArray<Problem> =>
  error instanceof UsageError || error instanceof SettingsError
    ? error.problems
    : [{ message: messageOf(error, env), hint: text(error, "hint") }]

const withUsage = (
  levels: ReadonlyArray<Level>,
  error: UsageError,
  problems: string,
  theme: Theme
): Effect.Effect<string, never, Stdio | Env> => {
  if (error.showHelp) {
    return onDemand("help/show", () => import("../help/show.js")).pipe(
      Effect.flatMap(({ helpText }) => helpText(levels, "stderr")),
      Effect.map((help) => `${help}\n${problems}`.trimEnd())
    )
  }
  const flag = ["--help", "-h"].find((name) => findFlag(levels, name.replace(/^-+/, ""))?.flag === helpFlag)
  const pointer = `\n\nRun '${theme.command(`${commandName(levels)} ${flag}`)}' for usage.`
  return Effect.succeed(flag === undefined ? problems : problems + pointer)
}

/** Reports a cause that is more than an interruption, and gives the exit code. */
export const report = (
  levels: ReadonlyArray<Level>,
  cause: Cause.Cause<unknown>
): Effect.Effect<number, never, Stdio | Env> =>
  Effect.gen(function* () {
    const defects = Cause.defectsOf(cause)
    const bugs = defects.filter((defect) => !(defect instanceof StreamFailure))
    const errors = [...Cause.errorsOf(cause), ...defects.filter((d) => d instanceof StreamFailure && !d.brokenPipe)]
    if (bugs.length + errors.length === 0) return ExitCode.brokenPipe

    const [error] = [...bugs, ...errors]
    const exitCode =
      bugs.length > 0
        ? ExitCode.software
        : error instanceof StreamFailure
          ? ExitCode.ioError
          : exitCodeOf(levels, error)
    const env = yield* Env
    const problems = [...bugs, ...errors].filter(Runtime.isReported).flatMap((one) => problemsOf(one, env))
    if (![...bugs, ...errors].some(Runtime.isReported)) return exitCode
    const stack = bugs.length > 0 ? Cause.pretty(cause) : undefined
    const { stderr } = yield* Stdio

    if ((yield* CurrentFormat) === "json") {
      const message = problems.map((problem) => problem.message).join("\n")
      const tag = bugs.length > 0 ? "Defect" : text(error, "_tag")
      const body = { tag, message, exitCode, problems: problems.map(problemJson), stack }
      yield* stderr.write(`${JSON.stringify({ error: body })}\n`)
      return exitCode
    }

    const theme = yield* Style.theme("stderr")
    let usual =
      stack === undefined
        ? problems.map((problem) => problemText(problem, "error", theme)).join("\n")
        : `${theme.error("unexpected error:")} ${escapeLines(stack)}`
    if (error instanceof UsageError) usual = yield* withUsage(levels, error, usual, theme)
    const render = levels.findLast(({ spec }) => spec.renderError)?.spec.renderError
    const output = render === undefined ? usual : render({ error, exitCode, problems, text: usual })
    if (output !== "") yield* stderr.write(output.endsWith("\n") ? output : `${output}\n`)
    return exitCode
  })
