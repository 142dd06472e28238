/** Asks on the controlling terminal, and leaves stdin to the data. */
import * as Effect from "#seam/Effect"
import * as Option from "#seam/Option"
import * as Scope from "#seam/Scope"
import { Host } from "../io/host.js"
import { Env, Stdio } from "../io/services.js"
import { inTurn } from "../io/turn.js"
import { type Asking, Prompt, type PromptService } from "../prompt/service.js"
import { Unanswered } from "../prompt/unanswered.js"
import { automatic, serviceOf } from "./layers.js"

/** Undefined without a controlling terminal. A test's answers stand in for the person. */
const openTty: Effect.Effect<PromptService | undefined, never, Scope.Scope> = Effect.gen(function* () {
  const around = Option.getOrUndefined(yield* Effect.serviceOption(Prompt))
  if (around?.takeAnswer !== undefined) return around
  const tty = yield* (yield* Host).openTty
  if (tty === undefined) return undefined
  const ask =
    <Question, A>(asker: (question: Question) => Asking<A>) =>
    (question: Question): Asking<A> =>
      inTurn(Effect.flatMap(Stdio, (io) => Effect.provideService(asker(question), Stdio, { ...io, ...tty })))
  return {
    interactive: Effect.succeed(true),
    text: ask(automatic.text),
    confirm: ask(automatic.confirm),
    select: ask(automatic.select),
    multiSelect: ask(automatic.multiSelect)
  }
})

const refuse = ({ message }: { readonly message: string }): Asking<never> =>
  new Unanswered(message, "there is no terminal to ask on")

export const onTty: Effect.Effect<PromptService, never, Scope.Scope> = Effect.map(
  openTty,
  (prompt) =>
    prompt ?? { interactive: Effect.succeed(false), text: refuse, confirm: refuse, select: refuse, multiSelect: refuse }
)

/** Runs a task whose questions go to the terminal where stdin carries data. The terminal is opened for the first. */
export const askingOnTty = <A, E, R>(task: Effect.Effect<A, E, R>): Effect.Effect<A, E, R | Stdio | Env | Prompt> =>
  Effect.scopedWith((scope) =>
    Effect.gen(function* () {
      const usual = yield* Prompt
      if (usual.takeAnswer !== undefined || (yield* Env).get("CI")) return yield* task
      const opened = yield* Effect.cached(Effect.uninterruptible(Scope.provide(openTty, scope)))
      const chosen = Effect.flatMap(Stdio, ({ stdin }) =>
        stdin.isTerminal ? Effect.succeed(usual) : Effect.map(opened, (prompt) => prompt ?? usual)
      )
      const interactive = Effect.flatMap(chosen, (prompt) => prompt.interactive)
      return yield* Effect.provideService(task, Prompt, { ...serviceOf(chosen), interactive })
    })
  )
