/** The `config` commands. */

import * as Effect from "#seam/Effect"
import * as Option from "#seam/Option"
import * as Arg from "../../Arg.js"
import * as CliError from "../../CliError.js"
import * as Command from "../../Command.js"
import * as Config from "../../Config.js"
import * as Flag from "../../Flag.js"
import { onDemand } from "../../internal/io/onDemand.js"
import * as Output from "../../Output.js"
import { commandPath, pathBeside } from "../commandPath.js"
import { listedLast } from "../heading.js"

const views = onDemand("extensions/config/views", () => import("./views.js"))

const targetOf = (input: {
  readonly file: Option.Option<string>
  readonly project: boolean
}): Effect.Effect<Config.Target, CliError.UsageError> =>
  input.project && Option.isSome(input.file)
    ? CliError.usage("--file and --project cannot be used together")
    : Effect.succeed({ file: Option.getOrUndefined(input.file), project: input.project })

/**
 * Adds the `config` commands. They work on the user's file; in a program without `Config.user()`, on the first
 * `Config.file`, and failing that on the project's file. `--project`, `--file <path>` or the program's own config flag
 * chooses another file. With `--profile` typed, they work within that profile.
 *
 * - `list` lists one file. It masks secrets, free keys whose name suggests a secret, and a URL's password.
 * - `get <key>` reads the file alone, and exits with 1 when the key is not in it. A section prints a line for each key.
 *   A secret, or a value with a secret part, needs `--reveal`.
 * - `set <key> [value]...` checks the value against every flag or declared key that reads it. Several values make a
 *   list. With no value, or with `-` for a secret, it reads stdin or asks. A secret is not echoed.
 * - `unset <key>` removes a key, a section or a list's item. A missing key is no error.
 * - `reset` and `path` work on a broken file too.
 * - `explain [command...]` shows every source of each setting. It shows what it can read, then reports a broken file.
 * - `schema` prints a JSON Schema for editors, which knows each key by its name and aliases, not by other spellings.
 *
 * @example
 * ```ts
 * const app = Command.make("app", { region: Flag.string("region") }).pipe(
 *   Command.withConfig(Config.file("app.yaml")),
 *   withConfigCommands()
 * )
 * // file app.yaml: region: eu
 * // $ app config get region
 * // eu
 * ```
 * @see docs/extensions.md
 * @category commands
 */
export const withConfigCommands = (): Command.Extension => {
  const target = {
    file: Flag.path("file").pipe(Flag.optional, Flag.withDescription("Work on this file, not on the user's")),
    project: Flag.boolean("project").pipe(Flag.withDescription("Work on the project's file"))
  }
  const key = Arg.string("key").pipe(
    Arg.withDescription("A setting, with dots between its parts"),
    Arg.withCompletion(Effect.flatMap(views, ({ knownKeys }) => knownKeys))
  )
  const reveal = Flag.boolean("reveal").pipe(Flag.withDescription("Print the value even if it is a secret"))
  const values = Arg.string("value").pipe(
    Arg.repeated(),
    Arg.withDescription("The value, or the items of a list; read from stdin if there is none, or for a secret's -")
  )

  const commands = [
    Command.make("list", target).pipe(
      Command.withDescription("List the settings of the config file"),
      Command.withHandler((input) => Effect.flatMap(Effect.zip(views, targetOf(input)), ([view, at]) => view.list(at)))
    ),
    Command.make("get", { key, reveal, ...target }).pipe(
      Command.withDescription("Print one setting of the config file"),
      Command.withHandler((input) =>
        Effect.flatMap(Effect.zip(views, targetOf(input)), ([view, at]) => view.get(input.key, input.reveal, at))
      )
    ),
    Command.make("set", { key, values, ...target }).pipe(
      Command.withDescription("Change one setting, and leave the rest of the file as it is"),
      Command.withHandler((input) =>
        Effect.gen(function* () {
          const at = yield* targetOf(input)
          const isDash = input.values.length === 1 && input.values[0] === "-"
          const readsStdin = input.values.length === 0 || (isDash && (yield* Config.isSecret(input.key, at)))
          const given = readsStdin ? yield* (yield* views).valuesFor(input.key) : input.values
          yield* Config.set(input.key, given, at)
        })
      ),
      Command.withoutPrompts
    ),
    Command.make("unset", { key, ...target }).pipe(
      Command.withDescription("Remove one setting"),
      Command.withHandler((input) => Effect.flatMap(targetOf(input), (at) => Config.unset(input.key, at)))
    ),
    Command.make("reset", target).pipe(
      Command.withDescription("Empty the config file"),
      Command.withHandler((input) => Effect.flatMap(targetOf(input), Config.reset))
    ),
    Command.make("path", target).pipe(
      Command.withDescription("Print the path of the config file"),
      Command.withHandler((input) =>
        Effect.flatMap(Effect.flatMap(targetOf(input), Config.path), (path) => Output.print({ path }, { text: path }))
      )
    ),
    Command.make("explain", { names: commandPath("explain", "The command whose settings to show") }).pipe(
      Command.withDescription("Show each setting, where it comes from and what it overrides"),
      Command.withHandler(({ names }) =>
        Effect.flatMap(Effect.zip(views, pathBeside(2, names)), ([view, path]) => view.explain(path))
      )
    ),
    Command.make("schema").pipe(
      Command.withDescription("Print a JSON Schema of the config file, for editors"),
      Command.withHandler(() => Effect.flatMap(views, (view) => view.schema))
    )
  ]
  return Command.withSubcommands([
    Command.make("config").pipe(
      Command.withDescription("Read and change settings"),
      Command.withSubcommands(commands),
      listedLast,
      Command.standalone
    )
  ])
}
