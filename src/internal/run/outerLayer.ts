/** The stage that builds the layer of `Node.runMain` or of a test's world. */
import * as Cause from "#seam/Cause"
import * as Context from "#seam/Context"
import * as Effect from "#seam/Effect"
import * as Scope from "#seam/Scope"
import type { Work } from "../chain/found.js"
import { broughtBy } from "../describe/brought.js"
import { onDemand, orIfMissing } from "../io/onDemand.js"
import { FileSystem } from "../io/services.js"
import { addLayer, addServices, inContext, type RunState, runOf } from "./state.js"

export const withoutLayerModule = onDemand("run/withoutLayer", () => import("./withoutLayer.js"))

/**
 * It is built for help too, since it may replace `Stdio`. The outermost global flags are in force around it, and the next
 * stage applies them again, so that they beat what it sets. If it fails, the run goes on as far as it can without it.
 */
export function* buildOuterLayer(state: RunState): Work<void> {
  yield* state.run.line.leaf.spec.brought.claimStdio?.(state) ?? []
  const { layer, ...rest } = state.request
  if (layer === undefined) return
  state.request = rest // a run that starts again keeps the layer that it has
  yield* broughtBy(state.run.line.levels, "applyGlobals")?.(state, "outermost") ?? []
  const scope = yield* Scope.fork(state.scope)
  const building = Effect.gen(() => addLayer(state, layer, scope))
  const exit = yield* Effect.exit(
    Effect.onExit(building, (exit) => (exit._tag === "Failure" ? Scope.close(scope, exit) : Effect.void))
  )
  if (exit._tag === "Failure") {
    if (Cause.hasInterruptsOnly(exit.cause)) return yield* exit
    const { fenced } = yield* orIfMissing(withoutLayerModule, Effect.failCause(exit.cause))
    state.layerFailure = exit.cause
    addServices(state, Context.make(FileSystem, fenced(state.run.fs)))
  }
  state.run = yield* inContext(state, runOf(state.run.line))
}
