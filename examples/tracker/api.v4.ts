// api.ts, for Effect 4.
import * as HttpApi from "effect/http-api/HttpApi"
import * as HttpApiEndpoint from "effect/http-api/HttpApiEndpoint"
import * as HttpApiGroup from "effect/http-api/HttpApiGroup"
import * as HttpApiMiddleware from "effect/http-api/HttpApiMiddleware"
import * as HttpApiSecurity from "effect/http-api/HttpApiSecurity"
import * as OpenApi from "effect/http-api/OpenApi"
import * as Schema from "effect/Schema"
import * as Struct from "effect/Struct"

const State = Schema.Literals(["open", "closed"])
const Title = Schema.NonEmptyString.annotate({ description: "What is wrong, in one line" })
const Labels = Schema.Array(Schema.String)

export const Issue = Schema.Struct({
  id: Schema.Int,
  title: Title,
  state: State,
  urgent: Schema.Boolean,
  labels: Labels
})
const Draft = Schema.Struct({ title: Title, urgent: Schema.Boolean, labels: Labels })
const Change = Issue.mapFields(Struct.omit(["id"])).mapFields(Struct.map(Schema.optionalKey))
const query = { state: Schema.optional(State), label: Schema.optional(Schema.String) }
const params = { id: Schema.Int }

export class NotFound extends Schema.TaggedError<NotFound>()(
  "NotFound",
  { message: Schema.String },
  { httpApiStatus: 404 }
) {}

export class Denied extends Schema.TaggedError<Denied>()(
  "Denied",
  { message: Schema.String },
  { httpApiStatus: 401 }
) {}

export class Auth extends HttpApiMiddleware.Service<Auth>()("Auth", {
  error: Denied,
  security: { bearer: HttpApiSecurity.bearer }
}) {}

const { get, post, patch, delete: del } = HttpApiEndpoint

const issues = HttpApiGroup.make("issues")
  .add(
    get("list", "/issues", { query, success: Schema.Array(Issue) }).annotate(OpenApi.Summary, "List the issues"),
    get("get", "/issues/:id", { params, success: Issue, error: NotFound }).annotate(OpenApi.Summary, "Show an issue"),
    post("create", "/issues", { payload: Draft, success: Issue })
      .middleware(Auth)
      .annotate(OpenApi.Summary, "Open an issue"),
    patch("edit", "/issues/:id", { params, payload: Change, success: Issue, error: NotFound })
      .middleware(Auth)
      .annotate(OpenApi.Summary, "Change an issue"),
    del("remove", "/issues/:id", { params, error: NotFound })
      .middleware(Auth)
      .annotate(OpenApi.Summary, "Remove an issue")
  )
  .annotate(OpenApi.Description, "Open, change and close issues")

export const api = HttpApi.make("tracker").add(issues).annotate(OpenApi.Description, "Keep track of issues")
