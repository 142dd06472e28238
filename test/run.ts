import { Command } from "effect-halyard"
import * as Testing from "effect-halyard/Testing"
import * as Effect from "#seam/Effect"

const wordsOf = (argv) => (typeof argv === "string" ? argv.split(" ").filter(Boolean) : argv)

/** Runs a command in memory. `argv` is a list, or a line whose words hold no space. */
export const run = (command, argv = [], world = {}) => Effect.runPromise(Testing.run(command, wordsOf(argv), world))

/** Runs a command called `app` with these inputs, and gives the result together with the handler's `input`. */
export const load = async (inputs, argv = [], world = {}, ...steps) => {
  let input: unknown
  const command = Command.make("app", inputs).pipe(
    Command.withHandler((given) => Effect.sync(() => (input = given))),
    ...steps
  )
  return { ...(await run(command, argv, world)), input }
}

/** Runs an effect as the handler of a command called `app`, and gives the result together with its `value`. */
export const handle = async (effect, world = {}, ...steps) => {
  let value: unknown
  const command = Command.make("app").pipe(
    Command.withHandler(() => Effect.map(effect, (result) => (value = result))),
    ...steps
  )
  return { ...(await run(command, [], world)), value }
}
