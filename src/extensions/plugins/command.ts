/** Plugins: programs on PATH that act as subcommands. */
import * as Effect from "#seam/Effect"
import type * as CliError from "../../CliError.js"
import * as Command from "../../Command.js"
import { onDemand } from "../../internal/io/onDemand.js"

const code = onDemand("extensions/plugins/programs", () => import("./programs.js"))

/**
 * Lets `app foo a b` run the program `app-foo a b` from `PATH`, with the terminal handed over, and end with its status.
 * Help lists the plugins that it finds, `app help foo` runs `app-foo --help`, and a typo suggests them.
 *
 * A subcommand beats a plugin, and a name with a path separator is never run. `-C` applies to a plugin. Any other flag
 * before the plugin's name is refused, since `app --dry-run foo` would run `app-foo` for real.
 *
 * @example
 * ```ts
 * const app = Command.make("app").pipe(withPlugins())
 * const world: Testing.World = { commands: { "app-lint": ({ args }) => ({ stdout: `linting ${args[0]}\n` }) } }
 * const { stdout } = await Effect.runPromise(Testing.run(app, ["lint", "src"], world))
 * stdout // => "linting src\n"
 * ```
 * @see docs/extensions.md
 * @category commands
 */
export const withPlugins =
  () =>
  <Name extends string, Input, E, R>(
    self: Command.Command<Name, Input, E, R>
  ): Command.Command<Name, Input, E | CliError.Exit | CliError.ProgramFailed, R> =>
    self.pipe(
      Command.withFallback((unknown) => Effect.flatMap(code, ({ run }) => run(unknown)), {
        names: (path) => Effect.flatMap(code, ({ list }) => list(path)),
        help: (unknown, path) => Effect.flatMap(code, ({ help }) => help(unknown, path))
      })
    )
