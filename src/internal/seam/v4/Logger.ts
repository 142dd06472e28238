import * as Cause from "effect/Cause"
import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import * as Layer from "effect/Layer"
import type { Logger, Options } from "effect/Logger"
import type { LogLevel as Level } from "effect/LogLevel"
import { CurrentLogAnnotations, CurrentLoggers, CurrentLogSpans, MinimumLogLevel } from "effect/References"
import type { Scope } from "effect/Scope"
import { intercept, type LogLevel, type LogWriter, logLevels, stricter } from "../logs.js"

export { type LogLevel, logLevels }

const levels: Readonly<Record<LogLevel, Level>> = {
  trace: "Trace",
  debug: "Debug",
  info: "Info",
  warning: "Warn",
  error: "Error",
  fatal: "Fatal",
  none: "None"
}

/** `layerLevel` sets no level below this one. */
const Floor = Context.Reference("effect-halyard/LogFloor", { defaultValue: (): LogLevel => "trace" })

export const layerLevel = (name: LogLevel): Layer.Layer<never> =>
  Layer.effect(
    MinimumLogLevel,
    Effect.map(Floor, (floor) => levels[stricter(name, floor)])
  )

/** Hides logs below a level, whether `layerLevel` is built around it or within it. A stricter level stays. */
export const layerFloor = (name: LogLevel): Layer.Layer<never> => {
  const raised = Effect.map(MinimumLogLevel, (level) => {
    const current = logLevels.find((known) => levels[known] === level) ?? "trace"
    return levels[stricter(current, name)]
  })
  return Layer.merge(Layer.succeed(Floor, name), Layer.effect(MinimumLogLevel, raised))
}

export const isDebugging: Effect.Effect<boolean> = Effect.map(
  MinimumLogLevel,
  (level) => level === "All" || level === "Trace" || level === "Debug"
)

export const interceptDefault = (write: LogWriter): void => {
  // Not from `effect/Logger`, which imports FileSystem.
  const [defaultLogger] = CurrentLoggers.defaultValue()
  intercept(defaultLogger as Logger<unknown, void>, ({ logLevel, message, cause, fiber, date }: Options<unknown>) =>
    write(fiber.context, () => ({
      level: logLevels.find((name) => levels[name] === logLevel) ?? "info",
      messages: [message].flat(),
      cause: cause.reasons.length === 0 ? undefined : Cause.pretty(cause),
      annotations: Object.entries(fiber.getRef(CurrentLogAnnotations)),
      spans: fiber.getRef(CurrentLogSpans).map(([label, start]) => [label, date.getTime() - start]),
      date
    }))
  )
}

/** Effect 4's test runners keep the default logger, and replace the console. */
export const ensureLogger: Effect.Effect<void, never, Scope> = Effect.void
