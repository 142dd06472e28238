/** The `completion` command, and the hidden command that its scripts call. */

import * as Effect from "#seam/Effect"
import * as Option from "#seam/Option"
import * as Arg from "../../Arg.js"
import * as Command from "../../Command.js"
import * as Help from "../../Help.js"
import { onDemand } from "../../internal/io/onDemand.js"
import * as Stdio from "../../Stdio.js"
import { listedLast } from "../heading.js"

const shellsModule = onDemand("extensions/completion/shells", () => import("./shells.js"))
const answerModule = onDemand("extensions/completion/answer", () => import("./answer.js"))

const callback = "__complete"

/**
 * Adds `completion [shell]`, which prints the completion script for bash, zsh, fish, PowerShell or Nushell. Without a
 * shell, it says how to install a script.
 *
 * @example
 * ```ts
 * const app = Command.make("app").pipe(withCompletion())
 * // $ app completion zsh
 * // #compdef app
 * // ...
 * ```
 * @see docs/completion.md
 * @category commands
 */
export const withCompletion = (): Command.Extension =>
  Command.withSubcommands([
    Command.make("completion", {
      shell: Arg.choice("shell", ["bash", "zsh", "fish", "powershell", "nushell"]).pipe(
        Arg.optional,
        Arg.withDescription("The shell to print a script for; leave it out to see how to install")
      )
    }).pipe(
      Command.withAlias("autocomplete"),
      Command.withDescription("Set up Tab completion for your shell"),
      Command.withHandler(({ shell }) =>
        Effect.gen(function* () {
          const { instructions, scripts } = yield* shellsModule
          const path = yield* Help.path
          if (Option.isNone(shell)) return yield* Stdio.print(instructions(path))
          yield* Stdio.print(scripts[shell.value](yield* Help.program, [...path.slice(1, -1), callback]))
        })
      ),
      listedLast,
      Command.standalone
    ),
    // Flags end after `kind`, so the words of the line being completed are never read as this command's own.
    Command.make(callback, {
      kind: Arg.choice("kind", ["flag", "argument", "fallback", "line"]),
      request: Arg.rest("request")
    }).pipe(
      Command.withHandler(({ kind, request }) => Effect.flatMap(answerModule, ({ answer }) => answer(kind, request))),
      Command.standalone,
      Command.hidden
    )
  ])
