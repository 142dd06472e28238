/** Calls an endpoint through Effect's `HttpApiClient`. */
import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import * as FetchHttpClient from "effect/http/FetchHttpClient"
import * as Headers from "effect/http/Headers"
import * as HttpBody from "effect/http/HttpBody"
import * as HttpClient from "effect/http/HttpClient"
import { isHttpClientError } from "effect/http/HttpClientError"
import * as HttpClientRequest from "effect/http/HttpClientRequest"
import type { HttpClientResponse } from "effect/http/HttpClientResponse"
import type { HttpMethod } from "effect/http/HttpMethod"
import * as UrlParams from "effect/http/UrlParams"
import * as HttpApiClient from "effect/http-api/HttpApiClient"
import { WithHeadersValueTypeId } from "effect/http-api/HttpApiSchema"
import * as Option from "effect/Option"
import { isSchemaError } from "effect/Schema"
import type { Call, Endpoint } from "../apiView.js"
import { type Api, whole } from "./HttpApi.js"

export { prependUrl, setHeader, setUrlParam } from "effect/http/HttpClientRequest"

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
  { params, query, headers, payload }: Call,
  send: (request: Request) => Effect.Effect<Response, unknown, unknown>
): Effect.Effect<unknown, unknown, unknown> => {
  const httpClient = HttpClient.makeWith(Effect.flatMap(send), Effect.succeed)
  const method = HttpApiClient.endpoint(whole(api), { group, endpoint: name, httpClient })
  // The compiler knows no endpoint of an API that it has only as a value.
  return Effect.flatMap(method, (call) =>
    (call as (request: object) => Effect.Effect<unknown>)({ params, query, headers, payload })
  )
}

export const urlOf = (request: Request): URL | undefined => Option.getOrUndefined(HttpClientRequest.toUrl(request))

export const requestTo = (
  method: string,
  url: URL,
  headers: Readonly<Record<string, string>>,
  body: Request["body"] = HttpBody.empty
): Request => HttpClientRequest.make(method as HttpMethod)(url, { headers }).pipe(HttpClientRequest.setBody(body))

/** Within a client, where its own options for fetch are in force. They are put back as the client returns. */
const stopFetchFollowing: Effect.Effect<void> = Effect.withFiber((fiber) => {
  const own = Context.getOrUndefined(fiber.context, FetchHttpClient.RequestInit)
  fiber.setContext(Context.add(fiber.context, FetchHttpClient.RequestInit, { ...own, redirect: "manual" }))
  return Effect.void
})

/** The request as the author's client would send it. */
export const prepared = (client: Client, request: Request): Effect.Effect<Request, unknown> => {
  let seen = request
  const stopping = HttpClient.transform(client, (_, one) => {
    seen = one
    return Effect.fail(undefined)
  })
  return Effect.catch(Effect.as(stopping.execute(request), request), (error) =>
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
  return Effect.withFiber((fiber) => {
    const { context } = fiber
    return Effect.ensuring(
      sending,
      Effect.sync(() => fiber.setContext(context))
    )
  })
}

/** Keeps these headers and query parameters out of spans. */
export const hiding = <A, E, R>(
  self: Effect.Effect<A, E, R>,
  headers: ReadonlyArray<string>,
  query: ReadonlyArray<string>
): Effect.Effect<A, E, R> =>
  self.pipe(
    Effect.updateService(Headers.CurrentRedactedNames, (names) => [...names, ...headers]),
    Effect.updateService(UrlParams.CurrentRedactedNames, (names) => [...names, ...query])
  )

/** The headers, each that Effect would not log being a `Redacted`. */
export const shownHeaders = (request: Request): Effect.Effect<Readonly<Record<string, unknown>>> =>
  Effect.map(Headers.CurrentRedactedNames, (names) => Headers.redact(request.headers, names))

/** What a client's own error holds; undefined for any other error. */
export const clientFailureOf = (
  error: unknown
): { readonly response?: Response | undefined; readonly cause: unknown } | undefined =>
  isHttpClientError(error)
    ? { response: error.response, cause: Object(error.reason).cause ?? error.reason.description }
    : undefined

/** What `complaintsOf` reads, where the error is a schema's. */
export const issueOf = (error: unknown): unknown => (isSchemaError(error) ? error.issue : undefined)

/** The value without the headers that came with it. */
export const bodyOf = (value: unknown): unknown =>
  WithHeadersValueTypeId in Object(value) ? Object(value).body : value

/** An Effect 4 server sends no complaints of its own. */
export const refusalOf = (
  _error: unknown
): ReadonlyArray<{ path: ReadonlyArray<PropertyKey>; message: string }> | undefined => undefined
