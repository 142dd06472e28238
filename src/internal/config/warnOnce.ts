import * as Effect from "#seam/Effect"
import type { Problem } from "../../CliError.js"
import type { Run } from "../chain/found.js"
import type { Env, Stdio } from "../io/services.js"
import { warn } from "../output/problems.js"

const given = new WeakMap<Run["line"], Set<string>>()

/** Gives each warning once in a run, which may look for its files several times, as before and after a write. */
export const warnOnce = ({ line }: Run, problem: Problem): Effect.Effect<void, never, Stdio | Env> =>
  Effect.suspend(() => {
    const messages = given.get(line) ?? new Set()
    if (messages.has(problem.message)) return Effect.void
    given.set(line, messages.add(problem.message))
    return warn(problem)
  })
