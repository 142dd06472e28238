/** Answers the questions of `Help` about a whole program. Loaded on first use. */
import * as Effect from "#seam/Effect"
import type { CommandSpec, Task } from "../describe/command.js"
import type { CommandInfo } from "../describe/info.js"
import type { CompletionRequest, ParamSpec } from "../describe/param.js"
import { fallbackNames } from "../parse/fallbackNames.js"
import { findFlag, type Level, newLevel } from "../parse/line.js"
import { realizeTree, throughDefaults } from "../parse/tree.js"
import { commandInfo } from "./facts.js"
import { withResultsRead } from "./results.js"
import { type CandidateInfo, completionFor } from "./values.js"

export const describeTree = (root: CommandSpec, withHidden: boolean): Effect.Effect<CommandInfo> =>
  Effect.map(Effect.flatMap(realizeTree(root), withResultsRead), (spec) =>
    commandInfo([newLevel(spec)], Number.POSITIVE_INFINITY, withHidden)
  )

/** Names the parameter whose value is being completed. */
export interface CandidateRequest extends CompletionRequest {
  /** The command's names below the root. */
  readonly path: ReadonlyArray<string>
  readonly kind: "flag" | "argument"
  /** An argument's name, or any spelling of a flag without its dashes. */
  readonly name: string
  /** Asks instead for the names that the command's fallback answers to. `kind` and `name` are then not read. */
  readonly fallback?: boolean | undefined
}

/** As in the parser, a name is a default subcommand's only where the command itself has no use for it. */
export const namedCandidates = (
  levels: ReadonlyArray<Level>,
  { kind, name, word, words, fallback }: CandidateRequest
): Task<ReadonlyArray<CandidateInfo>> =>
  Effect.gen(function* () {
    if (fallback) return (yield* fallbackNames(levels)).map((value) => ({ value }))
    const paramOn = (path: ReadonlyArray<Level>): ParamSpec | undefined =>
      kind === "flag" ? findFlag(path, name)?.flag : path.at(-1)?.spec.args.find((arg) => arg.name === name)
    const own = paramOn(levels)
    const param = own?.complete === undefined ? paramOn(yield* throughDefaults(levels)) : own
    return yield* completionFor(param, { word, words })
  })
