/** The last stage: the handler within its hooks and layers, or else help, an action or a fallback. */
import * as Effect from "#seam/Effect"
import type { Work } from "../chain/found.js"
import type { Around, Provider, Task, Values } from "../describe/command.js"
import { broken } from "../describe/param.js"
import { onDemand } from "../io/onDemand.js"
import type { Loaded } from "../load/load.js"
import { invocationOf } from "./invocation.js"
import type { RunState } from "./state.js"

const showModule = onDemand("help/show", () => import("../help/show.js"))

const wrap = (task: Task, wrapper: Provider | Around, input: Values): Task => {
  if ("around" in wrapper) return Effect.scoped(wrapper.around(task, input))
  return Effect.provideFresh(task, typeof wrapper === "function" ? wrapper(input) : wrapper)
}

/** Each command wraps the ones below it in its layers and its hooks. What a hook acquires lasts for them all. */
const runLevel = (inner: Task, { chain, input }: Loaded, confirmation: Task | undefined): Task => {
  const { preRun, postRun, wrappers } = chain.level.spec
  let task = inner
  for (const hook of preRun.toReversed())
    task = Effect.andThen(
      Effect.suspend(() => hook(input)),
      task
    )
  if (confirmation !== undefined) task = Effect.andThen(confirmation, task)
  for (const hook of postRun) task = Effect.tap(task, () => hook(input))
  if (task !== inner) task = Effect.scoped(task)
  return wrappers.reduce((wrapped: Task, wrapper) => Effect.suspend(() => wrap(wrapped, wrapper, input)), task)
}

const taskOf = (state: RunState): Task => {
  const { levels, leaf, fallback, help, action } = state.run.line
  const { handler, name, brought } = leaf.spec
  if (fallback !== undefined && brought.fallbacks !== undefined) return brought.fallbacks.answer(state, fallback)
  if (!help && action?.action !== undefined) return action.action
  const input = state.loaded.at(-1)?.input
  if (input === undefined) return Effect.flatMap(showModule, ({ showHelp }) => showHelp(levels))
  const handling: Task = Effect.scoped(Effect.suspend(() => handler?.(input) ?? broken(`"${name}" has no handler`)))
  return state.loaded.reduceRight((inner, level) => runLevel(inner, level, state.laterQuestions?.get(level)), handling)
}

export function* buildLayersAndRun(state: RunState): Work<unknown> {
  const result = yield* Effect.provideContext(taskOf(state), invocationOf(state))
  if (state.request.lastStep !== undefined) yield* state.request.lastStep
  return result
}
