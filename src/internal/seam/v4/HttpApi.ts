/** Reads an `HttpApi`. */
import * as Context from "effect/Context"
import * as HttpApi from "effect/http-api/HttpApi"
import type * as HttpApiEndpoint from "effect/http-api/HttpApiEndpoint"
import type * as HttpApiGroup from "effect/http-api/HttpApiGroup"
import * as HttpApiMiddleware from "effect/http-api/HttpApiMiddleware"
import * as HttpApiSchema from "effect/http-api/HttpApiSchema"
import type { HttpApiSecurity } from "effect/http-api/HttpApiSecurity"
import * as OpenApi from "effect/http-api/OpenApi"
import * as Schema from "effect/Schema"
import * as AST from "effect/SchemaAST"
import type { ApiNotes, Body, Content, Group, Guard, Reply, Schemas, Scheme } from "../apiView.js"
import type { Ast } from "./SchemaTree.js"

export type Api = HttpApi.Constraint

type EndpointsOf<A> = A extends HttpApi.HttpApi<infer _Id, infer Groups> ? HttpApiGroup.Endpoints<Groups> : never

// As a condition it is worked out at once, so an author's declarations need no name for it.
export type ErrorsOf<A> = A extends unknown
  ? HttpApiEndpoint.Errors<EndpointsOf<A>> | HttpApiMiddleware.ClientError<HttpApiEndpoint.Middleware<EndpointsOf<A>>>
  : never

/** The command sends the credentials, so a security middleware needs no part on the client. */
type Unguarded<M> = M extends { readonly Service: infer Service }
  ? Service extends (...args: never) => unknown
    ? M
    : never
  : M

export type ServicesOf<A> =
  | HttpApiEndpoint.ClientServices<EndpointsOf<A>>
  | HttpApiMiddleware.MiddlewareClient<Unguarded<HttpApiEndpoint.Middleware<EndpointsOf<A>>>>

type Whole = HttpApi.HttpApi<string, HttpApiGroup.Top>

/** `Api` only hides the fields. */
export const whole = (api: Api): Whole => api as Whole

const notesIn = (annotations: Context.Context<never>): ApiNotes => ({
  summary: Context.getOrUndefined(annotations, OpenApi.Summary),
  description: Context.getOrUndefined(annotations, OpenApi.Description),
  isDeprecated: Context.getOrUndefined(annotations, OpenApi.Deprecated) === true
})

export const notesOfApi = (api: Api): ApiNotes => notesIn(whole(api).annotations)

const schemeOf = ([label, security]: readonly [string, HttpApiSecurity]): Scheme => {
  if (security._tag === "ApiKey") return { _tag: "Key", label, in: security.in, key: security.key }
  return security._tag === "Basic" ? { _tag: "Basic", label } : { _tag: "Token", label, word: security.scheme }
}

const guardsOf = (key: Context.Key<unknown, unknown>): Array<Guard> => {
  const middleware = key as HttpApiMiddleware.AnyService // as `HttpApi.reflect` has it
  return HttpApiMiddleware.isSecurity(middleware)
    ? [{ schemes: Object.entries(middleware.security).map(schemeOf), isOptional: false }]
    : []
}

const contents: Readonly<Record<HttpApiSchema.Encoding["_tag"], Content>> = {
  Json: "data",
  FormUrlEncoded: "data",
  Text: "text",
  Uint8Array: "bytes",
  Multipart: "multipart"
}

export const unionOf = (members: ReadonlyArray<Ast>): Ast =>
  members.length === 1 ? (members[0] as Ast) : new AST.Union(members)

/** Effect does not export its test for these. */
const isStream = (schema: object): schema is HttpApiSchema.StreamSchema => /^Stream/.test(Object(schema)._tag ?? "")
const isUpgrade = (schema: object): schema is HttpApiSchema.Upgrade => "protocol" in schema

/** The data of an event is encoded as one text, so its decoded side is what is printed. */
const streamBodyOf = (schema: HttpApiSchema.StreamSchema): Body<Ast> => {
  if (schema._tag === "StreamUint8Array") return { content: "byteStream", ast: schema.ast }
  if (schema._tag === "StreamNdjson") return { content: "records", ast: schema.schema.ast }
  const event = AST.toType(schema.events.ast)
  const fields = schema.sseMode === "data" && AST.isObjects(event) ? event.propertySignatures : []
  return { content: "records", ast: fields.find(({ name }) => name === "data")?.type ?? event }
}

const bodyOf = (schema: Schema.Top): Schema.Top => (HttpApiSchema.isWithHeaders(schema) ? schema.schema : schema)

const replyOf = (status: number, schema: Schema.Top): Reply<Ast> => {
  const { ast } = bodyOf(schema)
  const { _tag, contentType } = HttpApiSchema.getResponseEncodingSchema(schema)
  return { status, contentType, ast, content: HttpApiSchema.isNoContent(ast) ? "none" : contents[_tag] }
}

const payloadsOf = ({ payload }: HttpApiEndpoint.Top): Array<Body<Ast>> =>
  [...payload.values()].map(({ encoding, schemas }) => {
    const [first] = schemas
    if (encoding._tag !== "Stream")
      return { content: contents[encoding._tag], ast: unionOf(schemas.map(({ ast }) => ast)) }
    return isStream(first) && first._tag === "StreamNdjson"
      ? { content: "records", ast: Schema.Array(first.schema).ast }
      : { content: "byteStream", ast: first.ast }
  })

const schemasOf = (api: Api, chosen: HttpApiEndpoint.Top, owner: HttpApiGroup.Top): Schemas<Ast> => {
  const bodies = [...chosen.success].map(bodyOf)
  // A stream's status is not to be had, and an endpoint has one stream at most.
  const replies = bodies
    .filter(isStream)
    .flatMap((schema) =>
      schema.contentTypes.map((contentType): Reply<Ast> => ({ ...streamBodyOf(schema), status: 0, contentType }))
    )
  const errorStatuses: Array<number> = []
  HttpApi.reflect(whole(api), {
    predicate: ({ endpoint, group }) => endpoint === chosen && group === owner,
    onGroup: () => {},
    onEndpoint: ({ successes, errors }) => {
      for (const [status, schemas] of successes) replies.push(...schemas.map((schema) => replyOf(status, schema)))
      errorStatuses.push(...errors.keys())
    }
  })
  const upgrade = bodies.find(isUpgrade)
  return {
    params: chosen.params?.ast,
    query: chosen.query?.ast,
    headers: chosen.headers?.ast,
    payloads: payloadsOf(chosen),
    replies,
    errorStatuses,
    obstacle: upgrade && `it switches to the protocol ${upgrade.protocol}`
  }
}

export const groupsOf = (api: Api): Array<Group<Ast>> =>
  Object.values(whole(api).groups).map((group) => ({
    name: group.identifier,
    isTopLevel: group.topLevel,
    notes: notesIn(group.annotations),
    endpoints: Object.values(group.endpoints).map((endpoint) => ({
      group: group.identifier,
      name: endpoint.identifier,
      method: endpoint.method,
      path: endpoint.path,
      notes: notesIn(endpoint.annotations),
      guards: [...endpoint.middlewares].flatMap(guardsOf),
      schemas: () => schemasOf(api, endpoint, group)
    }))
  }))
