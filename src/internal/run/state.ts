/** What a run is asked to do, and what its stages hand on to each other. */
import type { Cause } from "#seam/Cause"
import { steeringLoggers } from "#seam/Console"
import * as Context from "#seam/Context"
import * as Effect from "#seam/Effect"
import * as Layer from "#seam/Layer"
import type { Scope } from "#seam/Scope"
import { chainsOf } from "../chain/chain.js"
import type { LoadProblem, Run, Work } from "../chain/found.js"
import type { AnyLayer, BuiltIn, CommandSpec, Task } from "../describe/command.js"
import { Env, FileSystem, Stdio } from "../io/services.js"
import type { Loaded } from "../load/load.js"
import { type Complaints, type Line, newLevel, newLine } from "../parse/line.js"
import { Secrets } from "../text/secrets.js"

export interface Request {
  readonly root: CommandSpec
  /** The words, or a line that was made of a path and its values. */
  readonly input: ReadonlyArray<string> | Line
  /** For a caller that cannot wait for their import. */
  readonly complaints?: Complaints
  /** The layer of `Node.runMain` or of a test's world. */
  readonly layer?: AnyLayer | undefined
  /** Runs after a success and before the layers are released, so that their finalizers see it if it fails. */
  readonly lastStep?: Task
  /** Gets the failures that have been printed. Without it none is printed. */
  readonly reported?: Set<unknown>
}

/** Each global flag's layer, and the text behind it. It is used again, since decoding `-C dir` within itself gives `dir/dir`. */
export type GlobalLayers = ReadonlyMap<BuiltIn, { readonly text: string | undefined; readonly layer: AnyLayer }>

export interface RunState {
  request: Request
  /** Its line is the bare root until the words have been read. */
  run: Run
  /** Holds the layers around the run. */
  readonly scope: Scope
  /** The services of those layers, and the theme. */
  context?: Context.Context<never> | undefined
  /** All of those layers were built. */
  hasLayers?: boolean
  /** Why the request's layer could not be built. */
  layerFailure?: Cause<unknown>
  globalLayers?: GlobalLayers
  /** Takes back what the global flags have applied. */
  undoGlobals?: Task | undefined
  /** The fallbacks of so many commands, from the root down, have declined. */
  declinedLevels: number
  /** Those of the line and of the global flags, which fail together with those of the values. */
  problems: Array<LoadProblem>
  /** The commands whose values were loaded, outermost first. */
  loaded: ReadonlyArray<Loaded>
  /** The confirmations that need their command's layers. */
  laterQuestions?: ReadonlyMap<Loaded, Task> | undefined
  /** That of the last report. */
  exitCode: number
}

/** A stage gives this to have the line read anew. */
export const startAgain: unique symbol = Symbol.for("effect-halyard/startAgain")

export type Stage = (state: RunState) => Work<unknown>

/** A line, with the world as it is now. */
export const runOf = (line: Line): Task<Run> =>
  Effect.map(Effect.context<Env | Stdio | FileSystem>(), (context) => ({
    line,
    chains: chainsOf(line.levels),
    env: Context.get(context, Env),
    io: Context.get(context, Stdio),
    fs: Context.get(context, FileSystem),
    secrets: Context.get(context, Secrets),
    files: new Map()
  }))

export const newState = (request: Request, scope: Scope): Task<RunState> => {
  const root = newLevel(request.root)
  return Effect.map(runOf(newLine([root], root)), (run) => ({
    request,
    run,
    scope,
    declinedLevels: 0,
    problems: [],
    loaded: [],
    exitCode: 0
  }))
}

/** Runs a task with the services that the run has built by then. One of them may be a clock. */
export const inContext = <A>(state: RunState, task: Task<A>): Task<A> =>
  Effect.suspend(() =>
    state.context === undefined ? task : Effect.provideContext(steeringLoggers(task), state.context)
  )

export const addServices = (state: RunState, services: Context.Context<never>): void => {
  state.context = state.context === undefined ? services : Context.merge(state.context, services)
}

export function* addLayer(state: RunState, layer: AnyLayer, scope: Scope): Work<void> {
  addServices(state, yield* inContext(state, Layer.buildFresh(layer, scope)))
}
