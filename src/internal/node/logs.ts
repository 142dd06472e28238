/** Gives the lines of Effect's default logger the form that their reader wants. */

import * as Context from "#seam/Context"
import { interceptDefault } from "#seam/Logger"
import { redacting } from "#seam/Redactable"
import { Host, idleHost } from "../io/host.js"
import { Env, Stdio } from "../io/services.js"
import { CurrentFormat } from "../output/format.js"
import type { LogEntry, LogWriter } from "../seam/logs.js"
import { forInspection } from "../text/disclose.js"
import { escapedJson, escapeLines } from "../text/escape.js"
import { CurrentTheme, plainTheme, type Theme, wantsColor } from "../text/theme.js"
import { makeFormatter } from "./console.js"

const format = makeFormatter()

/** Levels of a logged value that are shown. A `toJSON` counts as one. */
const depth = 6

const textOf = (value: unknown): string => {
  const shown = redacting(() => forInspection(value, depth))
  return typeof shown === "string" ? shown : format("dir", [shown, { depth, customInspect: true }], false).trimEnd()
}

const asJson = ({ level, messages, annotations, spans, cause, date }: LogEntry): string => {
  const notes = [...annotations].map(([name, value]) => [
    name,
    typeof value === "number" || typeof value === "boolean" ? value : textOf(value)
  ])
  const log = {
    level,
    message: messages.map(textOf).join(" "),
    timestamp: date,
    annotations: notes.length === 0 ? undefined : Object.fromEntries(notes),
    spans: spans.length === 0 ? undefined : Object.fromEntries(spans),
    cause
  }
  return escapedJson({ log })
}

const paintOf = (level: LogEntry["level"], theme: Theme): Theme["muted"] => {
  if (level === "error" || level === "fatal") return theme.error
  return level === "warning" ? theme.warning : theme.muted
}

const asLine = ({ level, messages, annotations, spans, cause }: LogEntry, theme: Theme): string => {
  const paint = paintOf(level, theme)
  const notes = [
    ...spans.map(([label, millis]) => `${label}=${millis}ms`),
    ...[...annotations].map(([name, value]) => `${name}=${textOf(value)}`)
  ].map((note) => theme.muted(escapeLines(note)))
  const line = [paint(`${level}:`), ...messages.map((message) => escapeLines(textOf(message))), ...notes].join(" ")
  return (cause === undefined ? line : `${line}\n${escapeLines(cause)}`).replaceAll("\n", "\n  ")
}

/**
 * Gives false, so that Effect prints the line as usual, outside Halyard's worlds and for text that goes to no terminal.
 */
const write: LogWriter = (context, entry) => {
  const io = Context.getOption(context, Stdio)
  const env = Context.getOption(context, Env)
  if (Context.get(context, Host) === idleHost || io._tag === "None" || env._tag === "None") return false
  const { stderr } = io.value
  const isJson = Context.get(context, CurrentFormat) === "json"
  if (!isJson && !stderr.isTerminal) return false
  const theme = wantsColor(true, env.value.get) ? Context.get(context, CurrentTheme) : plainTheme
  stderr.unsafeWrite(`${isJson ? asJson(entry()) : asLine(entry(), theme)}\n`)
  return true
}

let isInstalled = false

export const installLogs = (): void => {
  if (!isInstalled) interceptDefault(write)
  isInstalled = true
}
