import * as FetchHttpClient from "effect/http/FetchHttpClient"
import * as HttpClient from "effect/http/HttpClient"
import * as HttpClientRequest from "effect/http/HttpClientRequest"
import * as Multipart from "effect/http/Multipart"
import * as HttpApi from "effect/http-api/HttpApi"
import * as HttpApiClient from "effect/http-api/HttpApiClient"
import * as HttpApiEndpoint from "effect/http-api/HttpApiEndpoint"
import * as HttpApiGroup from "effect/http-api/HttpApiGroup"
import * as HttpApiMiddleware from "effect/http-api/HttpApiMiddleware"
import * as HttpApiSchema from "effect/http-api/HttpApiSchema"
import * as HttpApiSecurity from "effect/http-api/HttpApiSecurity"
import * as OpenApi from "effect/http-api/OpenApi"
import * as Schema from "effect/Schema"

export {
  FetchHttpClient,
  HttpApi,
  HttpApiClient,
  HttpApiEndpoint,
  HttpApiGroup,
  HttpApiSecurity,
  HttpClient,
  HttpClientRequest
}

const { optional, Struct, String: Text } = Schema
const { get, post, put, patch, delete: del } = HttpApiEndpoint

const Book = Struct({ isbn: Text, title: Text, lent: Schema.Boolean })
const params = { isbn: Text }

class Missing extends Schema.TaggedError()("Missing", { isbn: Text }, { httpApiStatus: 404 }) {}
class Banned extends Schema.TaggedError()("Banned", { message: Text }, { httpApiStatus: 403 }) {}

export const guard = (name, security) => class extends HttpApiMiddleware.Service()(name, { security }) {}
const key = (place, name) => HttpApiSecurity.apiKey({ in: place, key: name })

const books = HttpApiGroup.make("books").add(
  get("listAll", "/books", {
    query: {
      pageSize: optional(Schema.Number),
      tag: optional(Schema.Array(Text)),
      lent: optional(Schema.Boolean),
      since: optional(Schema.Date),
      format: optional(Text)
    },
    success: Schema.Array(Book)
  }).annotate(OpenApi.Description, "List the books\n\nThe newest come first."),
  get("get", "/books/:isbn", { params, success: Book, error: [Missing, Banned] }),
  patch("edit", "/books/:isbn", {
    params,
    headers: { "if-match": optional(Text) },
    payload: Struct({
      isbn: optional(Text),
      title: optional(Schema.NullOr(Text)),
      lent: optional(Schema.Boolean),
      token: optional(Text)
    }),
    success: Book
  }),
  del("remove", "/books/:isbn", { params }),
  post("import", "/books", { payload: Schema.Array(Book) }).annotate(OpenApi.Deprecated, true),
  post("login", "/login", {
    payload: Struct({ name: Text, pin: Schema.Redacted(Text) }).pipe(HttpApiSchema.asFormUrlEncoded()),
    success: Struct({ issued: Schema.Redacted(Text) })
  })
)

const text = Text.pipe(HttpApiSchema.asText())
const bytes = Schema.Uint8Array.pipe(HttpApiSchema.asUint8Array())

const files = HttpApiGroup.make("files").add(
  get("text", "/text", { success: text }),
  get("bytes", "/bytes", { success: bytes }),
  put("putText", "/text", { payload: text }),
  put("putBytes", "/bytes", { payload: bytes }),
  post("upload", "/upload", {
    payload: Struct({ note: Text, cover: Multipart.SingleFileSchema, pages: optional(Multipart.FilesSchema) }).pipe(
      HttpApiSchema.asMultipart()
    )
  }),
  get("any", "/any/*")
)

const streams = HttpApiGroup.make("streams").add(
  get("lines", "/lines", { success: HttpApiSchema.StreamNdjson({ schema: Book }) }),
  get("events", "/events", { success: HttpApiSchema.StreamSse({ data: Book }) }),
  get("bytes", "/stream", { success: HttpApiSchema.StreamUint8Array() }),
  put("putLines", "/lines", { payload: HttpApiSchema.StreamNdjson({ schema: Book }) }),
  get("counted", "/counted", { success: HttpApiSchema.WithHeaders(Book, { "x-count": Schema.Int }) }),
  get("socket", "/socket", { success: HttpApiSchema.Upgrade({ protocol: "tcp" }) })
)

const guarded = HttpApiGroup.make("guarded", { topLevel: true }).add(
  get("bearer", "/guarded").middleware(guard("Bearer", { bearer: HttpApiSecurity.bearer })),
  get("either", "/guarded").middleware(
    guard("Either", { key: key("header", "X-Shelf-Key"), basic: HttpApiSecurity.basic })
  ),
  get("query", "/guarded").middleware(guard("Query", { queryKey: key("query", "key") })),
  get("cookie", "/guarded").middleware(guard("Cookie", { session: key("cookie", "sid") }))
)

export const api = HttpApi.make("shelf").add(books, files, streams, guarded).prefix("/v1")

export const requestOf = (request) => request
