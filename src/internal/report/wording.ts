/** Puts any error into words: a line of its own, and one for each of its causes. */

import * as Cause from "#seam/Cause"
import { describeError } from "#seam/Config"
import { failureOf, isPlatformError, type PlatformError } from "#seam/PlatformError"
import { redacting } from "#seam/Redactable"
import { EndOfInput, type Problem, SettingsError, UsageError } from "../../CliError.js"
import { describeFileError } from "../io/fileErrors.js"
import type { EnvService } from "../io/services.js"
import { disclosed } from "../text/disclose.js"
import { looksSecret, mask } from "../text/escape.js"
import { ownMessage, textAt } from "./verdict.js"

const mostCauses = 10
const longestCause = 200

const verbs: ReadonlyArray<readonly [RegExp, string]> = [
  [/^readDirectory/, "list"],
  [/^read/, "read"],
  [/^(write|truncate)/, "write"],
  [/^(make|link|symlink)/, "create"],
  [/^copy/, "copy"],
  [/^(chmod|chown|utimes)/, "change"],
  [/^(l?stat|realPath)/, "look at"]
]

const fileSentence = (error: PlatformError): string => {
  const { method, pathOrDescriptor = "", cause } = failureOf(error)
  const verb = verbs.find(([pattern]) => pattern.test(method))?.[1] ?? method
  const target = textAt(cause, "dest")
  const subject = typeof pathOrDescriptor === "number" || pathOrDescriptor === "" ? "a file" : pathOrDescriptor
  return `cannot ${verb} ${subject}${target === undefined ? "" : ` to ${target}`}: ${describeFileError(error)}`
}

/** Names the program without its arguments, since an argument may be a secret. */
const childSentence = (error: PlatformError): string => {
  const { method, reason, pathOrDescriptor = "", cause } = failureOf(error)
  const [program] = String(pathOrDescriptor).split(" ")
  const signal = /signal: '?(SIG\w+)/.exec(textAt(cause, "message") ?? "")?.[1]
  if (signal !== undefined) return `${program} was ended by ${signal}`
  const place = textAt(cause, "path")
  if (place !== undefined && !String(pathOrDescriptor).replace(/^'/, "").startsWith(place))
    return `cannot run ${program} in ${place}: ${describeFileError(error)}`
  const why = reason === "NotFound" ? "there is no such program" : describeFileError(error)
  return `cannot ${method === "spawn" ? "run" : "talk to"} ${place ?? program}: ${why}`
}

const platformSentence = (error: PlatformError): string => {
  const { module } = failureOf(error)
  return module === "Command" || module === "ChildProcess" ? childSentence(error) : fileSentence(error)
}

/** Where an error's `toJSON` throws, none of its fields is shown, since any of them may be secret. */
const shownFieldsOf = (error: object): object => {
  try {
    const shown = redacting(() => disclosed(error))
    return typeof shown === "object" && shown !== null ? shown : {}
  } catch {
    return {}
  }
}

/** An error without a message is shown by its tag and its simple fields. */
const messageOf = (error: unknown, env: EnvService): string => {
  if (typeof error !== "object" || error === null) return String(error)
  const message = isPlatformError(error) ? platformSentence(error) : (describeError(error, env) ?? ownMessage(error))
  if (message !== undefined) return message
  const fields = Object.entries(shownFieldsOf(error))
    .filter(
      ([key, value]) =>
        !/^(_tag|exitCode|cause|hint|~.*)$/.test(key) && value !== "" && value !== undefined && Object(value) !== value
    )
    .map(([key, value]) => `${key}: ${typeof value === "string" && looksSecret(key) ? mask : String(value)}`)
  const name = textAt(error, "_tag") ?? textAt(error, "name") ?? "the command failed"
  return fields.length === 0 ? name : `${name} (${fields.join(", ")})`
}

/** The errors within a cause or a list. For the wrapper that `Effect.try` makes, it gives the error that was caught. */
const membersOf = (value: unknown, seen: Set<unknown>): Array<unknown> => {
  if (seen.has(value)) return []
  if (Object(value) === value) seen.add(value)
  const inner = Cause.isCause(value)
    ? [...Cause.errorsOf(value), ...Cause.defectsOf(value)]
    : Array.isArray(value)
      ? value
      : Cause.caughtBy(value)
  return inner === undefined ? [value] : [inner].flat().flatMap((member) => membersOf(member, seen))
}

/** An error about a file or a variable gets no causes, since they would only repeat its sentence. */
const causesOf = (error: unknown, env: EnvService, seen: Set<unknown>): Array<unknown> => {
  if (Object(error) !== error || isPlatformError(error) || describeError(error, env) !== undefined) return []
  const { cause, errors } = error as { cause?: unknown; errors?: unknown }
  const direct = membersOf(error instanceof AggregateError ? [errors, cause] : [cause], seen).filter(
    (one) => one !== undefined && one !== null
  )
  return direct.flatMap((one) => [one, ...(seen.size > 10 * mostCauses ? [] : causesOf(one, env, seen))])
}

const shortLine = (text: string): string => {
  const line = text
    .replace(/\n\s+at .*/gs, "")
    .replace(/[\s│├└─]+/g, " ")
    .trim()
  return line.length > longestCause ? `${line.slice(0, longestCause)}...` : line
}

/** `hide` takes secrets out of a cause, before it is cut. A list of errors gives a problem each. */
export const problemsOf = (failure: unknown, env: EnvService, hide: (text: string) => string): Array<Problem> => {
  const members = membersOf(failure, new Set())
  return (members.length === 0 ? [{}] : members).flatMap((error): ReadonlyArray<Problem> => {
    if (error instanceof UsageError || error instanceof SettingsError) return error.problems
    if (error instanceof EndOfInput) return [{ kind: "missingAnswer", message: error.message }]
    const message = messageOf(error, env)
    const causes: Array<string> = []
    for (const cause of causesOf(error, env, new Set([error]))) {
      const whole = messageOf(cause, env)
      const line = shortLine(hide(whole))
      const isRepeat = message.includes(whole) || causes.some((earlier) => earlier.includes(line))
      if (!isRepeat && line !== "the command failed" && causes.length < mostCauses) causes.push(line)
    }
    return [{ message, hint: textAt(error, "hint"), ...(causes.length > 0 && { causes }) }]
  })
}
