/** Reads an `HttpApi`. The platform is the author's own here, and no copy. */
import * as HttpApi from "@effect/platform/HttpApi"
import type { HttpApiEndpoint } from "@effect/platform/HttpApiEndpoint"
import type { HttpApiDecodeError } from "@effect/platform/HttpApiError"
import type { HttpApiGroup } from "@effect/platform/HttpApiGroup"
import * as HttpApiMiddleware from "@effect/platform/HttpApiMiddleware"
import * as HttpApiSchema from "@effect/platform/HttpApiSchema"
import type { HttpApiSecurity } from "@effect/platform/HttpApiSecurity"
import * as OpenApi from "@effect/platform/OpenApi"
import * as Context from "effect/Context"
import * as Option from "effect/Option"
import * as AST from "effect/SchemaAST"
import type { ApiNotes, Body, Content, Group, Guard, Reply, Schemas, Scheme } from "../apiView.js"
import type { Ast } from "./SchemaTree.js"

export type Api = HttpApi.HttpApi.Any

/** Every API declares this error, so it needs no place in an exit map. */
type Coded<E> = E extends HttpApiDecodeError ? E & { readonly exitCode: number } : E

export type ErrorsOf<A> =
  A extends HttpApi.HttpApi<infer _Id, infer Groups, infer E, infer _R>
    ? Coded<E | HttpApiGroup.Error<Groups> | HttpApiEndpoint.Error<HttpApiGroup.Endpoints<Groups>>>
    : never

export type ServicesOf<A> =
  A extends HttpApi.HttpApi<infer _Id, infer Groups, infer _E, infer R>
    ? HttpApiMiddleware.HttpApiMiddleware.Without<R | HttpApiGroup.ClientContext<Groups>>
    : never

type Whole = HttpApi.HttpApi<string, HttpApiGroup.AnyWithProps>

/** `Api` only hides the fields. */
export const whole = (api: Api): Whole => api as Whole

const notesIn = (annotations: Context.Context<never>): ApiNotes => ({
  summary: Option.getOrUndefined(Context.getOption(annotations, OpenApi.Summary)),
  description: Option.getOrUndefined(Context.getOption(annotations, OpenApi.Description)),
  isDeprecated: Option.getOrUndefined(Context.getOption(annotations, OpenApi.Deprecated)) === true
})

export const notesOfApi = (api: Api): ApiNotes => notesIn(whole(api).annotations)

const schemeOf = ([label, security]: readonly [string, HttpApiSecurity]): Scheme => {
  if (security._tag === "ApiKey") return { _tag: "Key", label, in: security.in, key: security.key }
  return security._tag === "Basic" ? { _tag: "Basic", label } : { _tag: "Token", label, word: "Bearer" }
}

const guardsOf = (middleware: HttpApiMiddleware.TagClassAny): Array<Guard> =>
  HttpApiMiddleware.isSecurity(middleware)
    ? [{ schemes: Object.entries(middleware.security).map(schemeOf), isOptional: middleware.optional }]
    : []

const contents: Readonly<Record<HttpApiSchema.Encoding["kind"], Content>> = {
  Json: "data",
  UrlParams: "data",
  Text: "text",
  Uint8Array: "bytes"
}

const repliesAt = (status: number, found: Option.Option<Ast>): Array<Reply<Ast>> => {
  if (Option.isNone(found)) return [{ status, contentType: "", content: "none", ast: AST.voidKeyword }]
  const usual = HttpApiSchema.getEncoding(found.value)
  return (AST.isUnion(found.value) ? found.value.types : [found.value]).map((ast) => {
    const { kind, contentType } = HttpApiSchema.getEncoding(ast, usual)
    return { status, contentType, ast, content: AST.isVoidKeyword(AST.encodedAST(ast)) ? "none" : contents[kind] }
  })
}

const schemasOf = (api: Api, chosen: HttpApiEndpoint.AnyWithProps, owner: HttpApiGroup.AnyWithProps): Schemas<Ast> => {
  const astOf = (schema: Option.Option<{ readonly ast: Ast }>): Ast | undefined => Option.getOrUndefined(schema)?.ast
  const parts = {
    params: astOf(chosen.pathSchema),
    query: astOf(chosen.urlParamsSchema),
    headers: astOf(chosen.headersSchema)
  }
  let schemas: Schemas<Ast> = { ...parts, payloads: [], replies: [], errorStatuses: [] }
  HttpApi.reflect(whole(api), {
    predicate: ({ endpoint, group }) => endpoint === chosen && group === owner,
    onGroup: () => {},
    onEndpoint: ({ payloads, successes, errors }) => {
      const bodies = [...payloads].map(
        ([type, { encoding, ast }]): Body<Ast> => ({
          ast,
          content: type === "multipart/form-data" ? "multipart" : contents[encoding.kind]
        })
      )
      const replies = [...successes].flatMap(([status, { ast }]) => repliesAt(status, ast))
      schemas = { ...parts, payloads: bodies, replies, errorStatuses: [...errors.keys()] }
    }
  })
  return schemas
}

export const groupsOf = (api: Api): Array<Group<Ast>> =>
  Object.values(whole(api).groups).map((group) => ({
    name: group.identifier,
    isTopLevel: group.topLevel,
    notes: notesIn(group.annotations),
    endpoints: Object.values(group.endpoints).map((endpoint) => ({
      group: group.identifier,
      name: endpoint.name,
      method: endpoint.method,
      path: endpoint.path,
      notes: notesIn(endpoint.annotations),
      guards: [...new Set([...whole(api).middlewares, ...group.middlewares, ...endpoint.middlewares])].flatMap(
        guardsOf
      ),
      schemas: () => schemasOf(api, endpoint, group)
    }))
  }))

export const unionOf = (members: ReadonlyArray<Ast>): Ast => AST.Union.make(members)
