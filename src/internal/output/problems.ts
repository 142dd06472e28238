/** Writes problems as text or as JSON. */
import * as Effect from "#seam/Effect"
import type { Problem } from "../../CliError.js"
import { describe } from "../../Source.js"
import * as Style from "../../Style.js"
import { MissingModule } from "../io/onDemand.js"
import { type Env, Stdio } from "../io/services.js"
import { escapeControls, escapedJson, escapeLines } from "../text/escape.js"
import { masked, Secrets } from "../text/secrets.js"
import type { Theme } from "../text/theme.js"
import { CurrentFormat } from "./format.js"

/** The problem with no secret in any of its texts. */
export const maskedProblem = (problem: Problem, secrets: Iterable<string> | undefined): Problem => {
  const hide = (key: string, part: unknown): unknown =>
    typeof part === "string" && key !== "_tag"
      ? masked(part, secrets, key === "causes" ? "parts" : "whole")
      : within(key, part)
  const within = (key: string, part: unknown): unknown => {
    if (Array.isArray(part)) return part.map((item) => hide(key, item))
    if (typeof part !== "object" || part === null) return part
    return Object.fromEntries(Object.entries(part).map(([name, inner]) => [name, hide(name, inner)]))
  }
  return within("", problem) as Problem // only its texts have changed
}

/** A typed flag or argument is named in the message itself. */
const source = ({ origin }: Problem): string | undefined =>
  origin === undefined || origin._tag === "Flag" || origin._tag === "Argument" ? undefined : describe(origin)

export const problemText = (problem: Problem, level: "error" | "warning", theme: Theme): string => {
  const from = source(problem)
  return [
    `${theme[level](`${level}:`)} ${escapeLines(problem.message).replaceAll("\n", "\n  ")}`,
    ...(problem.causes ?? []).map((cause) => `  ${theme.muted("caused by:")} ${escapeControls(cause)}`),
    from && theme.muted(`  from ${escapeControls(from)}`),
    problem.hint && `  ${escapeControls(problem.hint)}`
  ]
    .filter(Boolean)
    .join("\n")
}

export const problemJson = ({ message, kind, parameter, origin, hint, causes }: Problem): object => ({
  message,
  kind,
  parameter,
  origin: origin && describe(origin),
  hint,
  causes
})

/** Where a module is gone, a finalizer only warns, so that it can finish and does not displace the run's own error. */
export const sparingFinalizers = <A, E, R>(
  self: Effect.Effect<A, E, R>
): Effect.Effect<A | undefined, E, R | Stdio | Env> =>
  Effect.catchDefect(self, (defect) =>
    Effect.flatMap(Effect.isInterruptible, (is) =>
      is || !(defect instanceof MissingModule)
        ? Effect.die(defect)
        : Effect.as(warn({ message: defect.message }), undefined)
    )
  )

export const warn = (problem: Problem): Effect.Effect<void, never, Stdio | Env> =>
  Effect.gen(function* () {
    const shown = maskedProblem(problem, yield* Secrets)
    const text =
      (yield* CurrentFormat) === "json"
        ? escapedJson({ warning: problemJson(shown) })
        : problemText(shown, "warning", yield* Style.theme("stderr"))
    yield* (yield* Stdio).stderr.write(`${text}\n`)
  })
