import * as Console from "effect/Console"
import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import * as Fiber from "effect/Fiber"
import * as Layer from "effect/Layer"
import * as Logger from "effect/Logger"
import * as Runtime from "effect/Runtime"
import * as Tracer from "effect/Tracer"

export { runMain } from "@effect/platform-node/NodeRuntime"
export { layer } from "@effect/platform-node/NodeServices"

export const tracing = (onEnd) =>
  Layer.unwrap(
    Effect.map(Effect.tracer, (usual) => {
      const span = (...args) => {
        const made = usual.span(...args)
        return Object.assign(made, { end: (_, exit) => onEnd(made.name, exit) })
      }
      return Layer.succeed(Tracer.Tracer, Tracer.make({ span }))
    })
  )

export const interruptedWithCode = (code) =>
  Effect.flatMap(Effect.forkChild(Effect.never), (fiber) =>
    Effect.andThen(
      Fiber.interruptAs(fiber, undefined, Context.make(Runtime.InterruptExitCode, code)),
      Fiber.join(fiber)
    )
  )

export const rawConsole = Console.Console

export const loggingBy = (log) => Logger.layer([Logger.make(log)])
