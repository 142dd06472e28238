// The original that Halyard stands in for. platform.v4.ts has the same names.
import * as Console from "effect/Console"
import * as Effect from "effect/Effect"
import * as Layer from "effect/Layer"
import * as Logger from "effect/Logger"
import * as Tracer from "effect/Tracer"

export { layer } from "@effect/platform-node/NodeContext"
export { runMain } from "@effect/platform-node/NodeRuntime"

/** A tracer that tells how each span ended. */
export const tracing = (onEnd) =>
  Layer.unwrapEffect(
    Effect.map(Effect.tracer, (usual) => {
      const span = (...args) => {
        const made = usual.span(...args)
        return Object.assign(made, { end: (_, exit) => onEnd(made.name, exit) })
      }
      return Layer.setTracer(Tracer.make({ span, context: (f) => f() }))
    })
  )

export const interruptedWithCode = undefined

/** The console's own methods, which are no effects. */
export const rawConsole = Console.consoleWith(({ unsafe }) => Effect.succeed(unsafe))

/** The only logger. */
export const loggingBy = (log) =>
  Layer.merge(Logger.replace(Logger.defaultLogger, Logger.make(log)), Logger.remove(Logger.prettyLoggerDefault))
