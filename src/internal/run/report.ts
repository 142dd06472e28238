/** Prints a failure and decides its exit code. Loaded only when a run fails. */

import * as Cause from "#seam/Cause"
import * as Effect from "#seam/Effect"
import { isDebugging } from "#seam/Logger"
import * as Runtime from "#seam/Runtime"
import { Exit, isCliError, UsageError } from "../../CliError.js"
import * as ExitCode from "../../ExitCode.js"
import * as Style from "../../Style.js"
import { isExitCode } from "../describe/command.js"
import { onDemand } from "../io/onDemand.js"
import { Env, Stdio, StreamFailure } from "../io/services.js"
import { secretsOf } from "../load/secrets.js"
import { CurrentFormat } from "../output/format.js"
import { problemJson, problemText } from "../output/problems.js"
import { commandName, findFlag, helpFlag, type Level } from "../parse/line.js"
import { conceal, escapeLines, mask, maskPasswords } from "../text/escape.js"
import type { Theme } from "../text/theme.js"
import { problemsOf, textAt } from "./wording.js"

const mapped = (levels: ReadonlyArray<Level>, tag: string | undefined): number | undefined =>
  tag === undefined ? undefined : levels.findLast(({ spec }) => spec.exitCodes?.has(tag))?.spec.exitCodes?.get(tag)

/** A mapping of the tag, else the error's own code, else the catch-all, else 1. */
const exitCodeOf = (levels: ReadonlyArray<Level>, error: unknown): number => {
  if (error instanceof Exit) return error.exitCode
  if (error instanceof StreamFailure) return ExitCode.ioError
  const own = Runtime.exitCodeOf(Object(error))
  return mapped(levels, textAt(error, "_tag")) ?? (isExitCode(own) ? own : (mapped(levels, "_") ?? ExitCode.failure))
}

/** Takes the run's secrets out of a text whole, and a URL's password too. A secret of a letter or two would shred it. */
const scrubbed = (text: string, secrets: ReadonlyArray<string>): string =>
  maskPasswords(
    secrets.reduce((result, secret) => (secret.length < 4 ? result : result.replaceAll(secret, mask)), text)
  )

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

    const shown = [...bugs, ...errors].filter((one) => !(one instanceof Exit) && Runtime.isReported(one))
    const [error] = [...shown, ...bugs, ...errors]
    const exitCode = bugs.length > 0 ? ExitCode.software : exitCodeOf(levels, error)
    if (shown.length === 0) return exitCode

    const [env, secrets] = [yield* Env, secretsOf(levels)]
    // A cause comes from a library, which may quote any part of a secret.
    const hide = (text: string): string => maskPasswords(secrets.reduce(conceal, text))
    const problems = shown
      .flatMap((one) => problemsOf(one, env, hide))
      .map((problem) =>
        isCliError(error)
          ? { ...problem, message: maskPasswords(problem.message) }
          : { ...problem, message: scrubbed(problem.message, secrets) }
      )
    const wantsStack = bugs.length > 0 || (!isCliError(error) && (yield* isDebugging))
    const stack = wantsStack ? hide(Cause.pretty(cause)) : undefined
    const { stderr } = yield* Stdio

    if ((yield* CurrentFormat) === "json") {
      const message = problems.map((problem) => problem.message).join("\n")
      const tag = bugs.length > 0 ? "Defect" : textAt(error, "_tag")
      const body = { tag, message, exitCode, problems: problems.map(problemJson), stack }
      yield* stderr.write(`${JSON.stringify({ error: body })}\n`)
      return exitCode
    }

    const theme = yield* Style.theme("stderr")
    let usual =
      bugs.length > 0
        ? `${theme.error("unexpected error:")} ${escapeLines(stack ?? "")}`
        : [
            ...problems.map((problem) => problemText(problem, "error", theme)),
            ...(stack ? ["", escapeLines(stack)] : [])
          ].join("\n")
    if (error instanceof UsageError) usual = yield* withUsage(levels, error, usual, theme)
    const render = levels.findLast(({ spec }) => spec.renderError)?.spec.renderError
    const output = render === undefined ? usual : render({ error, exitCode, problems, text: usual })
    if (output !== "") yield* stderr.write(output.endsWith("\n") ? output : `${output}\n`)
    return exitCode
  })
