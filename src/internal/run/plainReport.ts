/** Reports a failure in plain words, where the module that words it is gone. Every run holds this, so it stays small. */
import type { Cause } from "#seam/Cause"
import * as Effect from "#seam/Effect"
import { isPlatformError } from "#seam/PlatformError"
import type { Task } from "../describe/command.js"
import { onDemand, orIfMissing } from "../io/onDemand.js"
import { Stdio } from "../io/services.js"
import { CurrentFormat } from "../output/format.js"
import type { Level } from "../parse/line.js"
import { escapedJson, escapeLines } from "../text/escape.js"
import { masked, Secrets } from "../text/secrets.js"
import { ownMessage, textAt, type Verdict, verdictOf } from "./verdict.js"

const reportModule = onDemand("run/report", () => import("./report.js"))

/** The platform's message is left out, since it may hold a child's arguments. */
const messageOf = (error: unknown): string => {
  if (typeof error !== "object" || error === null) return String(error)
  return (isPlatformError(error) ? undefined : ownMessage(error)) ?? textAt(error, "_tag") ?? "the command failed"
}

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
export const tell = (levels: ReadonlyArray<Level>, cause: Cause<unknown>, level: "error" | "warning"): Task<number> => {
  const verdict = verdictOf(levels, cause)
  if (verdict.shown.length === 0) return Effect.succeed(verdict.exitCode)
  const inFull = Effect.flatMap(reportModule, ({ report, warnOf }) =>
    level === "error" ? report(levels, cause, verdict) : warnOf(verdict)
  )
  return Effect.as(orIfMissing(inFull, reportPlainly(verdict, level)), verdict.exitCode)
}
