/** Sends a request, and follows its redirects without giving a secret to another origin. */
import * as Effect from "#seam/Effect"
import { type Client, execute, type Request, type Response, requestTo, urlOf } from "#seam/HttpCall"

const mostRedirects = 10

/** Another origin gets these headers alone. */
const harmless = /^(accept(-.*)?|content-type|user-agent)$/

const redirected = (request: Request, { status, headers }: Response): Request | undefined => {
  const from = urlOf(request)
  const { location } = headers
  if (![301, 302, 303, 307, 308].includes(status) || location === undefined || !URL.canParse(location, from?.href))
    return undefined
  const url = new URL(location, from)
  if (!/^https?:$/.test(url.protocol)) return undefined
  const becomesGet = status === 303 ? request.method !== "HEAD" : status < 303 && request.method === "POST"
  const kept = Object.entries(request.headers).filter(
    ([name]) => (url.origin === from?.origin || harmless.test(name)) && !(becomesGet && name.startsWith("content-"))
  )
  return requestTo(
    becomesGet ? "GET" : request.method,
    url,
    Object.fromEntries(kept),
    becomesGet ? undefined : request.body
  )
}

interface Setting {
  readonly client: Client
  /** A secret is in a header that fetch would pass on. It drops only `authorization`. */
  readonly hasLooseSecret: boolean
  /** The statuses that the endpoint declares, which are answers. */
  readonly declared: ReadonlyArray<number>
}

/** `first` makes what is sent of the request that the client has prepared. */
export const sendFollowing = (
  setting: Setting,
  request: Request,
  first: (prepared: Request) => Request,
  hops = 0
): Effect.Effect<Response, unknown> => {
  let sent = request
  const change = (prepared: Request): Request => {
    sent = first(prepared)
    return sent
  }
  return Effect.flatMap(execute(setting.client, request, change, setting.hasLooseSecret), (response) => {
    const next =
      hops < mostRedirects && !setting.declared.includes(response.status) ? redirected(sent, response) : undefined
    return next === undefined ? Effect.succeed(response) : sendFollowing(setting, request, () => next, hops + 1)
  })
}
