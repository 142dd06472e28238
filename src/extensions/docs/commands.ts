/** The `docs` commands. */

import * as Effect from "#seam/Effect"
import * as Option from "#seam/Option"
import * as Arg from "../../Arg.js"
import * as Command from "../../Command.js"
import * as Flag from "../../Flag.js"
import { onDemand } from "../../internal/io/onDemand.js"
import { commandPath } from "../commandPath.js"
import { listedLast } from "../heading.js"
import type { DocsOptions } from "./man.js"

const handlers = onDemand("extensions/docs/handlers", () => import("./handlers.js"))

/**
 * Adds the `docs` commands.
 *
 * - `man [command...]` prints one man page, and with `--dir <path>` writes a page for each command. Without the option
 *   `date`, a page has the day of `SOURCE_DATE_EPOCH`, or else today's, in UTC.
 * - `markdown` and `json` print the whole program as one document.
 * - `diff <file>` lists the changes since that file was saved from `docs json`, and exits with 1 if one would break a
 *   script.
 * - `skill` prints a SKILL.md for an agent, and with `--dir <path>` writes the skill's files.
 *
 * @example
 * ```ts
 * const app = Command.make("app").pipe(Command.withDescription("Manage the fleet"), withDocs({ version: "1.2.0" }))
 * // $ app docs markdown
 * // # app
 * //
 * // Manage the fleet
 * // ...
 * ```
 * @see docs/extensions.md
 * @see docs/surface.md
 * @category commands
 */
export const withDocs = (options: DocsOptions = {}): Command.Extension =>
  Command.withSubcommands([
    Command.make("docs").pipe(
      Command.withDescription("Generate documentation"),
      Command.withSubcommands([
        Command.make("man", {
          names: commandPath("man", "The command whose page to print"),
          dir: Flag.path("dir").pipe(
            Flag.optional,
            Flag.withDescription("Write the pages of the command and of all below it into this directory")
          )
        }).pipe(
          Command.withDescription("Print a man page, or write them all"),
          Command.withHandler(({ names, dir }) =>
            Effect.flatMap(handlers, ({ man }) => man(names, Option.getOrUndefined(dir), options))
          )
        ),
        Command.make("markdown").pipe(
          Command.withDescription("Print a reference of every command in Markdown"),
          Command.withHandler(() => Effect.flatMap(handlers, ({ markdown }) => markdown))
        ),
        Command.make("json").pipe(
          Command.withDescription("Print every command as JSON, for tools"),
          Command.withHandler(() => Effect.flatMap(handlers, ({ json }) => json))
        ),
        Command.make("diff", {
          saved: Arg.fileText("file").pipe(Arg.withDescription("What docs json printed for an earlier release"))
        }).pipe(
          Command.withDescription("List what changed since a saved docs json, and fail if a script could break"),
          Command.withHandler(({ saved }) => Effect.flatMap(handlers, ({ changesSince }) => changesSince(saved)))
        ),
        Command.make("skill", {
          dir: Flag.path("dir").pipe(
            Flag.optional,
            Flag.withDescription("Write the skill's folder into this directory")
          )
        }).pipe(
          Command.withDescription("Print a SKILL.md that teaches an agent this program"),
          Command.withHandler(({ dir }) => Effect.flatMap(handlers, ({ skill }) => skill(Option.getOrUndefined(dir))))
        )
      ]),
      listedLast,
      Command.standalone
    )
  ])
