/** Gives the lines of Effect's default logger the form that their reader wants. */

import * as Context from "#seam/Context"
import { interceptDefault } from "#seam/Logger"
import { Host, idleHost } from "../io/host.js"
import { Env, Stdio } from "../io/services.js"
import { CurrentFormat } from "../output/format.js"
import type { LogEntry, LogWriter } from "../seam/logs.js"
import { escapeLines } from "../text/escape.js"
import { CurrentTheme, plainTheme, type Theme, wantsColor } from "../text/theme.js"
import { makeFormatter } from "./console.js"

const format = makeFormatter()

const textOf = (value: unknown): string =>
  typeof value === "string" ? value : format("dir", [value, { depth: 4, customInspect: true }]).stdout.trimEnd()

const asJson = ({ level, messages, annotations, cause, date }: LogEntry): string => {
  const notes = [...annotations].map(([name, value]) => [
    name,
    /number|boolean/.test(typeof value) ? value : textOf(value)
  ])
  const log = {
    level,
    message: messages.map(textOf).join(" "),
    timestamp: date,
    annotations: notes.length === 0 ? undefined : Object.fromEntries(notes),
    cause
  }
  return JSON.stringify({ log })
}

const asLine = ({ level, messages, annotations, cause }: LogEntry, theme: Theme): string => {
  const paint = level === "warning" ? theme.warning : level === "error" || level === "fatal" ? theme.error : theme.muted
  const notes = [...annotations].map(([name, value]) => theme.muted(escapeLines(`${name}=${textOf(value)}`)))
  const line = [paint(`${level}:`), ...messages.map((message) => escapeLines(textOf(message))), ...notes].join(" ")
  return (cause === undefined ? line : `${line}\n${escapeLines(cause)}`).replaceAll("\n", "\n  ")
}

/** Into a pipe, and outside Halyard's worlds, the logger is left to itself. */
const write: LogWriter = (context, entry) => {
  const [io, env] = [Context.getOption(context, Stdio), Context.getOption(context, Env)]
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
