/** Puts a line that is still being typed in force, so that a completion sees its config, its folder and its globals. */
import * as Effect from "#seam/Effect"
import type { BuiltIn, Task } from "../describe/command.js"
import type { Line } from "../parse/line.js"
import { globalLayersOf, within } from "./globals.js"
import { Invocation, invocationOf } from "./invocation.js"
import { runOf } from "./state.js"

/**
 * Runs a task as if `line` were the running one, without loading its values. Of the global flags' layers, only the
 * outermost are built: any other may open a log file or a connection, which a Tab must not do.
 */
export const onTypedLine = <A>(line: Line, task: Task<A>): Task<A> =>
  Effect.gen(function* () {
    const running = yield* Invocation
    const run = yield* runOf(line)
    const layers = yield* globalLayersOf(run, ({ outermost }) => outermost, [])
    // The running command's globals are in force already, and a relative folder must not be entered twice.
    const isNew = (builtIn: BuiltIn): boolean =>
      line.levels.some(({ typed }) => typed.has(builtIn.flag)) ||
      !running.run.line.levels.some(({ spec }) => spec.builtIns.includes(builtIn))
    return yield* within(layers, isNew, Effect.provideContext(task, invocationOf(running.state, run)))
  })
