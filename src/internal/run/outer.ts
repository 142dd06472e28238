/** Runs a command within the layer that `Node.runMain` or a test's world was given. */
import * as Cause from "#seam/Cause"
import * as Effect from "#seam/Effect"
import type { AnyLayer, Task } from "../describe/command.js"
import { onDemand } from "../io/onDemand.js"
import { newLevel } from "../parse/line.js"
import { type Request, readLine, runOf } from "./begin.js"
import { globalsOf, within } from "./globals.js"
import { main, reported } from "./phases.js"

/**
 * Gives the exit code. The layer is built for help too, since it may replace `Stdio`. The outermost global flags are in
 * force around it, and again within it, where they beat what it sets.
 */
export const mainWithin = (request: Request, layer: AnyLayer | undefined): Effect.Effect<number, never, unknown> => {
  if (layer === undefined) return main(request)
  const task = Effect.gen(function* () {
    const run = yield* runOf(yield* readLine(request))
    const globals = yield* globalsOf(run, undefined, "outermost")
    const parsed = { ...request, line: run.line, known: globals.known }
    let isBuilt = false
    const inner = Effect.suspend(() => {
      isBuilt = true
      return main(parsed)
    })
    const provided: Task<number> = Effect.catchCause(Effect.provideFresh(inner, layer), (cause) =>
      isBuilt || Cause.hasInterruptsOnly(cause)
        ? Effect.failCause(cause)
        : Effect.flatMap(
            onDemand("run/withoutLayer", () => import("./withoutLayer.js")),
            ({ mainWithoutLayer }) => mainWithoutLayer(parsed, cause)
          )
    )
    return yield* within(run, globals, reported(run.line.levels, provided))
  })
  return reported([newLevel(request.root)], task)
}
