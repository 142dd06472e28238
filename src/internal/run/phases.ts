/** Joins parsing, loading and running, over untyped specs. `Cli` gives them their types. */
import * as Cause from "#seam/Cause"
import * as Context from "#seam/Context"
import * as Effect from "#seam/Effect"
import * as Layer from "#seam/Layer"
import * as ExitCode from "../../ExitCode.js"
import type { Run, Work } from "../chain/found.js"
import type { Task } from "../describe/command.js"
import { Host } from "../io/host.js"
import { onDemand } from "../io/onDemand.js"
import type { Env, Stdio } from "../io/services.js"
import { load, validate } from "../load/load.js"
import { type Level, type Line, showsHelp } from "../parse/line.js"
import { afterDecline, type Request, readLine, runOf } from "./begin.js"
import { declined, execute } from "./execute.js"
import { type Globals, globalsOf, themeOf, within } from "./globals.js"
import { Config, Invocation, type LoadedRun } from "./invocation.js"

const stateContext = (state: LoadedRun): Context.Context<Invocation | Config> =>
  Context.make(Invocation, state).pipe(Context.add(Config, state))

/** Help, an action and a fallback need none of the command's values. */
export const needsValues = (line: Line): boolean =>
  !showsHelp(line) && line.action === undefined && line.fallback === undefined

function* loadState(run: Run, globals: Globals): Work<LoadedRun> {
  if (!needsValues(run.line)) return { run, levels: [] }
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
const attempt = <A>(request: Request, rest: (run: Run, globals: Globals) => Task<A | typeof declined>): Task<A> =>
  Effect.gen(function* () {
    const run = yield* runOf(request.line ?? (yield* readLine(request)))
    const result = yield* rest(run, yield* globalsOf(run, request.known))
    return result === declined ? yield* attempt(afterDecline(request, run.line), rest) : result
  })

export const run = (request: Request): Task =>
  attempt(request, (run, globals) => within(run, globals, loadAndExecute(run, globals)))

/** The load phase alone: the context that `resume` needs. The layers stay open until the scope closes. */
export const loadContext = (request: Request): Task<Context.Context<Invocation | Config>> =>
  Effect.gen(function* () {
    const started = yield* runOf(yield* readLine(request))
    const globals = yield* globalsOf(started)
    let context = themeOf(started.line.levels) ?? Context.empty()
    for (const layer of globals.layers)
      context = Context.merge(context, yield* Effect.provide(Layer.build(layer), context))
    const state = yield* Effect.provide(
      Effect.gen(() => loadState(started, globals)),
      context
    )
    const otherwise = Effect.suspend(() => run(afterDecline({ ...request, known: globals.known }, started.line)))
    return Context.merge(context, stateContext({ ...state, otherwise }))
  })

/** The run phase alone. */
export const resume = (state: LoadedRun): Task =>
  Effect.flatMap(execute(state), (result) => (result === declined && state.otherwise) || Effect.void)

const report = (levels: ReadonlyArray<Level>, cause: Cause.Cause<unknown>): Effect.Effect<number, never, Stdio | Env> =>
  Effect.flatMap(
    onDemand("run/report", () => import("./report.js")),
    (loaded) => loaded.report(levels, cause)
  )

/** Turns a task's failure into a report and an exit code. An interruption is passed on. */
export const reported = <A, R>(
  levels: ReadonlyArray<Level>,
  task: Effect.Effect<A, unknown, R>
): Effect.Effect<A | number, never, R | Stdio | Env> =>
  Effect.catchCause(task, (cause) =>
    // Such a cause holds no error.
    Cause.hasInterruptsOnly(cause) ? Effect.failCause(cause as Cause.Cause<never>) : report(levels, cause)
  )

/** An exception that nothing caught interrupts the run, and is reported here, in the run's own format and theme. */
const reportCrashes = (levels: ReadonlyArray<Level>): Task =>
  Effect.flatMap(Host, (host) => Effect.forEach(host.takeCrashes(), (crash) => report(levels, Cause.die(crash))))

/**
 * Gives the exit code. Failures are reported inside the global flags' layers where those could be built.
 * `blame` may put another failure in the place of a task's own.
 */
export const main = (
  request: Request,
  rest: typeof loadAndExecute = loadAndExecute,
  blame: <A>(task: Task<A>) => Task<A> = (task) => task
): Effect.Effect<number, never, unknown> =>
  reported(
    [],
    blame(
      attempt(request, (run, globals) => {
        const { levels } = run.line
        const code = Effect.map(rest(run, globals), (result) => (result === declined ? declined : ExitCode.success))
        const inner = Effect.onInterrupt(reported(levels, blame(code)), () => Effect.ignore(reportCrashes(levels)))
        return globals.layers.length === 0
          ? within(run, globals, inner)
          : reported(levels, blame(within(run, globals, inner)))
      })
    )
  )
