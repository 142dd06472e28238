/** What still works when the outer layer cannot be built: help, actions, standalone commands, and usage errors. */
import type { Cause } from "#seam/Cause"
import * as Effect from "#seam/Effect"
import { keyOf, mainVariable } from "../chain/chain.js"
import type { LoadProblem, Run, Work } from "../chain/found.js"
import { lookUp } from "../chain/sources.js"
import { isRequired } from "../describe/param.js"
import type { FileSystem } from "../io/services.js"
import { errorOf, missingProblem, resolve } from "../load/load.js"
import { mayAsk } from "../load/mayAsk.js"
import type { RunState } from "./state.js"

/** Adds what is wrong with the words that were typed. No other source is read, since the layer might have replaced it. */
function* checkTyped(run: Run, problems: Array<LoadProblem>): Work<void> {
  for (const chain of run.line.lost ? [] : run.chains) {
    for (const param of chain.level.spec.inputs) {
      const [found] = (yield* lookUp(run, { ...chain, order: ["flags"] }, param)).found
      const hasOtherSource =
        (param.fallbackConfig ?? mainVariable(chain, param) ?? (chain.config && keyOf(chain, param))) !== undefined
      if (found !== undefined) yield* resolve(run, param, found, problems)
      else if (isRequired(param) && !hasOtherSource && !run.line.excused.has(param) && !(yield* mayAsk(run)))
        problems.push(missingProblem(chain, param))
    }
  }
}

/** For a command that needs its values: fails with the line's own faults, and else as the layer did. */
export function* refuse({ run, problems }: RunState, failure: Cause<unknown>): Work<never> {
  yield* Effect.exit(Effect.gen(() => checkTyped(run, problems)))
  return yield* problems.length > 0 ? errorOf(problems) : Effect.failCause(failure)
}

/** The layer might have replaced the file system too, so no file's content is read or written without it. */
export const fenced = (fs: FileSystem): FileSystem => {
  const die = (): Effect.Effect<never> => Effect.die(new Error("the layer is missing"))
  const methods = Object.entries(fs).flatMap(([name, member]) => (typeof member === "function" ? [[name, die]] : []))
  return { ...fs, ...Object.fromEntries(methods), stat: fs.stat, exists: fs.exists }
}
