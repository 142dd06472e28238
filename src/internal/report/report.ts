/** Prints a failure. Loaded only when a run fails. */

import * as Cause from "#seam/Cause"
import * as Effect from "#seam/Effect"
import { minimumLevel } from "#seam/Logger"
import { isCliError, type Problem, type Report, UsageError } from "../../CliError.js"
import * as Style from "../../Style.js"
import { onDemand } from "../io/onDemand.js"
import { Env, Stdio } from "../io/services.js"
import { CurrentFormat } from "../output/format.js"
import { maskedProblem, problemJson, problemText, warn } from "../output/problems.js"
import { commandName, findFlag, helpFlag, type Level } from "../parse/line.js"
import { escapedJson, escapeLines } from "../text/escape.js"
import { masked, Secrets } from "../text/secrets.js"
import type { Theme } from "../text/theme.js"
import { textAt, type Verdict } from "./verdict.js"
import { problemsOf } from "./wording.js"

const showModule = onDemand("help/show", () => import("../help/show.js"))

const withUsage = (
  levels: ReadonlyArray<Level>,
  error: UsageError,
  problems: string,
  theme: Theme
): Effect.Effect<string, never, Stdio | Env> => {
  if (error.showHelp) {
    return showModule.pipe(
      Effect.flatMap(({ helpText }) => helpText(levels, "stderr")),
      Effect.map((help) => `${help}\n${problems}`.trimEnd())
    )
  }
  const flag = ["--help", "-h"].find((name) => findFlag(levels, name.replace(/^-+/, ""))?.flag === helpFlag)
  const pointer = `\n\nRun '${theme.command(`${commandName(levels)} ${flag}`)}' for usage.`
  return Effect.succeed(flag === undefined ? problems : problems + pointer)
}

/** Failures in words. */
const problemsOfAll = (failures: ReadonlyArray<unknown>): Effect.Effect<Array<Problem>, never, Env> =>
  Effect.map(Effect.zip(Env, Secrets), ([env, secrets]) =>
    failures.flatMap((failure) => problemsOf(failure, env, (text) => masked(text, secrets, "parts")))
  )

/** What a report is made of. */
interface Facts extends Omit<Report, "text"> {
  readonly tag: string | undefined
  readonly isBug: boolean
  readonly stack: string | undefined
}

const asJson = ({ tag, exitCode, problems, stack }: Facts): string => {
  const message = problems.map((problem) => problem.message).join("\n")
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
    // The function has the error itself, and may print any of it.
    return render === undefined ? text : masked(render({ error, exitCode, problems, text }), yield* Secrets)
  })

export const warnOf = ({ shown }: Verdict): Effect.Effect<unknown, never, Stdio | Env> =>
  Effect.flatMap(problemsOfAll(shown), Effect.forEach(warn))

export const report = (
  levels: ReadonlyArray<Level>,
  cause: Cause.Cause<unknown>,
  { shown, isBug, exitCode }: Verdict
): Effect.Effect<void, never, Stdio | Env> =>
  Effect.gen(function* () {
    const [error] = shown
    const secrets = yield* Secrets
    const problems = (yield* problemsOfAll(shown)).map((problem) => maskedProblem(problem, secrets))
    const wantsStack = isBug || (!isCliError(error) && ["trace", "debug"].includes(yield* minimumLevel))
    const stack = wantsStack ? masked(Cause.pretty(cause), secrets, "parts") : undefined
    const tag = isBug ? "Defect" : textAt(error, "_tag")
    const facts = { error, exitCode, problems, isBug, stack, tag: tag && masked(tag, secrets) }
    const output = (yield* CurrentFormat) === "json" ? asJson(facts) : yield* asText(levels, facts)
    if (output !== "") yield* (yield* Stdio).stderr.write(output.endsWith("\n") ? output : `${output}\n`)
  })
