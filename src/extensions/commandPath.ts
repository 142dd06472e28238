/** The `[command...]` argument of `help` and `config explain`. */
import * as Effect from "#seam/Effect"
import * as Arg from "../Arg.js"
import type * as Command from "../Command.js"
import * as Help from "../Help.js"

export const childOf = (parent: Help.CommandInfo, name: string): Help.CommandInfo | undefined =>
  parent.subcommands.find((child) => child.name === name || child.aliases.includes(name))

/** Completes the next name. `last` is the name of the command that takes the argument. */
export const commandPath = (last: string, description: string): Arg.Arg<ReadonlyArray<string>, Command.Invocation> =>
  Arg.string("command").pipe(
    Arg.repeated(),
    Arg.withDescription(description),
    Arg.withCompletion(({ words }) =>
      Effect.map(Help.program, (root) =>
        words
          .slice(words.indexOf(last) + 1)
          .reduce((parent, name) => childOf(parent, name) ?? parent, root)
          .subcommands.map(({ name, description }) => ({ value: name, description }))
      )
    )
  )

/** `names` from the command that the extension was piped onto, which is `depth` above the running one. */
export const pathBeside = (
  depth: number,
  names: ReadonlyArray<string>
): Effect.Effect<ReadonlyArray<string>, never, Command.Invocation> =>
  Effect.map(Help.path, (path) => [...path.slice(1, -depth), ...names])
