/** Runs the functions of `Command.onExit`. */
import * as Exit from "effect/Exit"
import * as Fiber from "effect/Fiber"
import * as Cause from "#seam/Cause"
import * as Effect from "#seam/Effect"
import * as ExitCode from "../../ExitCode.js"
import type { Work } from "../chain/found.js"
import type { Ending, Task } from "../describe/command.js"
import { Host } from "../io/host.js"
import { asKnown, type Level } from "../parse/line.js"
import { verdictOf } from "../report/verdict.js"
import { tell } from "./reporting.js"
import { inContext, type RunState } from "./state.js"

const statusOf = (levels: ReadonlyArray<Level>, exit: Exit.Exit<unknown, unknown>): number => {
  if (Exit.isSuccess(exit)) return ExitCode.success
  if (Cause.hasInterruptsOnly(exit.cause)) return Cause.interruptCodeOf(exit.cause) ?? ExitCode.interrupted
  return verdictOf(levels, exit.cause).exitCode
}

/** Runs a task in a fiber of its own. A signal then does not interrupt it, while its own `Effect.timeout` still can. */
const apart = (task: Task): Task<Exit.Exit<unknown, unknown>> =>
  Effect.flatMap(Effect.forkDetach(Effect.interruptible(task)), Fiber.await)

function* inTurn({ run, hasLayers }: RunState, exit: Exit.Exit<unknown, unknown>): Work<void> {
  const { levels } = run.line
  const exitCode = (yield* Host).forcedStatus() ?? statusOf(levels, exit)
  const ending: Ending = {
    exit: exitCode === ExitCode.success ? Exit.void : Exit.asVoid(exit),
    exitCode,
    path: asKnown(levels).map(({ spec }) => spec.name)
  }
  for (const hook of levels.toReversed().flatMap(({ spec }) => spec.onExit)) {
    const result = yield* apart(Effect.scoped(Effect.suspend(() => hook(ending))))
    if (Exit.isSuccess(result)) continue
    if (hasLayers || Cause.defectsOf(result.cause).length === 0) yield* tell(levels, result.cause, "warning")
  }
}

/** From the chosen command back to the root. Where a layer is missing, a hook that dies is taken to have lacked its service. */
export const runExitHooks = (state: RunState, exit: Exit.Exit<unknown, unknown>): Effect.Effect<void, never, unknown> =>
  Effect.orDie(
    inContext(
      state,
      Effect.gen(() => inTurn(state, exit))
    )
  )
