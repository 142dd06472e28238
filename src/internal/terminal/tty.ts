/** Asks on the controlling terminal, and leaves stdin to the data. */
import * as Effect from "#seam/Effect"
import * as Option from "#seam/Option"
import type { Scope } from "#seam/Scope"
import { Host } from "../io/host.js"
import { Stdio } from "../io/services.js"
import { inTurn } from "../io/turn.js"
import { type Asking, Prompt, type PromptService } from "../prompt/service.js"
import { Unanswered } from "../prompt/unanswered.js"
import { automatic } from "./layers.js"

export const onTty: Effect.Effect<PromptService, never, Scope> = Effect.gen(function* () {
  const around = Option.getOrUndefined(yield* Effect.serviceOption(Prompt))
  if (around?.takeAnswer !== undefined) return around // a test's answers stand in for the person
  const tty = yield* (yield* Host).openTty
  const ask =
    <Question extends { readonly message: string }, A>(asker: (question: Question) => Asking<A>) =>
    (question: Question): Asking<A> =>
      tty === undefined
        ? new Unanswered(question.message, "there is no terminal to ask on")
        : inTurn(Effect.flatMap(Stdio, (io) => Effect.provideService(asker(question), Stdio, { ...io, ...tty })))
  return {
    interactive: Effect.succeed(tty !== undefined),
    text: ask(automatic.text),
    confirm: ask(automatic.confirm),
    select: ask(automatic.select),
    multiSelect: ask(automatic.multiSelect)
  }
})
