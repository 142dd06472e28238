/**
 * The end of a run. A failure passes through every layer around it, so that each learns of it. The ledger sees to it
 * that the failure is reported once, and that the exit hooks run once.
 */
import * as Cause from "#seam/Cause"
import * as Effect from "#seam/Effect"
import * as ExitCode from "../../ExitCode.js"
import type { CommandSpec, Task } from "../describe/command.js"
import { type Level, newLevel } from "../parse/line.js"
import { declined } from "./execute.js"
import { runExitHooks } from "./exitHooks.js"
import { tell } from "./plainReport.js"

export interface Ledger {
  /** The commands on the line, as far as it has been read. */
  levels: ReadonlyArray<Level>
  /** The errors and defects that have been reported. */
  readonly reported: Set<unknown>
  /** That of the last report. */
  exitCode: number
  hasRunExitHooks: boolean
}

export const newLedger = (root: CommandSpec): Ledger => ({
  levels: [newLevel(root)],
  reported: new Set(),
  exitCode: ExitCode.success,
  hasRunExitHooks: false
})

const failuresOf = (cause: Cause.Cause<unknown>): Array<unknown> => [
  ...Cause.errorsOf(cause),
  ...Cause.defectsOf(cause)
]

/** Reports what is new in a cause, in the manner of these commands. */
export const reportNews = (ledger: Ledger, levels: ReadonlyArray<Level>, cause: Cause.Cause<unknown>): Task => {
  const news = Cause.without(cause, ledger.reported)
  const failures = failuresOf(news)
  if (failures.length === 0) return Effect.void
  return Effect.gen(function* () {
    for (const failure of failures) ledger.reported.add(failure)
    ledger.exitCode = yield* tell(levels, news, "error")
  })
}

/** Reports a task's failure, and passes it on. A failure with the status 0, which is `CliError.exit(0)`, is a success. */
export const reporting = <A>(ledger: Ledger, task: Task<A>): Task<A | undefined> =>
  Effect.catchCause(task, (cause) =>
    Cause.hasInterruptsOnly(cause)
      ? Effect.failCause(cause)
      : Effect.flatMap(reportNews(ledger, ledger.levels, cause), () =>
          ledger.exitCode === ExitCode.success ? Effect.succeed(undefined) : Effect.failCause(cause)
        )
  )

/**
 * Runs the exit hooks after a task, unless they have run within it. Normally they run within all the layers around the
 * run. If the run ends before those are built, an outer call runs the hooks, without `hasLayers`.
 */
export const thenExitHooks = <A>(ledger: Ledger, task: Task<A>, hasLayers = false): Task<A> =>
  Effect.onExit(task, (exit) => {
    const goesOn = exit._tag === "Success" && exit.value === declined
    if (goesOn || ledger.hasRunExitHooks || ledger.levels.every(({ spec }) => spec.onExit.length === 0))
      return Effect.void
    ledger.hasRunExitHooks = true
    return Effect.ignore(runExitHooks(ledger.levels, exit, hasLayers))
  })

/** The exit code of a whole run. An interruption is passed on. */
export const exitCodeOf = (ledger: Ledger, task: Task): Task<number> =>
  Effect.catchCause(Effect.as(thenExitHooks(ledger, reporting(ledger, task)), ExitCode.success), (cause) =>
    Cause.hasInterruptsOnly(cause)
      ? Effect.failCause(cause)
      : // What is new by now comes from the author's `withErrorRenderer`, so this report does without it.
        Effect.map(reportNews(ledger, [], cause), () => ledger.exitCode)
  )

/** For a caller that wants the exit code of an interrupted run too, as after Ctrl-C at a prompt. */
export const orInterrupted = (task: Task<number>): Task<number> =>
  Effect.catchCause(task, (cause) =>
    Cause.hasInterruptsOnly(cause)
      ? Effect.succeed(Cause.interruptCodeOf(cause) ?? ExitCode.interrupted)
      : Effect.failCause(cause)
  )
