/** Makes an endpoint's call, from the command's input to what it prints. Loaded on first use. */
import * as Duration from "effect/Duration"
import * as Cause from "#seam/Cause"
import * as Effect from "#seam/Effect"
import {
  bodyOf,
  type Client,
  callEndpoint,
  fetchClient,
  givenClient,
  hiding,
  issueOf,
  prepared,
  prependUrl,
  type Request,
  type Response,
  urlOf
} from "#seam/HttpCall"
import { describe } from "../../Source.js"
import type { Run, Work } from "../chain/found.js"
import type { Task } from "../describe/command.js"
import { broken, labelOf } from "../describe/param.js"
import { Host } from "../io/host.js"
import { Stdio } from "../io/services.js"
import type { Loaded } from "../load/load.js"
import { Invocation } from "../run/invocation.js"
import type { Content } from "../seam/apiView.js"
import { formatDuration } from "../values/duration.js"
import { payloadOf } from "./bodies.js"
import { carrierOf, credentialsFor, isInQuery, refuseStrangers, withCredential } from "./credentials.js"
import { printRequest } from "./dryRun.js"
import type { Input, Target } from "./endpoint.js"
import { type Exchange, explained, failure } from "./failures.js"
import { sendFollowing } from "./redirects.js"
import { contentOf, isStream, printReply, refuseBytes } from "./reply.js"
import type { Settings } from "./settings.js"

/** Ends a dry run's call once its request has been printed. */
const notSent: unique symbol = Symbol("notSent")

interface State extends Exchange {
  readonly target: Target
  readonly run: Run
  readonly root: Loaded
  readonly leaf: Loaded
  readonly settings: Settings
  readonly client: Client | undefined
  content?: Content | undefined
}

const noClient = "this world reaches no server: provide a layer of HttpClient, such as one that answers in memory"

/** All that waits for the server, which is the whole reply unless that is a stream. */
function* exchange(
  state: State,
  request: Request,
  finish: (prepared: Request) => Request,
  hasLooseSecret: boolean
): Work<Response> {
  const { replies, errorStatuses } = state.target.schemas
  const declared = [...errorStatuses, ...replies.map(({ status }) => status)]
  const response = yield* sendFollowing(
    { client: state.client ?? broken(noClient), hasLooseSecret, declared },
    request,
    finish
  )
  state.status = response.status
  state.content = contentOf(replies, response)
  if (!isStream(state.content)) state.body = new Uint8Array(yield* response.arrayBuffer)
  return response
}

const inTime = <A>(state: State, task: Task<A>): Task<A> => {
  const { timeout } = state.settings
  const late = (): unknown =>
    failure(
      state,
      "unavailable",
      `${state.line} got no reply within ${formatDuration(timeout)}`,
      "--timeout allows more time"
    )
  return Duration.isZero(timeout)
    ? task
    : Effect.raceFirst(task, Effect.andThen(Effect.sleep(timeout), Effect.failSync(late)))
}

function* send(state: State, request: Request): Work<Response> {
  const { run, root, target, client, settings } = state
  const based = (one: Request): Request => prependUrl(one, settings.baseUrl.href)
  const preview = client === undefined ? Effect.succeed(request) : prepared(client, request)
  const credentials = yield* credentialsFor(run, root, target, Effect.map(preview, based))
  yield* refuseStrangers(run, root, state.leaf, credentials)
  const noteLine = (one: Request): void => {
    state.line = `${one.method} ${urlOf(one) ?? one.url}`
  }
  const finish = (one: Request): Request => {
    noteLine(based(one))
    return credentials.reduce((sent, credential) => withCredential(run, sent, credential), based(one))
  }
  noteLine(based(request))
  const [first] = credentials
  const origin = first && root.origins.get(first.param)
  state.advice = first && `check ${origin && origin._tag !== "Default" ? describe(origin) : labelOf(first.param)}`
  const schemes = credentials.map(({ scheme }) => scheme)
  const headers = [...schemes.filter((scheme) => !isInQuery(scheme)).map(carrierOf), ...target.secretHeaders]
  const hasLooseSecret = headers.some((name) => name !== "authorization")
  const sending = settings.dryRun
    ? Effect.andThen(
        Effect.flatMap(preview, (one) => printRequest(finish(one), run.secrets)),
        Effect.fail(notSent)
      )
    : inTime(
        state,
        Effect.gen(() => exchange(state, request, finish, hasLooseSecret))
      )
  return yield* hiding(sending, headers, schemes.filter(isInQuery).map(carrierOf))
}

export const call = (target: Target, input: Input): Task =>
  Effect.gen(function* () {
    const { run, levels } = yield* Invocation
    const { stdout } = yield* Stdio
    const { root } = input
    const leaf = levels.at(-1) as Loaded
    const settings = root.input as unknown as Settings // what the root's flags give
    const client = (yield* givenClient) ?? ((yield* Host).isReal ? yield* fetchClient : undefined)
    const state: State = { target, run, root, leaf, settings, client, secrets: run.secrets }
    if (!settings.dryRun)
      yield* refuseBytes(
        stdout,
        target.schemas.replies.map(({ content }) => content)
      )
    const parts = { ...input, payload: yield* payloadOf(run, target.payload, input.payload) }
    const answer = callEndpoint(target.shared.api, target.endpoint, parts, (request) =>
      Effect.gen(() => send(state, request))
    )
    const printing = Effect.flatMap(answer, (value) =>
      printReply(stdout, leaf.chain.level.spec.result, {
        content: state.content,
        body: state.body,
        value: bodyOf(value)
      })
    )
    yield* Effect.catchCause(printing, (cause) => {
      // An error that does not fit its schema comes twice, and the schema says more.
      const errors = Cause.errorsOf(cause)
      const error = errors.find((one) => issueOf(one) !== undefined) ?? errors[0]
      if (errors.length === 0 || Cause.defectsOf(cause).length > 0) return Effect.failCause(cause)
      return error === notSent ? Effect.void : Effect.fail(explained(target, state, error))
    })
  })
