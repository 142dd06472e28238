/** What wraps a whole run, its error report included: the theme, and the layers of the global flags. */
import * as Context from "#seam/Context"
import * as Effect from "#seam/Effect"
import * as Layer from "#seam/Layer"
import type { Found, LoadProblem, Run, Work } from "../chain/found.js"
import { lookUp } from "../chain/sources.js"
import type { AnyLayer, BuiltIn, Task } from "../describe/command.js"
import { resolve } from "../load/load.js"
import { type Level, showsHelp } from "../parse/line.js"
import { CurrentTheme, defaultTheme } from "../text/theme.js"
import type { Entry, KnownLayers } from "./begin.js"

export interface Globals {
  /** Outermost first. */
  readonly layers: ReadonlyArray<AnyLayer>
  readonly known: KnownLayers
  /** Those of the command line, and of the global flags' values. */
  readonly problems: Array<LoadProblem>
}

/** One flag's layer, where it has one. `before` is used again if the flag's text has not changed. */
function* entryOf(
  run: Run,
  { flag, layer }: BuiltIn,
  found: Found | undefined,
  before: Entry | undefined,
  problems: Array<LoadProblem>
): Work<Entry | undefined> {
  const text = found?.texts.join("\0")
  if (before !== undefined && before.text === text) return before
  const decoded = yield* resolve(run, flag, found, problems)
  const built = decoded && layer?.(decoded.value)
  return built === undefined || built === Layer.empty ? undefined : { text, layer: built }
}

function* entriesOf(
  run: Run,
  isWanted: (builtIn: BuiltIn) => boolean | undefined,
  before: KnownLayers | undefined,
  problems: Array<LoadProblem>
): Work<KnownLayers> {
  const entries = new Map<BuiltIn, Entry>()
  for (const chain of run.chains) {
    for (const builtIn of chain.level.spec.builtIns.filter(isWanted)) {
      const [found] = (yield* lookUp(run, chain, builtIn.flag)).found
      // A subcommand may add its parent's global again.
      if (entries.has(builtIn) && found?.origin._tag !== "Flag") continue
      const entry = yield* entryOf(run, builtIn, found, before?.get(builtIn), problems)
      if (entry !== undefined) entries.set(builtIn, entry)
    }
  }
  return entries
}

/** What must be in force while the values of `Command.global` are decoded: `-C` moves those that are paths. */
const aroundValues = (run: Run, layers: KnownLayers): Pick<Globals, "layers"> => {
  const isPath = ({ isValue, flag }: BuiltIn): boolean => isValue === true && flag.value.path !== undefined
  const hasPath = run.line.levels.some(({ spec }) => spec.builtIns.some(isPath))
  return { layers: hasPath ? [...layers].filter(([{ outermost }]) => outermost).map(([, { layer }]) => layer) : [] }
}

export function* globalsOf(run: Run, before?: KnownLayers, which: "all" | "outermost" = "all"): Work<Globals> {
  const problems = run.line.problems.map((problem) => ({ ...problem, inSettings: false }))
  if (run.line.levels.every(({ spec }) => spec.builtIns.length === 0)) return { layers: [], known: new Map(), problems }
  const isHelp = showsHelp(run.line)
  const isLayer = ({ layer, isValue, outermost }: BuiltIn): boolean | undefined =>
    layer !== undefined && !isValue && !isHelp && (which === "all" || outermost)
  const layers = yield* entriesOf(run, isLayer, before, problems)
  // Values are there for help too, since the layer of `Node.runMain` is. They come first, so that any layer can read them.
  const decoding = Effect.gen(() => entriesOf(run, ({ isValue }) => isValue, before, problems))
  const values = yield* within(run, aroundValues(run, layers), decoding)
  const known = new Map([...values, ...layers])
  return { layers: [...known.values()].map(({ layer }) => layer), known, problems }
}

export const themeOf = (levels: ReadonlyArray<Level>): Context.Context<never> | undefined =>
  levels.some(({ spec }) => spec.theme)
    ? Context.make(CurrentTheme, Object.assign({}, defaultTheme, ...levels.map(({ spec }) => spec.theme)))
    : undefined

export const within = <A>(run: Run, { layers }: Pick<Globals, "layers">, task: Task<A>): Task<A> => {
  const theme = themeOf(run.line.levels)
  const themed = theme === undefined ? task : Effect.provide(task, theme)
  return layers.reduceRight((inner: Task<A>, layer) => Effect.provideFresh(inner, layer), themed)
}
