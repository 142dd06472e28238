/** Writes problems as text or as JSON. */
import * as Effect from "#seam/Effect"
import type { Problem } from "../../CliError.js"
import { describe } from "../../Source.js"
import * as Style from "../../Style.js"
import { type Env, Stdio } from "../io/services.js"
import { escapeControls, escapedJson, escapeLines } from "../text/escape.js"
import type { Theme } from "../text/theme.js"
import { CurrentFormat } from "./format.js"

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

export const warn = (problem: Problem): Effect.Effect<void, never, Stdio | Env> =>
  Effect.flatMap(Effect.all([Stdio, CurrentFormat, Style.theme("stderr")]), ([io, format, theme]) =>
    io.stderr.write(
      `${format === "json" ? escapedJson({ warning: problemJson(problem) }) : problemText(problem, "warning", theme)}\n`
    )
  )
