/** Answers the questions of `Help` about a whole program. Loaded on first use. */
import * as Effect from "#seam/Effect"
import type { CommandSpec } from "../describe/command.js"
import type { CommandInfo } from "../describe/info.js"
import type { CompletionRequest } from "../describe/param.js"
import { findFlag, type Level, newLevel } from "../parse/line.js"
import { pathTo, realizeTree, throughDefaults } from "../parse/tree.js"
import { commandInfo } from "./facts.js"

export const describeTree = (root: CommandSpec): Effect.Effect<CommandInfo> =>
  Effect.map(realizeTree(root), (spec) => commandInfo([newLevel(spec)], Number.POSITIVE_INFINITY))

/** Names the parameter whose value is being completed. */
export interface CandidateRequest extends CompletionRequest {
  /** The command's names below the root. */
  readonly path: ReadonlyArray<string>
  readonly kind: "flag" | "argument"
  /** An argument's name, or any spelling of a flag without its dashes. */
  readonly name: string
}

/** A word that completes a value. */
export interface CandidateInfo {
  readonly value: string
  readonly description?: string | undefined
}

export const candidatesFor = (
  current: ReadonlyArray<Level>,
  { path, kind, name, word, words }: CandidateRequest
): Effect.Effect<ReadonlyArray<CandidateInfo>, never, unknown> =>
  pathTo(current, path).pipe(
    Effect.flatMap(throughDefaults),
    Effect.flatMap((levels) => {
      const param =
        kind === "flag" ? findFlag(levels, name)?.flag : levels.at(-1)?.spec.args.find((arg) => arg.name === name)
      return param?.complete?.({ word, words }) ?? Effect.succeed([])
    }),
    Effect.map((candidates) => candidates.map((value) => (typeof value === "string" ? { value } : value))),
    // The user is in the middle of a line, where no report can be shown.
    Effect.catchCause(() => Effect.succeed([]))
  )
