/** The candidates for the value of one parameter. */
import * as Effect from "#seam/Effect"
import type { Value } from "../../Value.js"
import type { Task } from "../describe/command.js"
import type { CompletionRequest, ParamSpec } from "../describe/param.js"
import { Env, FileSystem, Stdio } from "../io/services.js"
import { pathMatches } from "../prompt/completePath.js"

/** A word that completes a value. */
export interface CandidateInfo {
  readonly value: string
  readonly description?: string | undefined
}

type Candidates = Task<ReadonlyArray<CandidateInfo>>

/** The paths that start with `word`. A folder's ends in a separator. */
export const pathsFor = (kind: Value<unknown>["path"], word: string): Candidates =>
  Effect.gen(function* () {
    const files = { io: yield* Stdio, env: yield* Env, fs: yield* FileSystem }
    const { head, matches } = yield* pathMatches(files, kind, word)
    return matches.map((name) => ({ value: head + name }))
  })

/** What a parameter's `withCompletion` gives; nothing if it has none, or if that fails. */
export const completionFor = (param: ParamSpec | undefined, request: CompletionRequest): Candidates =>
  Effect.suspend(() => param?.complete?.(request) ?? Effect.succeed([])).pipe(
    Effect.map((candidates) => candidates.map((value) => (typeof value === "string" ? { value } : value))),
    Effect.catchCause(() => Effect.succeed([]))
  )

/** A parameter's own completion, else its choices, else the paths that its type takes. */
export const valuesFor = (param: ParamSpec, request: CompletionRequest): Candidates => {
  const { choices, path } = param.value
  if (param.complete !== undefined) return completionFor(param, request)
  if (choices !== undefined) return Effect.succeed(choices.map((value) => ({ value })))
  return path === undefined ? Effect.succeed([]) : pathsFor(path, request.word)
}
