/** Runs a command: parse, load, run. `argv` never holds the program's name. */
import * as Effect from "#seam/Effect"
import * as Layer from "#seam/Layer"
import * as Result from "#seam/Result"
import { type CliError, UsageError } from "./CliError.js"
import { type Any, commandOf, commandSpec } from "./internal/describe/command.js"
import { importAll } from "./internal/io/onDemand.js"
import { parse as parseLine } from "./internal/parse/argv.js"
import { pathOf, showsHelp, typedFlags } from "./internal/parse/line.js"
import * as complaints from "./internal/parse/problems.js"
import { type Config, Invocation } from "./internal/run/invocation.js"
import type { Services, World } from "./internal/run/requirements.js"
import * as stages from "./internal/run/stages.js"
import type { Request } from "./internal/run/state.js"

export type { Platform } from "./internal/platform/services.js"
export type { Services, World } from "./internal/run/requirements.js"

/** A command line as it was typed: nothing is decoded, and no other source is read. */
export interface Parsed {
  /** The chosen command. Parsing stops at a lazy one, and leaves the remaining words in `args`. */
  readonly command: Any
  /** Its names below the root. */
  readonly path: ReadonlyArray<string>
  /** The texts typed for each flag, by canonical name. A bare switch is "true", and its negation "false". */
  readonly flags: ReadonlyMap<string, ReadonlyArray<string>>
  /** The chosen command's positional words; for its fallback, the unknown name and all after it. */
  readonly args: ReadonlyArray<string>
  /** Help was asked for, or a group was called bare. */
  readonly help: boolean
}

/**
 * Parses a command line into the chosen command and its raw words. It is pure and synchronous, and gives an `Either` on
 * Effect 3 and a `Result` on Effect 4.
 *
 * @example
 * ```ts v3
 * import * as Either from "effect/Either"
 * const serve = Command.make("serve", { port: Flag.integer("port") })
 * Either.getOrThrow(Cli.parse(serve, ["--port", "80"])).flags.get("port") // => ["80"]
 * ```
 * ```ts v4
 * import * as Result from "effect/Result"
 * const serve = Command.make("serve", { port: Flag.integer("port") })
 * Result.getOrThrow(Cli.parse(serve, ["--port", "80"])).flags.get("port") // => ["80"]
 * ```
 * @see docs/running.md
 * @category stages
 */
export const parse = (command: Any, argv: ReadonlyArray<string>): Result.Result<Parsed, UsageError> => {
  const line = parseLine(commandSpec(command), argv, { complaints })
  if (line.problems.length > 0 && !line.help && line.action === undefined) {
    return Result.fail(new UsageError({ problems: line.problems }))
  }
  return Result.succeed({
    command: commandOf(line.leaf.spec),
    path: pathOf(line.levels),
    flags: typedFlags(line.levels),
    args: line.leaf.words,
    help: showsHelp(line)
  })
}

// The engine is untyped. It runs only what the command describes, whose errors and requirements are `E` and `R`.
const typed = <A, E, R>(task: Effect.Effect<unknown, unknown, unknown>): Effect.Effect<A, E, R> =>
  task as Effect.Effect<A, E, R>

const requestOf = (command: Any, input: ReadonlyArray<string>): Request => ({
  root: commandSpec(command),
  input,
  complaints
})

/**
 * Parses a command line, and loads each value from it, from variables, config files, defaults and prompts. It runs no
 * hook and no handler: `Cli.execute` does that. Under this layer, `Command.origin`, `Config` and `Help` work as they do
 * in a handler.
 *
 * @example
 * ```ts
 * const serve = Command.make("serve", { port: Flag.integer("port") }, Output.print)
 * const origin = Command.origin("port").pipe(Effect.provide(Cli.layer(serve, ["--port", "80"])))
 * Source.describe(await Effect.runPromise(Effect.provide(origin, Testing.layer()))) // => "--port"
 * ```
 * @see docs/running.md
 * @category stages
 */
export const layer = <E, R>(
  command: Any<E, R>,
  argv: ReadonlyArray<string>
): Layer.Layer<Invocation | Config, E | CliError, World | Services<R>> =>
  Layer.effectContext<Invocation | Config, E | CliError, World | Services<R>>(
    typed(stages.load(requestOf(command, argv)))
  )

/**
 * Runs the hooks and the handler that `Cli.layer` chose. Give both the same command: here it only supplies the types of
 * the errors and services.
 *
 * @example
 * ```ts
 * const serve = Command.make("serve", { port: Flag.integer("port") }, Output.print)
 * const program = Stdio.printLine("settings are fine").pipe(
 *   Effect.andThen(Cli.execute(serve)),
 *   Effect.provide(Cli.layer(serve, ["--port", "80"]))
 * )
 * const captured = program.pipe(Effect.andThen(Testing.captured), Effect.provide(Testing.layer()))
 * const { stdout } = await Effect.runPromise(captured)
 * stdout // => "settings are fine\nport  80\n"
 * ```
 * @see docs/running.md
 * @category stages
 */
export const execute = <E, R>(
  _command: Any<E, R>
): Effect.Effect<void, E | CliError, Invocation | Config | World | Services<R>> =>
  typed(Effect.asVoid(Effect.flatMap(Invocation, ({ state }) => stages.resume(state))))

/**
 * Parses a command line, loads the values and runs the command. It fails with the typed errors and prints none of them.
 * `argv` never holds the program's name. Provide `Node.layer` or `Testing.layer`.
 *
 * @example
 * ```ts
 * const serve = Command.make("serve", { port: Flag.integer("port") }, Output.print)
 * const error = await Effect.runPromise(Cli.run(serve, ["--port", "x"]).pipe(Effect.flip, Effect.provide(Node.layer)))
 * error._tag // => "UsageError"
 * ```
 * @see docs/running.md
 * @category running
 */
export const run = <E, R>(
  command: Any<E, R>,
  argv: ReadonlyArray<string>
): Effect.Effect<void, E | CliError, World | Services<R>> => typed(Effect.asVoid(stages.run(requestOf(command, argv))))

/**
 * As `Cli.run`, but it reports any failure on stderr and succeeds with the exit code, which follows `withExitCodes`. It
 * does not end the process or set its exit code.
 *
 * @example
 * ```ts
 * const check = Command.make("check", {}, () => CliError.exit(3))
 * await Effect.runPromise(Cli.main(check, []).pipe(Effect.provide(Node.layer))) // => 3
 * ```
 * @see docs/running.md
 * @category running
 */
export const main = <E, R>(
  command: Any<E, R>,
  argv: ReadonlyArray<string>
): Effect.Effect<number, never, World | Services<R>> =>
  typed(stages.orInterrupted(stages.main(requestOf(command, argv))))

/**
 * Loads all that Halyard would load on demand, for a program that is about to remove or replace its own files.
 *
 * @example
 * ```ts
 * const upgrade = Command.make("upgrade", {}, () =>
 *   Effect.andThen(Cli.preload, Stdio.runProgram("npm", ["update", "--global", "my-app"]))
 * )
 * ```
 * @see docs/shipping.md
 * @category running
 */
export const preload: Effect.Effect<void> = importAll
