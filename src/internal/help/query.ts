/** Answers the questions of `Help` about a whole program. Loaded on first use. */
import * as Effect from "#seam/Effect"
import type { CommandSpec } from "../describe/command.js"
import type { CommandInfo } from "../describe/info.js"
import type { CompletionRequest } from "../describe/param.js"
import { findFlag, type Level, newLevel } from "../parse/line.js"
import { fallbackNames, pathTo, realizeTree, throughDefaults } from "../parse/tree.js"
import { commandInfo } from "./facts.js"

export const describeTree = (root: CommandSpec, withHidden: boolean): Effect.Effect<CommandInfo> =>
  Effect.map(realizeTree(root), (spec) => commandInfo([newLevel(spec)], Number.POSITIVE_INFINITY, withHidden))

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

/** A word that completes a value. */
export interface CandidateInfo {
  readonly value: string
  readonly description?: string | undefined
}

type Candidates = Effect.Effect<ReadonlyArray<string | CandidateInfo>, unknown, unknown>

/** As in the parser, a name is a default subcommand's only where the command itself has no use for it. */
const valuesOf = (levels: ReadonlyArray<Level>, { kind, name, word, words }: CandidateRequest): Candidates => {
  const at = (path: ReadonlyArray<Level>): Candidates | undefined => {
    const param = kind === "flag" ? findFlag(path, name)?.flag : path.at(-1)?.spec.args.find((arg) => arg.name === name)
    return param?.complete?.({ word, words })
  }
  return at(levels) ?? Effect.flatMap(throughDefaults(levels), (path) => at(path) ?? Effect.succeed([]))
}

export const candidatesFor = (
  current: ReadonlyArray<Level>,
  request: CandidateRequest
): Effect.Effect<ReadonlyArray<CandidateInfo>, never, unknown> =>
  pathTo(current, request.path).pipe(
    Effect.flatMap((levels): Candidates => (request.fallback ? fallbackNames(levels) : valuesOf(levels, request))),
    Effect.map((candidates) => candidates.map((value) => (typeof value === "string" ? { value } : value))),
    // The user is in the middle of a line, where no report can be shown.
    Effect.catchCause(() => Effect.succeed([]))
  )
