// An API with one of everything. shelf.v4.ts has the same endpoints, and those that only Effect 4 can have.
import * as FetchHttpClient from "@effect/platform/FetchHttpClient"
import * as HttpApi from "@effect/platform/HttpApi"
import * as HttpApiClient from "@effect/platform/HttpApiClient"
import * as HttpApiEndpoint from "@effect/platform/HttpApiEndpoint"
import * as HttpApiGroup from "@effect/platform/HttpApiGroup"
import * as HttpApiMiddleware from "@effect/platform/HttpApiMiddleware"
import * as HttpApiSchema from "@effect/platform/HttpApiSchema"
import * as HttpApiSecurity from "@effect/platform/HttpApiSecurity"
import * as HttpClient from "@effect/platform/HttpClient"
import * as HttpClientRequest from "@effect/platform/HttpClientRequest"
import * as Multipart from "@effect/platform/Multipart"
import * as OpenApi from "@effect/platform/OpenApi"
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
const { get, post, put, patch, del } = HttpApiEndpoint

const Book = Struct({ isbn: Text, title: Text, lent: Schema.Boolean })
const ByIsbn = Struct({ isbn: Text })

class Missing extends Schema.TaggedError()("Missing", { isbn: Text }, HttpApiSchema.annotations({ status: 404 })) {}
class Banned extends Schema.TaggedError()("Banned", { message: Text }, HttpApiSchema.annotations({ status: 403 })) {}

export const guard = (name, security) => class extends HttpApiMiddleware.Tag()(name, { security }) {}
const key = (place, name) => HttpApiSecurity.apiKey({ in: place, key: name })

const books = HttpApiGroup.make("books")
  .add(
    get("listAll", "/books")
      .setUrlParams(
        Struct({
          pageSize: optional(Schema.NumberFromString),
          tag: optional(Schema.Array(Text)),
          lent: optional(Schema.BooleanFromString),
          since: optional(Schema.Date),
          format: optional(Text)
        })
      )
      .addSuccess(Schema.Array(Book))
      .annotate(OpenApi.Description, "List the books\n\nThe newest come first.")
  )
  .add(get("get", "/books/:isbn").setPath(ByIsbn).addSuccess(Book).addError(Missing).addError(Banned))
  .add(
    patch("edit", "/books/:isbn")
      .setPath(ByIsbn)
      .setHeaders(Struct({ "if-match": optional(Text) }))
      .setPayload(
        Struct({
          isbn: optional(Text),
          title: optional(Schema.NullOr(Text)),
          lent: optional(Schema.Boolean),
          token: optional(Text)
        })
      )
      .addSuccess(Book)
  )
  .add(del("remove", "/books/:isbn").setPath(ByIsbn))
  .add(post("import", "/books").setPayload(Schema.Array(Book)).annotate(OpenApi.Deprecated, true))
  .add(
    post("login", "/login")
      .setPayload(
        Struct({ name: Text, pin: Schema.Redacted(Text) }).pipe(HttpApiSchema.withEncoding({ kind: "UrlParams" }))
      )
      .addSuccess(Struct({ issued: Schema.Redacted(Text) }))
  )

const files = HttpApiGroup.make("files")
  .add(get("text", "/text").addSuccess(HttpApiSchema.Text()))
  .add(get("bytes", "/bytes").addSuccess(HttpApiSchema.Uint8Array()))
  .add(put("putText", "/text").setPayload(HttpApiSchema.Text()))
  .add(put("putBytes", "/bytes").setPayload(HttpApiSchema.Uint8Array()))
  .add(
    post("upload", "/upload").setPayload(
      HttpApiSchema.Multipart(
        Struct({ note: Text, cover: Multipart.SingleFileSchema, pages: optional(Multipart.FilesSchema) })
      )
    )
  )
  .add(get("any", "/any/*"))

const guarded = HttpApiGroup.make("guarded", { topLevel: true })
  .add(get("bearer", "/guarded").middleware(guard("Bearer", { bearer: HttpApiSecurity.bearer })))
  .add(
    get("either", "/guarded").middleware(
      guard("Either", { key: key("header", "X-Shelf-Key"), basic: HttpApiSecurity.basic })
    )
  )
  .add(get("query", "/guarded").middleware(guard("Query", { queryKey: key("query", "key") })))
  .add(get("cookie", "/guarded").middleware(guard("Cookie", { session: key("cookie", "sid") })))

export const api = HttpApi.make("shelf").add(books).add(files).add(guarded).prefix("/v1")

/** A request in the words of Effect 4. */
export const requestOf = ({ params, query, ...others }) => ({ path: params, urlParams: query, ...others })
