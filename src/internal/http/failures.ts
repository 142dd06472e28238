/** Says what went wrong with a call. No message holds a page that the server sent, nor a secret. */
import { clientFailureOf, issueOf, refusalOf } from "#seam/HttpCall"
import { complaintsOf, pathOfIssue } from "#seam/SchemaCodec"
import { usage } from "../../CliError.js"
import { reasonFor } from "../derive/wording.js"
import { masked } from "../text/secrets.js"
import type { Target } from "./endpoint.js"
import { exitCodes, RequestFailed } from "./RequestFailed.js"

/** How far a call has come. */
export interface Exchange {
  readonly secrets: ReadonlySet<string> | undefined
  /** Such as `GET https://example.com/books`. Undefined until the request is made. */
  line?: string
  status?: number
  /** Of a reply that is no stream. */
  body?: Uint8Array
  /** What to say where the credentials were not taken. */
  advice?: string | undefined
}

type Fields = ConstructorParameters<typeof RequestFailed>[0]

export const failure = (
  { secrets, status }: Exchange,
  reason: Fields["reason"],
  message: string,
  hint?: string
): RequestFailed =>
  new RequestFailed({ reason, status, message: masked(message, secrets), hint: hint && masked(hint, secrets, "parts") })

const reasonOf = (status: number): Fields["reason"] | undefined =>
  status === 401 || status === 403 ? "denied" : status >= 500 ? "unavailable" : undefined

const jsonOf = (body: Uint8Array | undefined): { readonly data: unknown } | undefined => {
  try {
    return { data: JSON.parse(new TextDecoder().decode(body)) }
  } catch {
    return undefined
  }
}

const isNoJson = ({ body }: Exchange): boolean => body !== undefined && jsonOf(body) === undefined

/** The one line that a server's JSON has for people, by the usual names. */
const remarkOf = ({ body }: Exchange): string | undefined => {
  const { message, detail, error } = Object(jsonOf(body)?.data)
  const text = [message, detail, error, Object(error).message].find((one) => typeof one === "string")
  return text && text.length <= 200 && !/[<\n]/.test(text) ? `the server says: ${text}` : undefined
}

/** fetch says only "fetch failed", and has the reason further in. */
const deepestMessage = (cause: unknown): string => {
  const { message, code, cause: inner = Object(cause).errors?.[0] } = Object(cause)
  return inner === undefined ? String(message || code || cause || "the connection failed") : deepestMessage(inner)
}

const misfit = ({ endpoint }: Target, exchange: Exchange, issue: unknown): RequestFailed => {
  const path = issue === undefined ? [] : pathOfIssue(issue)
  const own =
    issue === undefined
      ? []
      : complaintsOf(issue).filter((one) => one.path.length === path.length && String(one.path) === String(path))
  const isText = path.length === 0 && isNoJson(exchange)
  const reason = reasonFor(
    own.map(({ message }) => ({ path: [], message })),
    true
  )
  const why = isText
    ? "it is not JSON"
    : issue === undefined
      ? "it has another content type"
      : [path.join(".") || [], reason].flat().join(": ")
  const message = `the reply of ${endpoint.group}.${endpoint.name} does not fit its schema: ${why}`
  return failure(exchange, "badReply", message, `${exchange.line} gave ${exchange.status}`)
}

/** It keeps its class. The status gives it an exit code, where it has none, and a line that says where it came from. */
const declared = (error: unknown, exchange: Exchange): unknown => {
  const { status = 0, line } = exchange
  const reason = reasonOf(status)
  if (Object(error) !== error)
    return reason ? failure(exchange, reason, String(error), `${line} gave ${status}`) : error
  const refusal = refusalOf(error)
  const added = {
    exitCode: refusal ? exitCodes.refused : reason && exitCodes[reason],
    hint: status >= 400 ? masked(`${line} gave ${status}`, exchange.secrets) : undefined
  }
  const define = (key: string, value: unknown): boolean =>
    Reflect.defineProperty(Object(error), key, { value, configurable: true })
  for (const [key, value] of Object.entries(added))
    if (value !== undefined && !(key in Object(error))) define(key, value)
  if (refusal !== undefined) define("message", `the server refused the request: ${reasonFor(refusal)}`)
  return error
}

/** Any error of a call, as the command fails with it. */
export const explained = (target: Target, exchange: Exchange, error: unknown): unknown => {
  const [issue, ofClient] = [issueOf(error), clientFailureOf(error)]
  if (error instanceof RequestFailed) return error
  if (exchange.line === undefined && issue !== undefined)
    return usage(`the request cannot be encoded: ${reasonFor(complaintsOf(issue), true)}`)
  if (issue === undefined && ofClient === undefined)
    return exchange.status === undefined ? error : declared(error, exchange)
  const status = ofClient?.response?.status ?? exchange.status
  const now = { ...exchange, ...(status !== undefined && { status }) }
  const isCutOff = ofClient !== undefined && now.body === undefined && (status ?? 0) < 300
  if (status === undefined || isCutOff)
    return failure(
      now,
      "unavailable",
      `${now.line} got no ${status ? "whole " : ""}reply: ${deepestMessage(ofClient?.cause)}`
    )
  const reason = reasonOf(status)
  const { replies, errorStatuses } = target.schemas
  // An error page comes from a proxy or a router, and says nothing of the API's schema.
  const isPage = isNoJson(now)
  if (
    reason === undefined &&
    [...errorStatuses, ...replies.map((reply) => reply.status || status)].includes(status) &&
    (status < 400 || (issue && !isPage))
  )
    return misfit(target, now, issue)
  const advice = reason === "denied" ? now.advice : status === 404 && isPage ? "check --base-url" : undefined
  const hint = remarkOf(now) ?? advice
  const isUnknown = status < 400 ? ", which the API does not declare" : ""
  return failure(now, reason ?? (status < 400 ? "badReply" : "refused"), `${now.line} gave ${status}${isUnknown}`, hint)
}
