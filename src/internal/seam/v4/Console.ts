import type { Console } from "effect/Console"
import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import * as Fiber from "effect/Fiber"
import { CurrentLoggers } from "effect/References"
import { type ConsoleRoute, eachConsoleMethod } from "../shapes.js"

export type { Console }

const [defaultLogger, tracerLogger] = CurrentLoggers.defaultValue()
const runThunk: unknown = Reflect.get(
  Effect.sync(() => {}),
  "~effect/Effect/evaluate"
)

/** `captureStackTrace` keeps the frames below a function, and none when that function is not running. */
const isRunning = (f: unknown): boolean => {
  const trace = { stack: "" }
  const limit = Error.stackTraceLimit
  Error.stackTraceLimit = 1
  Error.captureStackTrace(trace, f as () => void)
  Error.stackTraceLimit = limit
  return String(trace.stack).trim().includes("\n")
}

/**
 * Effect 4's JSON and logfmt loggers call `console.log` just as `Console.log` does, so only the stack tells them apart.
 * The default logger heeds `LogToStderr`, which spares most programs the look.
 */
const isLogging = (fiber: Fiber.Fiber<unknown, unknown>): boolean => {
  const others = [...fiber.getRef(CurrentLoggers)].filter((one) => one !== defaultLogger && one !== tracerLogger)
  // Bun drops a logger's frame on a tail call. `Console` itself always calls from an `Effect.sync`.
  return others.length > 0 && (!isRunning(runThunk) || others.some((logger) => isRunning(logger.log)))
}

/** `route` says where a call's text goes. Effect 4's `Console` is synchronous, so it cannot wait for a slow reader. */
export const make = (route: ConsoleRoute<{ unsafeWrite(text: string): void }>): Console =>
  eachConsoleMethod((method, args) => {
    const fiber = Fiber.getCurrent()
    const [writer, text] = route(
      fiber?.context ?? Context.empty(),
      method,
      args,
      fiber !== undefined && isLogging(fiber)
    )
    writer.unsafeWrite(text)
  })
