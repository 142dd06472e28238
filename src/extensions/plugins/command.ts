/** Plugins: programs on PATH that act as subcommands. */
import * as Effect from "#seam/Effect"
import type * as CliError from "../../CliError.js"
import * as Command from "../../Command.js"
import { onDemand } from "../../internal/io/onDemand.js"

const code = onDemand("extensions/plugins/programs", () => import("./programs.js"))

/** Lets `app foo` run the program `app-foo` from PATH, and end with its status. Help lists those that are found. */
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
