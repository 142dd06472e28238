/** A command's fallbacks: each gets a word that names no subcommand, and may decline it. */
import * as Effect from "#seam/Effect"
import type { Work } from "../chain/found.js"
import { broughtBy } from "../describe/brought.js"
import type { Fallback, Task, Unknown } from "../describe/command.js"
import { fallbackNames } from "../parse/fallbackNames.js"
import { brand } from "../seam/copies.js"
import { invocationOf } from "./invocation.js"
import { type RunState, startAgain } from "./state.js"

/** Raised as a defect, so that it passes through the author's error handling. */
class Decline extends Error {}
brand(Decline, "Decline")

export const decline: Effect.Effect<never> = Effect.suspend(() =>
  Effect.die(new Decline("Halyard: Command.decline is for a fallback"))
)

const ifDeclined = (first: () => Task | undefined, otherwise: Task): Task =>
  Effect.catchDefect(
    Effect.suspend(() => first() ?? decline),
    (defect): Task => (defect instanceof Decline ? otherwise : Effect.die(defect))
  )

interface Given {
  readonly run: (unknown: Unknown) => Task
  readonly names?: Fallback["names"] | undefined
  readonly help?: ((unknown: Unknown, path: ReadonlyArray<string>) => Task) | undefined
}

/** One fallback of two: the earlier has the word first. */
export const followedBy = (earlier: Fallback | undefined, { run, names, help }: Given): Fallback => ({
  run: (unknown, otherwise) => {
    const own = ifDeclined(() => run(unknown), otherwise)
    return earlier?.run(unknown, own) ?? own
  },
  help: (unknown, path, otherwise) => {
    const own = ifDeclined(() => help?.(unknown, path), otherwise)
    return earlier?.help(unknown, path, own) ?? own
  },
  names: (path) =>
    Effect.map(
      Effect.forEach([earlier?.names, names], (list) => list?.(path) ?? Effect.succeed([])),
      (lists) => lists.flat()
    ),
  listsAll: names !== undefined && (earlier?.listsAll ?? true)
})

/** Runs the last command's fallback. If it declines, the run starts again with the line as it reads without it. */
const answer = (state: RunState, unknown: Unknown): Task =>
  Effect.gen(function* () {
    const { levels, leaf } = state.run.line
    const fallback = leaf.spec.fallback as Fallback // the parser has found it
    const questions = broughtBy(levels, "confirmations")?.questionsBefore(state.run, unknown.name) ?? []
    // Nobody is asked about a typo.
    const isUnlisted =
      questions.length > 0 && fallback.listsAll && !(yield* fallbackNames(levels)).includes(unknown.name)
    if (!isUnlisted) {
      for (const question of questions) yield* question
      if ((yield* Effect.scoped(fallback.run(unknown, Effect.succeed(startAgain)))) !== startAgain) return undefined
    }
    yield* state.undoGlobals ?? Effect.void
    state.declinedLevels = levels.length
    return startAgain
  })

/** Parsing is pure, so it could not ask the fallback for its words when it met an unknown command. */
function* suggest(state: RunState, word: string): Work<void> {
  const { line } = state.run
  const others = yield* Effect.provideContext(fallbackNames(line.levels), invocationOf(state))
  const problem = line.complaints?.unknownCommandProblem(line, word, others)
  if (problem !== undefined) state.problems[line.problems.length - 1] = { ...problem, inSettings: false }
}

export const fallbacks = { answer, suggest }
