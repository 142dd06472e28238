/** Asks before a destructive command runs. */

import * as Context from "#seam/Context"
import * as Effect from "#seam/Effect"
import * as Result from "#seam/Result"
import { exit, UsageError } from "../../CliError.js"
import * as ExitCode from "../../ExitCode.js"
import { boolean } from "../../Value.js"
import type { Run, Work } from "../chain/found.js"
import { fromStandalone, type Task } from "../describe/command.js"
import { broken } from "../describe/param.js"
import type { Loaded } from "../load/load.js"
import { commandName, typedFlags } from "../parse/line.js"
import { currentPrompt } from "../prompt/noInput.js"
import { quote } from "../text/escape.js"
import { masked } from "../text/secrets.js"
import type { RunState } from "./state.js"

export type Confirm = (message: string) => Task<boolean>

/** Asks in place of the terminal. It answers confirmations alone, and no prompt of a handler. */
export const Confirmer = Context.Reference("effect-halyard/Confirmer", {
  defaultValue: (): Confirm | undefined => undefined
})

/** By name, so that it also counts where a `--yes` of the author's has taken the word. */
const saysYes = ({ line }: Run): boolean => {
  const text = typedFlags(line.levels).get("yes")?.at(-1)
  return text !== undefined && Result.getOrUndefined(boolean.decode(text)) === true
}

function* ask(run: Run, message: unknown, hint = "give --yes to go ahead"): Work<void> {
  if (message === undefined || message === "") return
  if (typeof message !== "string") {
    const got = message instanceof Promise ? "a promise" : message === null ? "null" : typeof message
    return broken(`the message of withConfirmation is ${got}: give a string, undefined, or an Effect of either`)
  }
  const confirm = yield* Confirmer
  if (confirm !== undefined)
    return (yield* confirm(masked(message, run.secrets))) ? undefined : yield* exit(ExitCode.failure)
  const prompt = yield* currentPrompt
  // A CI job may have a terminal, and nobody at it.
  if (run.env.get("CI") || !(yield* prompt.interactive)) {
    const problem = {
      kind: "missingFlag",
      parameter: "yes",
      message: `${quote(masked(message, run.secrets))} needs a confirmation, and nobody can be asked`,
      hint
    }
    return yield* new UsageError({ problems: [problem] })
  }
  if (!(yield* prompt.confirm({ message, default: false, keys: [] }))) yield* exit(ExitCode.failure)
}

/**
 * Asks each question that is plain text, before anything has run. A question that is an Effect may need its command's
 * layers, so it is left to be asked within them.
 */
function* askFirst(state: RunState): Work<void> {
  const { run, loaded } = state
  const later = new Map<Loaded, Task>()
  for (const level of saysYes(run) ? [] : loaded) {
    for (const confirmation of level.chain.level.spec.confirmations) {
      const message = typeof confirmation === "string" ? confirmation : confirmation(level.input)
      if (!Effect.isEffect(message)) yield* ask(run, message)
      else {
        const asking = Effect.flatMap(message, (text) => Effect.gen(() => ask(run, text)))
        later.set(level, Effect.andThen(later.get(level) ?? Effect.void, asking))
      }
    }
  }
  state.laterQuestions = later
}

/** The questions before a fallback. It has no values for a function's message, and so is asked about by its name. */
const questionsBefore = (run: Run, name: string): ReadonlyArray<Task> => {
  const { levels } = run.line
  const inForce = fromStandalone(levels, ({ spec }) => spec)
  const byName = `Run '${commandName(levels)} ${name}'?`
  const messages = inForce.flatMap(({ spec }) =>
    spec.confirmations.map((one) => (typeof one === "string" ? one : byName))
  )
  const hint = `give --yes before '${name}' to go ahead`
  return saysYes(run) ? [] : [...new Set(messages)].map((message) => Effect.gen(() => ask(run, message, hint)))
}

export const confirmations = { askFirst, questionsBefore }
