/** Gives the terminal to a child, and takes it back. */
import * as Effect from "#seam/Effect"
import * as Scope from "#seam/Scope"
import { Host, IsHandedOver } from "../io/host.js"
import { Stdio } from "../io/services.js"
import { inTurn } from "../io/turn.js"
import { pause } from "../terminal/area.js"

const stepAside = Effect.gen(function* () {
  const [io, host] = [yield* Stdio, yield* Host]
  yield* Effect.acquireRelease(
    Effect.sync(() => pause(io, host)),
    (resume) => Effect.sync(resume)
  )
  yield* host.stepAside
})

/** The scope is its own, so what the effect acquires outlives it. */
export const handOver = <A, E, R>(self: Effect.Effect<A, E, R>): Effect.Effect<A, E, R | Stdio> =>
  inTurn(
    Effect.scopedWith((scope) =>
      Effect.andThen(Scope.provide(stepAside, scope), Effect.provideService(self, IsHandedOver, true))
    )
  )
