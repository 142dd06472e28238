/** A run, from top to bottom. Every entry point goes through these stages, or through a part of them. */
import * as Cause from "#seam/Cause"
import { steeringLoggers } from "#seam/Console"
import * as Context from "#seam/Context"
import * as Effect from "#seam/Effect"
import * as Scope from "#seam/Scope"
import * as ExitCode from "../../ExitCode.js"
import type { Work } from "../chain/found.js"
import { broughtBy } from "../describe/brought.js"
import type { Task } from "../describe/command.js"
import { keepingSecrets, Secrets } from "../text/secrets.js"
import { buildLayersAndRun } from "./handler.js"
import { invocationOf } from "./invocation.js"
import { loadValues } from "./loadValues.js"
import { buildOuterLayer } from "./outerLayer.js"
import { readLine } from "./readLine.js"
import { thenReport, thenReportTheRest } from "./reporting.js"
import { inContext, newState, type Request, type RunState, type Stage, startAgain } from "./state.js"

const loading: ReadonlyArray<Stage> = [readLine, buildOuterLayer, applyGlobalFlags, loadValues]
const running: ReadonlyArray<Stage> = [confirm, buildLayersAndRun]
const everyStage: ReadonlyArray<Stage> = [...loading, ...running]

function* applyGlobalFlags(state: RunState): Work<void> {
  yield* broughtBy(state.run.line.levels, "applyGlobals")?.(state, "all") ?? []
  state.hasLayers = state.layerFailure === undefined
}

function* confirm(state: RunState): Work<void> {
  yield* broughtBy(state.run.line.levels, "confirmations")?.askFirst(state) ?? []
}

/** Each stage has the services that those before it have built. */
function* inTurn(state: RunState, stages: ReadonlyArray<Stage>): Work<void> {
  for (const stage of stages) {
    const work = (): Work<unknown> => stage(state)
    const result = state.context === undefined ? yield* work() : yield* inContext(state, Effect.gen(work))
    if (result === startAgain) return yield* inTurn(state, everyStage)
  }
}

/** The stages, then the report, then the exit hooks. A run that has only loaded its values has not ended yet. */
const through = (state: RunState, stages: ReadonlyArray<Stage>): Task => {
  const work = Effect.gen(() => inTurn(state, stages))
  return Effect.onExit(thenReport(state, work), (exit) => {
    const runExitHooks = broughtBy(state.run.line.levels, "runExitHooks")
    return runExitHooks === undefined || (stages === loading && exit._tag === "Success")
      ? Effect.void
      : runExitHooks(state, exit)
  })
}

const begin = <A>(task: Task<A>): Task<A> => keepingSecrets(steeringLoggers(task))

/** Every stage. It fails with what fails, and prints none of it. */
export const run = (request: Request): Task =>
  begin(Effect.scopedWith((scope) => Effect.flatMap(newState(request, scope), (state) => through(state, everyStage))))

/** Every stage, with a report of any failure. It gives the exit code, and passes an interruption on. */
export const main = (request: Request): Task<number> =>
  begin(
    Effect.gen(function* () {
      const scope = yield* Scope.make()
      const state = yield* newState({ reported: new Set(), ...request }, scope)
      return yield* thenReportTheRest(
        state,
        Effect.onExit(through(state, everyStage), (exit) => Scope.close(scope, exit))
      )
    })
  )

/** The stages up to the values, within the scope of a layer. It gives the services that `resume` needs. */
export const load = (request: Request): Task<Context.Context<never>> =>
  begin(
    Effect.gen(function* () {
      const state = yield* newState(request, yield* Effect.scope)
      yield* through(state, loading)
      return Context.add(
        Context.merge(state.context ?? Context.empty(), invocationOf(state)),
        Secrets,
        state.run.secrets
      )
    })
  )

/** The remaining stages. The layers that `load` has built are in force around it, and are not its to release. */
export const resume = (loaded: RunState): Task =>
  begin(
    Effect.scopedWith((scope) => through({ ...loaded, scope, context: undefined, undoGlobals: undefined }, running))
  )

/** For a caller that wants the exit code of an interrupted run too, as after Ctrl-C at a prompt. */
export const orInterrupted = (task: Task<number>): Task<number> =>
  Effect.catchCause(task, (cause) =>
    Cause.hasInterruptsOnly(cause)
      ? Effect.succeed(Cause.interruptCodeOf(cause) ?? ExitCode.interrupted)
      : Effect.failCause(cause)
  )
