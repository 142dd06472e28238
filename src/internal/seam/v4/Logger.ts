import * as Cause from "effect/Cause"
import * as Effect from "effect/Effect"
import * as Layer from "effect/Layer"
import type { Logger, Options } from "effect/Logger"
import type { LogLevel as Level } from "effect/LogLevel"
import { CurrentLogAnnotations, CurrentLoggers, CurrentLogSpans, MinimumLogLevel } from "effect/References"
import type { Scope } from "effect/Scope"
import { intercept, type LogLevel, type LogWriter, logLevels } from "../logs.js"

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

/** Effect's minimum log level, by Halyard's name for it. */
export const minimumLevel: Effect.Effect<LogLevel> = Effect.map(
  MinimumLogLevel,
  (level) => logLevels.find((name) => levels[name] === level) ?? "trace"
)

export const layerMinimumLevel = (name: LogLevel): Layer.Layer<never> => Layer.succeed(MinimumLogLevel, levels[name])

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
