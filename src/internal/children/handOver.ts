/** Gives the terminal to a child, and takes it back. */
import * as Effect from "#seam/Effect"
import * as Scope from "#seam/Scope"
import { Host, IsHandedOver } from "../io/host.js"
import { Stdio } from "../io/services.js"
import { inTurn } from "../io/turn.js"
import { pause } from "../terminal/area.js"

const stepAside = Effect.gen(function* () {
  const io = yield* Stdio
  const host = yield* Host
  yield* Effect.acquireRelease(
    Effect.sync(() => pause(io, host)),
    (resume) => Effect.sync(resume)
  )
  yield* host.stepAside
})

/** The hand-over has a scope of its own, so the resources that the effect acquires stay open after it. */
export const handOver = <A, E, R>(self: Effect.Effect<A, E, R>): Effect.Effect<A, E, R | Stdio> =>
  inTurn(
    Effect.scopedWith((scope) =>
      Effect.andThen(Scope.provide(stepAside, scope), Effect.provideService(self, IsHandedOver, true))
    )
  )
