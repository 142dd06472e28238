/** Prints a failure. Loaded only when a run fails. */

import * as Cause from "#seam/Cause"
import * as Effect from "#seam/Effect"
import { isDebugging } from "#seam/Logger"
import { isCliError, type Problem, type Report, UsageError } from "../../CliError.js"
import * as Style from "../../Style.js"
import { onDemand } from "../io/onDemand.js"
import { Env, type EnvService, Stdio } from "../io/services.js"
import { secretsOf } from "../load/secrets.js"
import { CurrentFormat } from "../output/format.js"
import { problemJson, problemText } from "../output/problems.js"
import { commandName, findFlag, helpFlag, type Level } from "../parse/line.js"
import { conceal, escapedJson, escapeLines, mask, maskPasswords } from "../text/escape.js"
import type { Theme } from "../text/theme.js"
import { verdictOf } from "./verdict.js"
import { problemsOf, textAt } from "./wording.js"

/**
 * Masks each of the run's secrets where a text holds all of it, and the passwords of URLs. A secret of under four
 * characters is left, since it would match all over the text.
 */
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

/** A cause or a stack comes from a library, which may quote any part of a secret. */
const concealed = (text: string, levels: ReadonlyArray<Level>): string =>
  maskPasswords(secretsOf(levels).reduce(conceal, text))

/** Failures in words, without the run's secrets. */
export const safeProblemsOf = (
  levels: ReadonlyArray<Level>,
  failures: ReadonlyArray<unknown>,
  env: EnvService
): Array<Problem> => {
  // Halyard's own errors never quote a secret.
  const secrets = isCliError(failures[0]) ? [] : secretsOf(levels)
  return failures
    .flatMap((failure) => problemsOf(failure, env, (text) => concealed(text, levels)))
    .map((problem) => ({ ...problem, message: scrubbed(problem.message, secrets) }))
}

/** What a report is made of. */
interface Facts extends Omit<Report, "text"> {
  readonly isBug: boolean
  readonly stack: string | undefined
}

const asJson = ({ error, exitCode, problems, isBug, stack }: Facts): string => {
  const message = problems.map((problem) => problem.message).join("\n")
  const tag = isBug ? "Defect" : textAt(error, "_tag")
  return escapedJson({ error: { tag, message, exitCode, problems: problems.map(problemJson), stack } })
}

const usualText = ({ problems, isBug, stack }: Facts, theme: Theme): string => {
  if (isBug) return `${theme.error("unexpected error:")} ${escapeLines(stack ?? "")}`
  const lines = problems.map((problem) => problemText(problem, "error", theme))
  return (stack ? [...lines, "", escapeLines(stack)] : lines).join("\n")
}

const asText = (levels: ReadonlyArray<Level>, facts: Facts): Effect.Effect<string, never, Stdio | Env> =>
  Effect.gen(function* () {
    const { error, exitCode, problems } = facts
    const theme = yield* Style.theme("stderr")
    const usual = usualText(facts, theme)
    const text = error instanceof UsageError ? yield* withUsage(levels, error, usual, theme) : usual
    const render = levels.findLast(({ spec }) => spec.renderError)?.spec.renderError
    return render === undefined ? text : render({ error, exitCode, problems, text })
  })

/** Reports a cause that is more than an interruption, and gives the exit code. */
export const report = (
  levels: ReadonlyArray<Level>,
  cause: Cause.Cause<unknown>
): Effect.Effect<number, never, Stdio | Env> =>
  Effect.gen(function* () {
    const { shown, isBug, exitCode } = verdictOf(levels, cause)
    if (shown.length === 0) return exitCode
    const [error] = shown
    const problems = safeProblemsOf(levels, shown, yield* Env)
    const wantsStack = isBug || (!isCliError(error) && (yield* isDebugging))
    const stack = wantsStack ? concealed(Cause.pretty(cause), levels) : undefined
    const facts = { error, exitCode, problems, isBug, stack }
    const output = (yield* CurrentFormat) === "json" ? asJson(facts) : yield* asText(levels, facts)
    if (output !== "") yield* (yield* Stdio).stderr.write(output.endsWith("\n") ? output : `${output}\n`)
    return exitCode
  })
