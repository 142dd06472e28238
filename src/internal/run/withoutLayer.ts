/** What still works when the outer layer cannot be built: help, actions, standalone commands, and usage errors. */
import * as Cause from "#seam/Cause"
import * as Effect from "#seam/Effect"
import { keyOf, mainVariable } from "../chain/chain.js"
import type { LoadProblem, Run, Work } from "../chain/found.js"
import { lookUp } from "../chain/sources.js"
import type { Task } from "../describe/command.js"
import { isRequired } from "../describe/param.js"
import { FileSystem } from "../io/services.js"
import { errorOf, missingProblem, resolve } from "../load/load.js"
import { mayAsk } from "../load/mayAsk.js"
import type { Request } from "./begin.js"
import type { Ledger } from "./ledger.js"
import { loadAndExecute, needsValues, runAndReport } from "./phases.js"
import { isBug } from "./verdict.js"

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

/** The layer might have replaced the file system too, so no file's content is read or written without it. */
const fenced = (fs: FileSystem): FileSystem =>
  new Proxy(fs, {
    get: (target, name) =>
      name === "stat" || name === "exists"
        ? Reflect.get(target, name)
        : () => Effect.die(new Error("the layer is missing"))
  })

/** Where the run dies because it needs one of the layer's services, the layer's own failure is reported instead. */
export const runWithoutLayer = (request: Request, ledger: Ledger, failure: Cause.Cause<unknown>): Task => {
  const blame = <A>(task: Task<A>): Task<A> =>
    Effect.catchCause(task, (cause) => Effect.failCause(Cause.defectsOf(cause).some(isBug) ? failure : cause))
  const rest: typeof loadAndExecute = (run, globals) =>
    Effect.gen(function* () {
      if (!needsValues(run.line) || run.chains.at(-1)?.standalone) return yield* loadAndExecute(run, globals)
      yield* Effect.exit(Effect.gen(() => checkTyped(run, globals.problems)))
      return yield* globals.problems.length > 0 ? errorOf(globals.problems) : Effect.failCause(failure)
    })
  const task = runAndReport(request, ledger, { rest, blame, hasLayers: false })
  return Effect.flatMap(FileSystem, (fs) => Effect.provideService(task, FileSystem, fenced(fs)))
}
