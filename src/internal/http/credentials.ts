/** Puts the user's credentials on a request, unless they could go to a stranger. */
import * as Redacted from "effect/Redacted"
import { type Request, setHeader, setUrlParam, urlOf } from "#seam/HttpCall"
import { SettingsError, UsageError } from "../../CliError.js"
import { describe, type Origin } from "../../Source.js"
import { isSetting, type Run, type Work } from "../chain/found.js"
import { lookUp } from "../chain/sources.js"
import type { FileView } from "../config/open.js"
import { inputAt, type Task } from "../describe/command.js"
import { labelOf, type ParamSpec, specWith } from "../describe/param.js"
import { askFor } from "../load/ask.js"
import { type Loaded, missingProblem } from "../load/load.js"
import { mayAsk } from "../load/mayAsk.js"
import type { Guard, Scheme } from "../seam/apiView.js"
import type { Target } from "./endpoint.js"

export interface Credential {
  readonly scheme: Scheme
  readonly secret: string
  readonly param: ParamSpec
}

const paramOf = (root: Loaded, key: string): ParamSpec => inputAt(root.chain.level.spec, key) as ParamSpec // the root has every key

/** The header or the query parameter that carries a scheme's secret. */
export const carrierOf = (scheme: Scheme): string =>
  scheme._tag !== "Key"
    ? "authorization"
    : scheme.in === "query"
      ? scheme.key
      : scheme.in === "cookie"
        ? "cookie"
        : scheme.key.toLowerCase()

export const isInQuery = (scheme: Scheme): boolean => scheme._tag === "Key" && scheme.in === "query"

const isOn = (request: Request, scheme: Scheme): boolean =>
  isInQuery(scheme)
    ? urlOf(request)?.searchParams.has(carrierOf(scheme)) === true
    : carrierOf(scheme) in request.headers

const textOf = (secret: unknown): string => String(Redacted.isRedacted(secret) ? Redacted.value(secret) : secret)

/** Undefined where the request needs none: the guard is optional, or the author's client has seen to it. */
function* credentialFor(
  run: Run,
  root: Loaded,
  { shared }: Target,
  guard: Guard,
  preview: Task<Request>
): Work<Credential | undefined> {
  const all = guard.schemes.map((scheme) => ({
    scheme,
    param: paramOf(root, shared.keyOf(scheme)),
    value: root.input[shared.keyOf(scheme)]
  }))
  const given = all.find(({ value }) => value !== undefined)
  const [first, ...others] = all
  if (given !== undefined) return { ...given, secret: textOf(given.value) }
  if (first === undefined || guard.isOptional) return undefined
  const request = yield* preview
  if (guard.schemes.some((scheme) => isOn(request, scheme))) return undefined
  if (!(yield* mayAsk(run))) {
    const { inSettings: _, ...problem } = missingProblem(root.chain, first.param)
    const message = [problem.message, ...others.map(({ param }) => labelOf(param))].join(" or ")
    return yield* new UsageError({ problems: [{ ...problem, message }] })
  }
  const prompt = `${labelOf(first.param)} for ${urlOf(request)?.origin}`
  const value = yield* askFor(run, specWith(first.param, { prompt: first.param.prompt ?? prompt }))
  return { ...first, secret: textOf(value) }
}

export function* credentialsFor(
  run: Run,
  root: Loaded,
  target: Target,
  preview: Task<Request>
): Work<Array<Credential>> {
  const found: Array<Credential | undefined> = []
  for (const guard of target.endpoint.guards) found.push(yield* credentialFor(run, root, target, guard, preview))
  return found.filter((credential) => credential !== undefined)
}

const base64 = (text: string): string => btoa(String.fromCharCode(...new TextEncoder().encode(text)))

export const withCredential = (run: Run, request: Request, { scheme, secret }: Credential): Request => {
  if (scheme._tag === "Token") return setHeader(request, "authorization", `${scheme.word} ${secret}`)
  if (scheme._tag === "Basic") {
    run.secrets?.add(base64(secret)).add(secret.slice(secret.indexOf(":") + 1))
    return setHeader(request, "authorization", `Basic ${base64(secret)}`)
  }
  if (scheme.in !== "cookie") return (scheme.in === "query" ? setUrlParam : setHeader)(request, scheme.key, secret)
  const pair = `${scheme.key}=${encodeURIComponent(secret)}`
  return setHeader(request, "cookie", [request.headers.cookie ?? [], pair].flat().join("; "))
}

/** The views of the file behind an origin, if that file was found from the working directory. */
const projectViews = (run: Run, origin: Origin | undefined): Array<FileView> =>
  ([...run.files.values()].flat() as Array<FileView>).filter(({ place: { source, path, origin: namer } }) => {
    const { place } = source
    const named =
      place.kind === "file" ? place.path : place.kind === "flag" && !namer ? place.flag.byDefault?.value : undefined
    const isLocal = place.kind === "project" || (typeof named === "string" && !/^(~|([a-z]:)?[\\/])/i.test(named))
    return isLocal && origin?._tag === "File" && origin.path === path
  })

/** The server that the run would call without the project's files. */
function* ownServer(run: Run, root: Loaded, param: ParamSpec): Work<string | undefined> {
  const { found } = yield* lookUp(run, root.chain, param, true)
  const text =
    found.find(({ origin }) => projectViews(run, origin).length === 0)?.texts.at(-1) ?? String(param.byDefault?.value)
  return URL.canParse(text) ? new URL(text).origin : undefined
}

/** A project's file may have come with a cloned repository, so the server that it names gets only that file's secrets. */
export function* refuseStrangers(
  run: Run,
  root: Loaded,
  leaf: Loaded,
  credentials: ReadonlyArray<Credential>
): Work<void> {
  const param = paramOf(root, "baseUrl")
  const from = root.origins.get(param)
  const views = projectViews(run, from)
  const server = (root.input.baseUrl as URL).origin // as the flag gives
  if (from === undefined || views.length === 0 || server === (yield* ownServer(run, root, param))) return
  const secrets = [
    ...credentials.map(({ param }) => [root, param] as const),
    ...leaf.chain.level.spec.inputs.filter(({ value }) => value.secret).map((param) => [leaf, param] as const)
  ]
  for (const [{ origins, chain }, secret] of secrets) {
    const origin = origins.get(secret)
    if (origin === undefined || !isSetting(origin) || chain.level.given?.get(secret)?.origin === origin) continue
    // A `_FILE` line may point at any of the user's files.
    const isOwn =
      projectViews(run, origin)[0] === views[0] && !views.some((view) => view.find(chain, secret)[0]?.isSecretFile)
    if (isOwn) continue
    const message = `${labelOf(secret)} from ${describe(origin)} is not sent to ${server}, which ${describe(from)} names`
    const hint = `a project's file may be a stranger's; if you trust that server, give --base-url ${root.input.baseUrl}`
    return yield* new SettingsError({ problems: [{ kind: "conflict", parameter: "base-url", message, hint }] })
  }
}
