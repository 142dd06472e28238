/** Joins parsing, loading and running, over untyped specs. `Cli` gives them their types. */
import * as Cause from "#seam/Cause"
import { steeringLoggers } from "#seam/Console"
import * as Context from "#seam/Context"
import * as Effect from "#seam/Effect"
import * as Layer from "#seam/Layer"
import type { Run, Work } from "../chain/found.js"
import type { Task } from "../describe/command.js"
import { Host } from "../io/host.js"
import { onDemand } from "../io/onDemand.js"
import { load, validate } from "../load/load.js"
import { type Line, showsHelp } from "../parse/line.js"
import { keepingSecrets, Secrets } from "../text/secrets.js"
import { afterDecline, type Request, readLine, runOf } from "./begin.js"
import { declined, execute } from "./execute.js"
import { type Globals, globalsOf, themeOf, within } from "./globals.js"
import { Config, Invocation, type LoadedRun } from "./invocation.js"
import { type Ledger, newLedger, reporting, reportNews, thenExitHooks } from "./ledger.js"

const treeModule = onDemand("parse/tree", () => import("../parse/tree.js"))

const stateContext = (state: LoadedRun): Context.Context<Invocation | Config> =>
  Context.make(Invocation, state).pipe(Context.add(Config, state))

/** Help, an action and a fallback need none of the command's values. */
export const needsValues = (line: Line): boolean =>
  !showsHelp(line) && line.action === undefined && line.fallback === undefined

/** Parsing is pure, so it could not ask a fallback for its words when it met an unknown command. */
function* suggestFallbacks(run: Run, { problems }: Globals): Work<void> {
  const { line } = run
  if (line.unknownCommand === undefined || line.leaf.spec.fallback === undefined) return
  const { unknownAmongAll } = yield* treeModule
  const problem = yield* Effect.provide(unknownAmongAll(line, line.unknownCommand), stateContext({ run, levels: [] }))
  problems[line.problems.length - 1] = { ...problem, inSettings: false }
}

function* loadState(run: Run, globals: Globals): Work<LoadedRun> {
  if (!needsValues(run.line)) return { run, levels: [] }
  yield* suggestFallbacks(run, globals)
  const state: LoadedRun = { run, levels: yield* load(run, globals.problems) }
  if (state.levels.some(({ chain }) => chain.level.spec.validators.length > 0)) {
    yield* Effect.provide(
      Effect.gen(() => validate(state.levels)),
      stateContext(state)
    )
  }
  return state
}

export const loadAndExecute = (run: Run, globals: Globals): Task =>
  Effect.flatMap(
    Effect.gen(() => loadState(run, globals)),
    (state) => Effect.provide(execute(state), stateContext(state))
  )

/** Runs a request's line, and the line as it reads without its fallback if that declines. */
const attempt = (request: Request, ledger: Ledger, rest: (run: Run, globals: Globals) => Task): Task =>
  Effect.gen(function* () {
    const run = yield* runOf(request.line ?? (yield* readLine(request)))
    ledger.levels = run.line.levels
    const result = yield* rest(run, yield* globalsOf(run, request.known))
    if (result === declined) yield* attempt(afterDecline(request, run.line), ledger, rest)
  })

export const run = (request: Request): Task =>
  Effect.suspend(() => {
    const ledger = newLedger(request.root)
    const rest = (run: Run, globals: Globals): Task =>
      within(run, globals, thenExitHooks(ledger, loadAndExecute(run, globals), true))
    return keepingSecrets(steeringLoggers(thenExitHooks(ledger, attempt(request, ledger, rest))))
  })

function* loadPhase(request: Request, ledger: Ledger): Work<Context.Context<Invocation | Config>> {
  const started = yield* runOf(yield* readLine(request))
  ledger.levels = started.line.levels
  const globals = yield* globalsOf(started)
  let context = Context.add(themeOf(started.line.levels) ?? Context.empty(), Secrets, started.secrets)
  for (const layer of globals.layers)
    context = Context.merge(context, yield* Effect.provide(Layer.build(layer), context))
  const loading = Effect.gen(() => loadState(started, globals))
  const state = yield* Effect.provide(exitHooksOnFailure(ledger, loading, true), context)
  const otherwise = Effect.suspend(() => run(afterDecline({ ...request, known: globals.known }, started.line)))
  return Context.merge(context, stateContext({ ...state, otherwise }))
}

const exitHooksOnFailure = <A>(ledger: Ledger, task: Task<A>, hasLayers = false): Task<A> =>
  Effect.onError(task, (cause) => Effect.exit(thenExitHooks(ledger, Effect.failCause(cause), hasLayers)))

/** The load phase alone: the context that `resume` needs. The layers stay open until the scope closes. */
export const loadContext = (request: Request): Task<Context.Context<Invocation | Config>> =>
  Effect.suspend(() => {
    const ledger = newLedger(request.root)
    const loading = Effect.gen(() => loadPhase(request, ledger))
    return keepingSecrets(steeringLoggers(exitHooksOnFailure(ledger, loading)))
  })

/** The run phase alone. */
export const resume = (state: LoadedRun): Task => {
  const { levels, leaf } = state.run.line
  const task = thenExitHooks({ ...newLedger(leaf.spec), levels }, execute(state), true)
  return Effect.flatMap(steeringLoggers(task), (result) => (result === declined && state.otherwise) || Effect.void)
}

/** An exception that nothing caught interrupts the run, and is reported here, in the run's own format and theme. */
const reportCrashes = (ledger: Ledger): Task =>
  Effect.flatMap(Host, (host) =>
    Effect.forEach(host.takeCrashes(), (crash) => reportNews(ledger, ledger.levels, Cause.die(crash)))
  )

/** How a run goes on once its global flags are in force. */
export interface Manner {
  readonly rest: typeof loadAndExecute
  /** May put another failure in the place of a task's own. */
  readonly blame: <A>(task: Task<A>) => Task<A>
  readonly hasLayers: boolean
}

const usualManner: Manner = { rest: loadAndExecute, blame: (task) => task, hasLayers: true }

/** As `run`, but a failure is reported on its way out: inside the global flags' layers, where those could be built. */
export const runAndReport = (request: Request, ledger: Ledger, manner: Manner = usualManner): Task => {
  const { rest, blame, hasLayers } = manner
  const inner = (run: Run, globals: Globals): Task => {
    const task = Effect.tap(rest(run, globals), () => request.lastStep ?? Effect.void)
    const reported = Effect.onInterrupt(reporting(ledger, blame(task)), () => Effect.ignore(reportCrashes(ledger)))
    return within(run, globals, thenExitHooks(ledger, reported, hasLayers))
  }
  return thenExitHooks(ledger, reporting(ledger, blame(attempt(request, ledger, inner))))
}
