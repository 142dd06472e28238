/** A command's help, and the facts behind it as plain data. */

import * as Effect from "#seam/Effect"
import type { UsageError } from "./CliError.js"
import { type Any, type CommandSpec, commandSpec } from "./internal/describe/command.js"
import type { CommandInfo } from "./internal/describe/info.js"
import type { CompletionRequest } from "./internal/describe/param.js"
import type { CandidateRequest } from "./internal/help/query.js"
import type { CandidateInfo } from "./internal/help/values.js"
import { onDemand } from "./internal/io/onDemand.js"
import type { Env, Stdio } from "./internal/io/services.js"
import type { Level } from "./internal/parse/line.js"
import { Invocation } from "./internal/run/invocation.js"

export type { CommandInfo, ParamInfo } from "./internal/describe/info.js"
export type { CandidateRequest } from "./internal/help/query.js"
export type { CandidateInfo } from "./internal/help/values.js"

const showModule = onDemand("help/show", () => import("./internal/help/show.js"))
const helpForModule = onDemand("run/helpFor", () => import("./internal/run/helpFor.js"))
const query = onDemand("help/query", () => import("./internal/help/query.js"))
const completion = onDemand("run/candidates", () => import("./internal/run/candidates.js"))
const running = Effect.map(Invocation, ({ run }) => run.line.levels)
const describeSpec = (spec: CommandSpec, withHidden = false): Effect.Effect<CommandInfo> =>
  Effect.flatMap(query, ({ describeTree }) => describeTree(spec, withHidden))

/** The facts about a command and all below it. Lazy commands are imported. */
export const describe = (command: Any): Effect.Effect<CommandInfo> => describeSpec(commandSpec(command))

/** The facts about the whole program that is running, with every extension in place. */
export const program: Effect.Effect<CommandInfo, never, Invocation> = Effect.flatMap(running, (levels) =>
  describeSpec((levels[0] as Level).spec)
)

/**
 * As `describe`, with the hidden flags and subcommands too, each marked `hidden`. Without a command, it describes the
 * running program. It is for checks such as `docs diff`, and not for what users read.
 */
export function describeAll(command: Any): Effect.Effect<CommandInfo>
export function describeAll(): Effect.Effect<CommandInfo, never, Invocation>
export function describeAll(command?: Any): Effect.Effect<CommandInfo, never, Invocation> {
  if (command !== undefined) return describeSpec(commandSpec(command), true)
  return Effect.flatMap(running, (levels) => describeSpec((levels[0] as Level).spec, true))
}

/** The names of the running command, from the program's own down. */
export const path: Effect.Effect<ReadonlyArray<string>, never, Invocation> = Effect.map(running, (levels) =>
  levels.map(({ spec }) => spec.name)
)

/** Prints to stdout the help of the running command, or of the one with these names below the root. */
export const show = (names?: ReadonlyArray<string>): Effect.Effect<void, UsageError, Invocation | Stdio | Env> =>
  Effect.gen(function* () {
    const levels = yield* running
    const { showHelp } = yield* showModule
    if (names === undefined) return yield* showHelp(levels)
    const { showHelpFor } = yield* helpForModule
    // A fallback's errors and requirements are among those of its command.
    yield* showHelpFor(levels, names) as Effect.Effect<unknown, UsageError>
  })

/**
 * Runs a parameter's `withCompletion`, and nothing else. Given only `word` and `words`, it completes that line as a
 * shell would, with whole words: subcommands, flags, choices and paths too. Either way the config flags, the `-C` and
 * the `Command.global` values among `words` are in force. A failure gives no candidates.
 */
export const candidates = (
  request: CandidateRequest | CompletionRequest
): Effect.Effect<ReadonlyArray<CandidateInfo>, never, Invocation> =>
  // What a completion needs is among its command's requirements, which the running program has met.
  Effect.flatMap(Effect.zip(running, completion), ([levels, { candidatesFor }]) =>
    candidatesFor(levels, request)
  ) as Effect.Effect<ReadonlyArray<CandidateInfo>, never, Invocation>
