/** A whole run to its exit code, within the layer that `Node.runMain` or a test's world was given. */
import * as Cause from "#seam/Cause"
import { steeringLoggers } from "#seam/Console"
import * as Effect from "#seam/Effect"
import type { AnyLayer, Task } from "../describe/command.js"
import { onDemand, orIfMissing } from "../io/onDemand.js"
import { keepingSecrets } from "../text/secrets.js"
import { type Request, readLine, runOf } from "./begin.js"
import { globalsOf, within } from "./globals.js"
import { exitCodeOf, type Ledger, newLedger, reporting } from "./ledger.js"
import { runAndReport } from "./phases.js"

const withoutLayerModule = onDemand("run/withoutLayer", () => import("./withoutLayer.js"))

/**
 * The layer is built for help too, since it may replace `Stdio`. The outermost global flags are in force around it, and
 * again within it, where they beat what it sets.
 */
const runWithin = (request: Request, ledger: Ledger, layer: AnyLayer): Task =>
  Effect.gen(function* () {
    const run = yield* runOf(yield* readLine(request))
    ledger.levels = run.line.levels
    const globals = yield* globalsOf(run, undefined, "outermost")
    const parsed = { ...request, line: run.line, known: globals.known }
    let isBuilt = false
    const inner = Effect.suspend(() => {
      isBuilt = true
      // The layer may have brought a clock of its own.
      return steeringLoggers(runAndReport(parsed, ledger))
    })
    const provided = Effect.catchCause(Effect.provideFresh(inner, layer), (cause) =>
      isBuilt || Cause.hasInterruptsOnly(cause)
        ? Effect.failCause(cause)
        : Effect.flatMap(orIfMissing(withoutLayerModule, Effect.failCause(cause)), ({ runWithoutLayer }) =>
            runWithoutLayer(parsed, ledger, cause)
          )
    )
    yield* within(run, globals, reporting(ledger, provided))
  })

/** Reports any failure, and gives the exit code. An interruption is passed on. */
export const main = (request: Request, layer?: AnyLayer, given?: Ledger): Task<number> =>
  Effect.suspend(() => {
    const ledger = given ?? newLedger(request.root)
    const task = layer === undefined ? runAndReport(request, ledger) : runWithin(request, ledger, layer)
    // A finalizer may have printed too.
    return keepingSecrets(steeringLoggers(exitCodeOf(ledger, Effect.andThen(task, request.lastStep ?? Effect.void))))
  })
