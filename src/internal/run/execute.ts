/** The run phase: help, an action, a fallback, or the handler within its hooks and layers. */
import * as Effect from "#seam/Effect"
import type { Around, Provider, Task, Values } from "../describe/command.js"
import { broken } from "../describe/param.js"
import { onDemand } from "../io/onDemand.js"
import type { Loaded } from "../load/load.js"
import { Decline, type LoadedRun } from "./invocation.js"

const showModule = onDemand("help/show", () => import("../help/show.js"))
const confirmModule = onDemand("run/confirm", () => import("./confirm.js"))

/** What a run gives whose fallback has declined. */
export const declined: unique symbol = Symbol("declined")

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

export const execute = (state: LoadedRun): Task => {
  const {
    levels,
    run: { line }
  } = state
  const { handler, fallback, name } = line.leaf.spec
  const input = levels.at(-1)?.input
  const unknown = line.fallback
  if (unknown !== undefined && fallback !== undefined) {
    const confirming = line.levels.some(({ spec }) => spec.confirmations.length > 0)
      ? Effect.flatMap(confirmModule, ({ confirmFallback }) => Effect.gen(() => confirmFallback(state.run, unknown)))
      : Effect.void
    const running = Effect.scoped(Effect.suspend(() => fallback.run(unknown)))
    return Effect.catchDefect(Effect.andThen(confirming, running), (defect) =>
      defect instanceof Decline ? Effect.succeed(declined) : Effect.die(defect)
    )
  }
  if (!line.help && line.action?.action !== undefined) return line.action.action
  if (input === undefined) {
    return Effect.flatMap(showModule, ({ showHelp }) => showHelp(line.levels))
  }
  const handling: Task = Effect.scoped(Effect.suspend(() => handler?.(input) ?? broken(`"${name}" has no handler`)))
  const runLevels = (confirmations?: ReadonlyMap<Loaded, Task>): Task =>
    levels.reduceRight((inner, level) => runLevel(inner, level, confirmations?.get(level)), handling)
  if (levels.every(({ chain }) => chain.level.spec.confirmations.length === 0)) return runLevels()
  return Effect.gen(function* () {
    const { confirmFirst } = yield* confirmModule
    return yield* runLevels(yield* confirmFirst(state.run, levels))
  })
}
