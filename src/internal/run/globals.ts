/** The global flags: their values become layers around the whole run, its error report included. */
import * as Exit from "effect/Exit"
import * as Effect from "#seam/Effect"
import * as Layer from "#seam/Layer"
import * as Scope from "#seam/Scope"
import type { LoadProblem, Run, Work } from "../chain/found.js"
import { lookUp } from "../chain/sources.js"
import type { AnyLayer, BuiltIn, Task } from "../describe/command.js"
import { resolve } from "../load/load.js"
import { showsHelp } from "../parse/line.js"
import { addLayer, type GlobalLayers, type RunState } from "./state.js"

type Which = (builtIn: BuiltIn) => boolean | undefined

/** A layer in `before` is used again if its flag's text has not changed. */
function* layersOf(run: Run, isWanted: Which, problems: Array<LoadProblem>, before?: GlobalLayers): Work<GlobalLayers> {
  const layers = new Map<BuiltIn, { text: string | undefined; layer: AnyLayer }>()
  for (const chain of run.chains) {
    for (const builtIn of chain.level.spec.builtIns.filter(isWanted)) {
      const [found] = (yield* lookUp(run, chain, builtIn.flag)).found
      // A subcommand may add its parent's global again.
      if (layers.has(builtIn) && found?.origin._tag !== "Flag") continue
      const text = found?.texts.join("\0")
      const known = before?.get(builtIn)
      let layer = known?.text === text ? known?.layer : undefined
      if (layer === undefined) {
        const decoded = yield* resolve(run, builtIn.flag, found, problems)
        layer = decoded && builtIn.layer?.(decoded.value)
      }
      if (layer !== undefined && layer !== Layer.empty) layers.set(builtIn, { text, layer })
    }
  }
  return layers
}

export const within = <A>(layers: GlobalLayers, which: Which, task: Task<A>): Task<A> =>
  [...layers].reduceRight(
    (inner, [builtIn, { layer }]) => (which(builtIn) ? Effect.provideFresh(inner, layer) : inner),
    task
  )

/** Outermost first. The values of `Command.global` are always among them, and come first, so that any layer can read them. */
export function* globalLayersOf(
  run: Run,
  isWanted: Which,
  problems: Array<LoadProblem>,
  before?: GlobalLayers
): Work<GlobalLayers> {
  const layers = yield* layersOf(
    run,
    (one) => one.layer !== undefined && !one.isValue && isWanted(one),
    problems,
    before
  )
  const values = run.line.levels.flatMap(({ spec }) => spec.builtIns.filter(({ isValue }) => isValue))
  if (values.length === 0) return layers
  // `-C` moves the values that are paths.
  const hasPath = values.some(({ flag }) => flag.value.path !== undefined)
  const decoding = Effect.gen(() => layersOf(run, ({ isValue }) => isValue, problems, before))
  return new Map([...(yield* within(layers, ({ outermost }) => hasPath && outermost, decoding)), ...layers])
}

/** Help does without the layers, but has the values, since it builds the outer layer, which may read them. */
export function* applyGlobals(state: RunState, which: "all" | "outermost"): Work<void> {
  const { run, context } = state
  const isWanted: Which = ({ outermost }) => !showsHelp(run.line) && (which === "all" || outermost)
  state.globalLayers = yield* globalLayersOf(run, isWanted, which === "all" ? state.problems : [], state.globalLayers)
  if (state.globalLayers.size === 0) return
  const scope = yield* Scope.fork(state.scope)
  for (const { layer } of state.globalLayers.values()) yield* addLayer(state, layer, scope)
  if (which === "outermost") return
  state.undoGlobals = Effect.suspend(() => {
    state.context = context
    return Scope.close(scope, Exit.void)
  })
}
