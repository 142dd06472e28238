/** The stage that loads and checks the values of the commands that will run. */
import * as Effect from "#seam/Effect"
import type { Work } from "../chain/found.js"
import { broughtBy } from "../describe/brought.js"
import { load } from "../load/load.js"
import { warn } from "../output/problems.js"
import { showsHelp } from "../parse/line.js"
import { invocationOf } from "./invocation.js"
import { withoutLayerModule } from "./outerLayer.js"
import { complaintsModule } from "./readLine.js"
import type { RunState } from "./state.js"

export function* loadValues(state: RunState): Work<void> {
  const { run, request, layerFailure } = state
  const { line } = run
  // Help, an action and a fallback need none.
  if (showsHelp(line) || line.action !== undefined || line.fallback !== undefined) return
  if (layerFailure !== undefined && !run.chains.at(-1)?.standalone)
    return yield* (yield* withoutLayerModule).refuse(state, layerFailure)
  if (line.unknownCommand !== undefined)
    yield* line.leaf.spec.brought.fallbacks?.suggest(state, line.unknownCommand) ?? []
  if (line.leftToDefault.length > 0 && run.io.stderr.isTerminal) {
    const slip = (request.complaints ?? (yield* complaintsModule)).possibleSlip(line)
    if (slip !== undefined) yield* warn({ message: slip })
  }
  state.loaded = yield* load(run, state.problems)
  const validate = broughtBy(line.levels, "validate")
  if (validate !== undefined)
    yield* Effect.provideContext(
      Effect.gen(() => validate(state.loaded)),
      invocationOf(state)
    )
}
