/** Puts a line that is still being typed in force, so that a completion sees its config, its folder and its globals. */
import * as Effect from "#seam/Effect"
import type { BuiltIn, Task } from "../describe/command.js"
import type { Level, Line } from "../parse/line.js"
import { runOf } from "./begin.js"
import { globalsOf, within } from "./globals.js"
import { Config, Invocation } from "./invocation.js"

/** With a problem, a line never counts as a call for help, for which no global flag would be applied. */
const unfinished = (line: Line): Line => ({ ...line, help: false, problems: [{ message: "the line is unfinished" }] })

const declares = (levels: ReadonlyArray<Level>, builtIn: BuiltIn): boolean =>
  levels.some(({ spec }) => spec.builtIns.includes(builtIn))

/**
 * Runs a task as if `line` were the running one, without loading its values. Of the global flags' layers, only the
 * outermost are built: any other may open a log file or a connection, which a Tab must not do.
 */
export const onTypedLine = <A>(line: Line, task: Task<A>): Task<A> =>
  Effect.gen(function* () {
    const running = yield* Invocation
    const run = yield* runOf(unfinished(line))
    const { known } = yield* globalsOf(run, undefined, "outermost")
    // The running command's globals are in force already, and a relative folder must not be entered twice.
    const isNew = (builtIn: BuiltIn): boolean =>
      line.levels.some(({ typed }) => typed.has(builtIn.flag)) || !declares(running.run.line.levels, builtIn)
    const layers = [...known].filter(([builtIn]) => isNew(builtIn)).map(([, { layer }]) => layer)
    const state = { ...running, run }
    const provided = task.pipe(Effect.provideService(Invocation, state), Effect.provideService(Config, state))
    return yield* within(run, { layers }, provided)
  })
