/** Calls an endpoint through Effect's `HttpApiClient`. The platform is the author's own here, and no copy. */
import * as FetchHttpClient from "@effect/platform/FetchHttpClient"
import * as Headers from "@effect/platform/Headers"
import * as HttpApiClient from "@effect/platform/HttpApiClient"
import * as HttpBody from "@effect/platform/HttpBody"
import * as HttpClient from "@effect/platform/HttpClient"
import { isHttpClientError } from "@effect/platform/HttpClientError"
import * as HttpClientRequest from "@effect/platform/HttpClientRequest"
import type { HttpClientResponse } from "@effect/platform/HttpClientResponse"
import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import * as FiberRef from "effect/FiberRef"
import * as Option from "effect/Option"
import { isParseError } from "effect/ParseResult"
import type { Call, Endpoint } from "../apiView.js"
import { type Api, whole } from "./HttpApi.js"

export { prependUrl, setHeader, setUrlParam } from "@effect/platform/HttpClientRequest"

export type Client = HttpClient.HttpClient
export type Request = HttpClientRequest.HttpClientRequest
export type Response = HttpClientResponse

export const givenClient: Effect.Effect<Client | undefined> = Effect.map(
  Effect.serviceOption(HttpClient.HttpClient),
  Option.getOrUndefined
)

export const fetchClient: Effect.Effect<Client> = Effect.provide(HttpClient.HttpClient, FetchHttpClient.layer)

/** `send` stands in for the client. Its request has a path, and no host yet. */
export const callEndpoint = (
  api: Api,
  { group, name }: Endpoint<unknown>,
  { params, query, headers, payload, path }: Call,
  send: (request: Request) => Effect.Effect<Response, unknown, unknown>
): Effect.Effect<unknown, unknown, unknown> => {
  // Effect 3's client puts a parameter into the path as it is.
  const httpClient = HttpClient.makeWith(Effect.flatMap(send), (request) =>
    Effect.succeed(HttpClientRequest.setUrl(request, path))
  )
  // The compiler knows no endpoint of an API that it has only as a value.
  const method = HttpApiClient.endpoint(whole(api), { group, endpoint: name as never, httpClient })
  return Effect.flatMap(method, (call) => call({ path: params, urlParams: query, headers, payload }))
}

export const urlOf = (request: Request): URL | undefined => Option.getOrUndefined(HttpClientRequest.toUrl(request))

export const requestTo = (
  method: string,
  url: URL,
  headers: Readonly<Record<string, string>>,
  body: Request["body"] = HttpBody.empty
): Request =>
  HttpClientRequest.make(method as Request["method"])(url, { headers }).pipe(HttpClientRequest.setBody(body))

/** Within a client, where its own options for fetch are in force. They are put back as the client returns. */
const stopFetchFollowing: Effect.Effect<void> = FiberRef.update(FiberRef.currentContext, (context) => {
  const own = Option.getOrUndefined(Context.getOption(context, FetchHttpClient.RequestInit))
  return Context.add(context, FetchHttpClient.RequestInit, { ...own, redirect: "manual" })
})

/** The request as the author's client would send it. */
export const prepared = (client: Client, request: Request): Effect.Effect<Request, unknown> => {
  let seen = request
  const stopping = HttpClient.transform(client, (_, one) => {
    seen = one
    return Effect.fail(undefined)
  })
  return Effect.catchAll(Effect.as(stopping.execute(request), request), (error) =>
    error === undefined ? Effect.succeed(seen) : Effect.fail(error)
  )
}

/** `change` comes after all that the client does to the request. With `followsNothing`, fetch gives a redirect back. */
export const execute = (
  client: Client,
  request: Request,
  change: (prepared: Request) => Request,
  followsNothing: boolean
): Effect.Effect<Response, unknown> => {
  const first = followsNothing ? stopFetchFollowing : Effect.void
  const sending = HttpClient.mapRequestEffect(client, (one) => Effect.as(first, change(one))).execute(request)
  return Effect.locallyWith(sending, FiberRef.currentContext, (context) => context)
}

/** Keeps these headers and query parameters out of spans. Effect 3 cannot mask a URL, so such a request gets no span. */
export const hiding = <A, E, R>(
  self: Effect.Effect<A, E, R>,
  headers: ReadonlyArray<string>,
  query: ReadonlyArray<string>
): Effect.Effect<A, E, R> =>
  Effect.locallyWith(
    query.length > 0 ? Effect.withTracerEnabled(self, false) : self,
    Headers.currentRedactedNames,
    (names) => [...names, ...headers]
  )

/** The headers, each that Effect would not log being a `Redacted`. */
export const shownHeaders = (request: Request): Effect.Effect<Readonly<Record<string, unknown>>> =>
  Effect.map(FiberRef.get(Headers.currentRedactedNames), (names) => Headers.redact(request.headers, names))

/** What a client's own error holds; undefined for any other error. */
export const clientFailureOf = (
  error: unknown
): { readonly response?: Response | undefined; readonly cause: unknown } | undefined =>
  isHttpClientError(error)
    ? { response: "response" in error ? error.response : undefined, cause: error.cause ?? error.description }
    : undefined

/** What `complaintsOf` reads, where the error is a schema's. */
export const issueOf = (error: unknown): unknown => (isParseError(error) ? error.issue : undefined)

/** The value without the headers that came with it. */
export const bodyOf = (value: unknown): unknown => value

/** The complaints of a server that could not decode the request. Its message is the tree of a schema. */
export const refusalOf = (
  error: unknown
): ReadonlyArray<{ path: ReadonlyArray<PropertyKey>; message: string }> | undefined =>
  Object(error)._tag === "HttpApiDecodeError" ? Object(error).issues : undefined
