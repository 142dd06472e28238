/** The state of `--no-input`, in which nobody is asked anything. */
import * as Context from "#seam/Context"
import * as Effect from "#seam/Effect"
import { type Asking, Prompt, type PromptService } from "./service.js"
import { Unanswered } from "./unanswered.js"

/** It is no part of the `Prompt` service, so that a layer further in, such as `Prompt.layerTty`, cannot undo it. */
export const NoInput = Context.Reference("effect-halyard/NoInput", { defaultValue: (): boolean => false })

export const refuse = ({ message }: { readonly message: string }): Asking<never> =>
  Effect.fail(new Unanswered(message, "input is turned off, as by --no-input"))

export const refusing: PromptService = {
  interactive: Effect.succeed(false),
  text: refuse,
  confirm: refuse,
  select: refuse,
  multiSelect: refuse
}

/** The service through which to ask. */
export const currentPrompt: Effect.Effect<PromptService, never, Prompt> = Effect.zipWith(
  NoInput,
  Prompt,
  (isOff, prompt) => (isOff ? refusing : prompt)
)
