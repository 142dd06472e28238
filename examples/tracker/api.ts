// The API of an issue tracker. On Effect 4, api.v4.ts stands in for this file.
import * as HttpApi from "@effect/platform/HttpApi"
import * as HttpApiEndpoint from "@effect/platform/HttpApiEndpoint"
import * as HttpApiGroup from "@effect/platform/HttpApiGroup"
import * as HttpApiMiddleware from "@effect/platform/HttpApiMiddleware"
import * as HttpApiSchema from "@effect/platform/HttpApiSchema"
import * as HttpApiSecurity from "@effect/platform/HttpApiSecurity"
import * as OpenApi from "@effect/platform/OpenApi"
import * as Schema from "effect/Schema"

const State = Schema.Literal("open", "closed")
const Title = Schema.NonEmptyString.annotations({ description: "What is wrong, in one line" })
const Labels = Schema.Array(Schema.String)

export const Issue = Schema.Struct({
  id: Schema.Int,
  title: Title,
  state: State,
  urgent: Schema.Boolean,
  labels: Labels
})
const Draft = Schema.Struct({ title: Title, urgent: Schema.Boolean, labels: Labels })
const Change = Schema.partial(Issue.omit("id"))
const Filter = Schema.Struct({ state: Schema.optional(State), label: Schema.optional(Schema.String) })
const ById = Schema.Struct({ id: Schema.NumberFromString.pipe(Schema.int()) })

export class NotFound extends Schema.TaggedError<NotFound>()(
  "NotFound",
  { message: Schema.String },
  HttpApiSchema.annotations({ status: 404 })
) {}

export class Denied extends Schema.TaggedError<Denied>()(
  "Denied",
  { message: Schema.String },
  HttpApiSchema.annotations({ status: 401 })
) {}

export class Auth extends HttpApiMiddleware.Tag<Auth>()("Auth", {
  failure: Denied,
  security: { bearer: HttpApiSecurity.bearer }
}) {}

const { get, post, patch, del } = HttpApiEndpoint

const issues = HttpApiGroup.make("issues")
  .add(
    get("list", "/issues")
      .setUrlParams(Filter)
      .addSuccess(Schema.Array(Issue))
      .annotate(OpenApi.Summary, "List the issues")
  )
  .add(
    get("get", "/issues/:id")
      .setPath(ById)
      .addSuccess(Issue)
      .addError(NotFound)
      .annotate(OpenApi.Summary, "Show an issue")
  )
  .add(
    post("create", "/issues")
      .setPayload(Draft)
      .addSuccess(Issue)
      .middleware(Auth)
      .annotate(OpenApi.Summary, "Open an issue")
  )
  .add(
    patch("edit", "/issues/:id")
      .setPath(ById)
      .setPayload(Change)
      .addSuccess(Issue)
      .addError(NotFound)
      .middleware(Auth)
      .annotate(OpenApi.Summary, "Change an issue")
  )
  .add(
    del("remove", "/issues/:id")
      .setPath(ById)
      .addError(NotFound)
      .middleware(Auth)
      .annotate(OpenApi.Summary, "Remove an issue")
  )
  .annotate(OpenApi.Description, "Open, change and close issues")

export const api = HttpApi.make("tracker").add(issues).annotate(OpenApi.Description, "Keep track of issues")
