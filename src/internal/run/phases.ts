/** Joins parsing, loading and running, over untyped specs. `Cli` gives them their types. */

import * as Cause from "#seam/Cause"
import * as Context from "#seam/Context"
import * as Effect from "#seam/Effect"
import * as Layer from "#seam/Layer"
import * as ExitCode from "../../ExitCode.js"
import { chainsOf } from "../chain/chain.js"
import type { LoadProblem, Run, Work } from "../chain/found.js"
import { lookUp } from "../chain/sources.js"
import { type AnyLayer, type CommandSpec, realize, type Task } from "../describe/command.js"
import { broken } from "../describe/param.js"
import { imported, onDemand } from "../io/onDemand.js"
import { Env, FileSystem, Stdio } from "../io/services.js"
import { type Loaded, load, resolve, validate } from "../load/load.js"
import { parse } from "../parse/argv.js"
import type { Level, Line } from "../parse/line.js"
import { CurrentTheme, defaultTheme } from "../text/theme.js"
import { Config, Invocation, type LoadedRun } from "./invocation.js"

/** A parsed line with all that holds for its whole run, errors included. */
interface Start {
  readonly run: Run
  readonly problems: Array<LoadProblem>
  /** From the global flags, outermost first. */
  readonly layers: ReadonlyArray<AnyLayer>
}

/** Whether the line ends in help: it was asked for, or a group was called bare. */
export const showsHelp = ({ help, action, problems, leaf: { spec, words, typed } }: Line): boolean => {
  if (help || action !== undefined || problems.length > 0) return help
  const isBare = spec.children.size > 0 || words.length + typed.size === 0
  return isBare && spec.handler === undefined && spec.load === undefined
}

function* begin(root: CommandSpec, argv: ReadonlyArray<string>): Work<Start> {
  let line = parse(root, argv)
  const loaded = new Map<CommandSpec, CommandSpec>()
  while (line.leaf.spec.load !== undefined) {
    const lazy = line.leaf.spec
    loaded.set(lazy, yield* imported(() => realize(lazy)))
    line = parse(root, argv, loaded)
  }

  const context = yield* Effect.context<Env | Stdio | FileSystem>()
  const run: Run = {
    line,
    chains: chainsOf(line.levels),
    env: Context.get(context, Env),
    io: Context.get(context, Stdio),
    fs: Context.get(context, FileSystem),
    files: new Map()
  }
  const problems: Array<LoadProblem> = line.problems.map((problem) => ({ ...problem, inSettings: false }))
  const layers: Array<AnyLayer> = []
  for (const chain of showsHelp(line) ? [] : run.chains) {
    for (const { flag, layer } of chain.level.spec.builtIns) {
      if (layer === undefined) continue
      const value = yield* resolve(run, flag, (yield* lookUp(run, chain, flag)).found[0], problems)
      const built = value && layer(value.value)
      if (built !== undefined && built !== Layer.empty) layers.push(built)
    }
  }
  return { run, problems, layers }
}

const themeOf = (levels: ReadonlyArray<Level>): Context.Context<never> | undefined =>
  levels.some(({ spec }) => spec.theme)
    ? Context.make(CurrentTheme, Object.assign({}, defaultTheme, ...levels.map(({ spec }) => spec.theme)))
    : undefined

const stateContext = (state: LoadedRun): Context.Context<Invocation | Config> =>
  Context.make(Invocation, state).pipe(Context.add(Config, state))

/** Runs a task with the theme and the layers of the global flags. */
const within = <A>({ run, layers }: Start, task: Task<A>): Task<A> => {
  const theme = themeOf(run.line.levels)
  const themed = theme === undefined ? task : Effect.provide(task, theme)
  return layers.reduceRight((inner: Task<A>, layer) => Effect.provideFresh(inner, layer), themed)
}

function* loadState({ run, problems }: Start): Work<LoadedRun> {
  if (showsHelp(run.line) || run.line.action !== undefined) return { run, levels: [] }
  const state: LoadedRun = { run, levels: yield* load(run, problems) }
  if (state.levels.some(({ chain }) => chain.level.spec.validators.length > 0)) {
    yield* Effect.provide(
      Effect.gen(() => validate(state.levels)),
      stateContext(state)
    )
  }
  return state
}

/** Each command wraps the ones below it in its layers and its hooks. */
const runLevel = (inner: Task, { chain, input }: Loaded): Task => {
  const { preRun, postRun, providers } = chain.level.spec
  let task = inner
  for (const hook of preRun.toReversed())
    task = Effect.andThen(
      Effect.suspend(() => hook(input)),
      task
    )
  for (const hook of postRun) task = Effect.tap(task, () => hook(input))
  // As with `Effect.provide`, a later layer wraps an earlier one.
  for (const provider of providers) {
    const wrapped = task
    task = Effect.suspend(() => Effect.provideFresh(wrapped, provider(input)))
  }
  return task
}

export const execute = (state: LoadedRun): Task => {
  const { levels } = state
  const { line } = state.run
  const { handler } = line.leaf.spec
  const input = levels.at(-1)?.input
  if (!line.help && line.action?.action !== undefined) return line.action.action
  if (input === undefined) {
    return Effect.flatMap(
      onDemand("help/show", () => import("../help/show.js")),
      ({ showHelp }) => showHelp(line.levels)
    )
  }
  return levels.reduceRight(
    runLevel,
    Effect.suspend(() => handler?.(input) ?? broken(`"${line.leaf.spec.name}" has no handler`))
  )
}

const loadAndExecute = (start: Start): Task =>
  Effect.flatMap(
    Effect.gen(() => loadState(start)),
    (state) => Effect.provide(execute(state), stateContext(state))
  )

export const run = (root: CommandSpec, argv: ReadonlyArray<string>): Task =>
  Effect.flatMap(
    Effect.gen(() => begin(root, argv)),
    (start) => Effect.asVoid(within(start, loadAndExecute(start)))
  )

/** The load phase alone: the context that `execute` needs. The layers stay open until the scope closes. */
export const loadContext = (
  root: CommandSpec,
  argv: ReadonlyArray<string>
): Effect.Effect<Context.Context<Invocation | Config>, unknown, unknown> =>
  Effect.gen(function* () {
    const start = yield* begin(root, argv)
    let context = themeOf(start.run.line.levels) ?? Context.empty()
    for (const layer of start.layers)
      context = Context.merge(context, yield* Effect.provide(Layer.build(layer), context))
    const state = yield* Effect.provide(
      Effect.gen(() => loadState(start)),
      context
    )
    return Context.merge(context, stateContext(state))
  })

/** Turns a task's failure into a report and an exit code. An interruption is passed on. */
export const reported = <R>(
  levels: ReadonlyArray<Level>,
  task: Effect.Effect<number, unknown, R>
): Effect.Effect<number, never, R | Stdio | Env> =>
  Effect.catchCause(task, (cause) =>
    Cause.hasInterruptsOnly(cause)
      ? Effect.failCause(cause as Cause.Cause<never>) // it holds no error
      : Effect.flatMap(
          onDemand("run/report", () => import("./report.js")),
          ({ report }) => report(levels, cause)
        )
  )

/** Gives the exit code. Failures are reported inside the global flags' layers where those could be built. */
export const main = (root: CommandSpec, argv: ReadonlyArray<string>): Effect.Effect<number, never, unknown> =>
  reported(
    [],
    Effect.flatMap(
      Effect.gen(() => begin(root, argv)),
      (start) => {
        const { levels } = start.run.line
        return reported(levels, within(start, reported(levels, Effect.as(loadAndExecute(start), ExitCode.success))))
      }
    )
  )
