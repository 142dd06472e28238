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

/**
 * The facts behind the help of a command and of all its subcommands, as plain data. What is hidden is left out. Lazy
 * commands are imported.
 *
 * @example
 * ```ts
 * const app = Command.make("app").pipe(Command.withSubcommands([Command.make("start"), Command.make("stop")]))
 * const info = await Effect.runPromise(Help.describe(app))
 * info.subcommands.map(({ name }) => name) // => ["start", "stop"]
 * ```
 * @see docs/commands.md
 * @category facts
 */
export const describe = (command: Any): Effect.Effect<CommandInfo> => describeSpec(commandSpec(command))

/**
 * As `Help.describe`, for the whole program that is running, with every extension in place.
 *
 * @example
 * ```ts
 * const commands = Command.make("commands", {}, () =>
 *   Effect.flatMap(Help.program, ({ subcommands }) => Stdio.printLine(subcommands.map(({ name }) => name).join(" ")))
 * )
 * const app = Command.make("app").pipe(Command.withSubcommands([commands]), withHelpCommand())
 * // $ app commands
 * // commands help
 * ```
 * @see docs/extensions.md
 * @category facts
 */
export const program: Effect.Effect<CommandInfo, never, Invocation> = Effect.flatMap(running, (levels) =>
  describeSpec((levels[0] as Level).spec)
)

/**
 * As `Help.describe`, with the hidden flags and subcommands too, each marked `hidden`. Without a command, it describes
 * the running program. It is for checks such as `docs diff`, and not for what users read.
 *
 * @example
 * ```ts
 * const app = Command.make("app").pipe(Command.withSubcommands([Command.make("debug").pipe(Command.hidden)]))
 * const info = await Effect.runPromise(Help.describeAll(app))
 * info.subcommands.map(({ name, hidden }) => [name, hidden]) // => [["debug", true]]
 * ```
 * @see docs/surface.md
 * @category facts
 */
export function describeAll(command: Any): Effect.Effect<CommandInfo>
export function describeAll(): Effect.Effect<CommandInfo, never, Invocation>
export function describeAll(command?: Any): Effect.Effect<CommandInfo, never, Invocation> {
  if (command !== undefined) return describeSpec(commandSpec(command), true)
  return Effect.flatMap(running, (levels) => describeSpec((levels[0] as Level).spec, true))
}

/**
 * The names that lead to the running command, starting with the program's own.
 *
 * @example
 * ```ts
 * const list = Command.make("list", {}, () => Effect.flatMap(Help.path, (path) => Stdio.printLine(path.join(" "))))
 * const app = Command.make("app").pipe(Command.withSubcommands([list.pipe(Command.withAlias("ls"))]))
 * // $ app ls
 * // app list
 * ```
 * @see docs/extensions.md
 * @category facts
 */
export const path: Effect.Effect<ReadonlyArray<string>, never, Invocation> = Effect.map(running, (levels) =>
  levels.map(({ spec }) => spec.name)
)

/**
 * Prints the help of the running command to stdout. With `names`, the path of a command below the root, it prints that
 * command's help instead.
 *
 * @example
 * ```ts
 * const deploy = Command.make("deploy").pipe(Command.withDescription("Deploy a service"))
 * const app = Command.make("app", {}, () => Help.show(["deploy"])).pipe(Command.withSubcommands([deploy]))
 * // $ app
 * // Deploy a service
 * // ...
 * ```
 * @see docs/commands.md
 * @category printing
 */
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
 * The completions of `word`, which follows `words` on a line. They are whole words, as a shell would offer them:
 * subcommands, flags, choices and paths. A request that also names a parameter runs only that parameter's
 * `withCompletion`.
 *
 * Either way, the config flags, the `-C` and the `Command.global` values among `words` are in force. A failure gives no
 * candidates.
 *
 * @example
 * ```ts
 * const suggest = Command.make("suggest", { word: Arg.string("word") }, ({ word }) =>
 *   Effect.flatMap(Help.candidates({ word, words: [] }), (found) => Output.print(found.map(({ value }) => value)))
 * )
 * const app = Command.make("app").pipe(Command.withSubcommands([suggest, Command.make("deploy")]))
 * // $ app suggest de
 * // deploy
 * ```
 * @see docs/completion.md
 * @category completion
 */
export const candidates = (
  request: CandidateRequest | CompletionRequest
): Effect.Effect<ReadonlyArray<CandidateInfo>, never, Invocation> =>
  // What a completion needs is among its command's requirements, which the running program has met.
  Effect.flatMap(Effect.zip(running, completion), ([levels, { candidatesFor }]) =>
    candidatesFor(levels, request)
  ) as Effect.Effect<ReadonlyArray<CandidateInfo>, never, Invocation>
