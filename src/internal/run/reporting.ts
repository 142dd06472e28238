/**
 * The one place where failures are reported. A failure is passed on afterwards, so that every layer learns of it, and is
 * printed only once.
 */
import * as Cause from "#seam/Cause"
import * as Context from "#seam/Context"
import * as Effect from "#seam/Effect"
import { isPlatformError } from "#seam/PlatformError"
import type { Task } from "../describe/command.js"
import { Host } from "../io/host.js"
import { onDemand, orIfMissing } from "../io/onDemand.js"
import { Stdio } from "../io/services.js"
import { CurrentFormat } from "../output/format.js"
import type { Level } from "../parse/line.js"
import { isBug, ownMessage, textAt, type Verdict, verdictOf } from "../report/verdict.js"
import { escapedJson, escapeLines } from "../text/escape.js"
import { masked, Secrets } from "../text/secrets.js"
import { CurrentTheme } from "../text/theme.js"
import { inContext, type RunState } from "./state.js"

const reportModule = onDemand("report/report", () => import("../report/report.js"))

/** The platform's message is left out, since it may hold a child's arguments. */
const messageOf = (error: unknown): string => {
  if (typeof error !== "object" || error === null) return String(error)
  return (isPlatformError(error) ? undefined : ownMessage(error)) ?? textAt(error, "_tag") ?? "the command failed"
}

/** For a program that has removed its own files, and with them the module that words a report. */
const reportPlainly = ({ shown, exitCode }: Verdict, level: "error" | "warning"): Effect.Effect<void, never, Stdio> =>
  Effect.gen(function* () {
    const secrets = yield* Secrets
    const isJson = (yield* CurrentFormat) === "json"
    for (const error of shown) {
      const message = masked(messageOf(error), secrets)
      const hint = masked(textAt(error, "hint") ?? "", secrets) || undefined
      const text = isJson
        ? escapedJson({ [level]: { message, exitCode, problems: [{ message, hint }] } })
        : escapeLines(`${level}: ${message}${hint === undefined ? "" : `\n  ${hint}`}`)
      yield* (yield* Stdio).stderr.write(`${text}\n`)
    }
  })

/** Reports a cause that is more than an interruption, and gives its exit code. */
export const tell = (
  levels: ReadonlyArray<Level>,
  cause: Cause.Cause<unknown>,
  level: "error" | "warning"
): Task<number> => {
  const verdict = verdictOf(levels, cause)
  if (verdict.shown.length === 0) return Effect.succeed(verdict.exitCode)
  const inFull = Effect.flatMap(reportModule, ({ report, warnOf }) =>
    level === "error" ? report(levels, cause, verdict) : warnOf(verdict)
  )
  return Effect.as(orIfMissing(inFull, reportPlainly(verdict, level)), verdict.exitCode)
}

const reportNews = (
  state: RunState,
  cause: Cause.Cause<unknown>,
  levels: ReadonlyArray<Level> = state.run.line.levels
): Task =>
  Effect.gen(function* () {
    const { reported = new Set() } = state.request
    const news = Cause.without(cause, reported)
    const failures = [...Cause.errorsOf(news), ...Cause.defectsOf(news)]
    for (const failure of failures) reported.add(failure)
    if (failures.length > 0) state.exitCode = yield* inContext(state, tell(levels, news, "error"))
  })

/** Reports a task's failure, if the run reports any. One with the status 0, which is `CliError.exit(0)`, is a success. */
export const thenReport = (state: RunState, task: Task): Task => {
  if (state.request.reported === undefined) return task
  const reported = Effect.catchCause(task, (own) => {
    if (Cause.hasInterruptsOnly(own)) return Effect.failCause(own)
    // Where the outer layer is missing, a defect is taken for the want of one of its services.
    const cause = Cause.defectsOf(own).some(isBug) ? (state.layerFailure ?? own) : own
    return Effect.flatMap(reportNews(state, cause), () =>
      state.exitCode === 0 ? Effect.void : Effect.failCause(cause)
    )
  })
  // An exception that nothing caught has interrupted the run.
  const crashes = Effect.flatMap(Host, (host) =>
    Effect.forEach(host.takeCrashes(), (crash) => reportNews(state, Cause.die(crash)))
  )
  return Effect.onInterrupt(reported, () => Effect.exit(crashes))
}

/** After the layers are released: reports what their finalizers have added, and gives the exit code. */
export const thenReportTheRest = (state: RunState, task: Task): Task<number> => {
  const keepTheLook = Effect.sync(() => {
    state.context &&= Context.pickReferences(state.context, CurrentFormat, CurrentTheme)
  })
  // A finalizer may have printed too.
  const rest = Effect.andThen(Effect.ensuring(task, keepTheLook), state.request.lastStep ?? Effect.void)
  return Effect.catchCause(Effect.as(thenReport(state, rest), 0), (cause) =>
    Cause.hasInterruptsOnly(cause)
      ? Effect.failCause(cause)
      : // What is new by now comes from the author's `withErrorRenderer`, so this report does without it.
        Effect.map(reportNews(state, cause, []), () => state.exitCode)
  )
}
