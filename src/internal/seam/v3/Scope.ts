import type { Effect } from "effect/Effect"
import * as Scope from "effect/Scope"

export * from "effect/Scope"
export { extend as provide } from "effect/Scope"

export const fork = (parent: Scope.Scope): Effect<Scope.CloseableScope> => Scope.fork(parent, { _tag: "Sequential" })
