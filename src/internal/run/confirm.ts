/** Asks before a destructive command runs. Loaded only for a command that has `withConfirmation`. */

import * as Effect from "#seam/Effect"
import * as Result from "#seam/Result"
import { exit, UsageError } from "../../CliError.js"
import * as ExitCode from "../../ExitCode.js"
import { boolean } from "../../Value.js"
import type { Run, Work } from "../chain/found.js"
import type { Task } from "../describe/command.js"
import type { Loaded } from "../load/load.js"
import { typedFlags } from "../parse/line.js"
import { currentPrompt } from "../prompt/noInput.js"
import { quote } from "../text/escape.js"
import { masked } from "../text/secrets.js"

/** By name, so that it also counts where a `--yes` of the author's has taken the word. */
const saysYes = ({ line }: Run): boolean => {
  const text = typedFlags(line.levels).get("yes")?.at(-1)
  return text !== undefined && Result.getOrUndefined(boolean.decode(text)) === true
}

function* ask(run: Run, message: unknown): Work<void> {
  if (typeof message !== "string" || message === "") return
  const prompt = yield* currentPrompt
  // A CI job may have a terminal, and nobody at it.
  if (run.env.get("CI") || !(yield* prompt.interactive)) {
    const problem = {
      kind: "missingFlag",
      parameter: "yes",
      message: `${quote(masked(message, run.secrets))} needs a confirmation, and nobody can be asked`,
      hint: "give --yes to go ahead"
    }
    return yield* new UsageError({ problems: [problem] })
  }
  if (!(yield* prompt.confirm({ message, default: false, keys: [] }))) yield* exit(ExitCode.failure)
}

/**
 * Asks each question that is plain text, before anything has run. A question that is an Effect may need its command's
 * layers, so it is given back, to be asked within them.
 */
export function* confirmFirst(run: Run, levels: ReadonlyArray<Loaded>): Work<ReadonlyMap<Loaded, Task>> {
  const later = new Map<Loaded, Task>()
  for (const level of saysYes(run) ? [] : levels) {
    for (const confirmation of level.chain.level.spec.confirmations) {
      const message = confirmation(level.input)
      if (!Effect.isEffect(message)) yield* ask(run, message)
      else {
        const asking = Effect.flatMap(message, (text) => Effect.gen(() => ask(run, text)))
        later.set(level, Effect.andThen(later.get(level) ?? Effect.void, asking))
      }
    }
  }
  return later
}
