import * as Cause from "effect/Cause"
import * as Effect from "effect/Effect"
import { currentLoggers, currentMinimumLogLevel, get } from "effect/FiberRef"
import * as HashSet from "effect/HashSet"
import * as Layer from "effect/Layer"
import * as Logger from "effect/Logger"
import * as Levels from "effect/LogLevel"
import type { Scope } from "effect/Scope"
import { intercept, type LogLevel, type LogWriter, logLevels } from "../logs.js"
import { pretty } from "./Cause.js"
import { currentContext } from "./Fiber.js"

export { type LogLevel, logLevels }

const levelOf = (name: LogLevel): Levels.LogLevel =>
  Levels.allLevels.find(({ _tag }) => _tag.toLowerCase() === name) ?? Levels.Info

/** Effect's minimum log level, by Halyard's name for it. */
export const minimumLevel: Effect.Effect<LogLevel> = Effect.map(
  get(currentMinimumLogLevel),
  ({ ordinal }) => logLevels.find((name) => levelOf(name).ordinal >= ordinal) ?? "none"
)

export const layerMinimumLevel = (name: LogLevel): Layer.Layer<never> =>
  Layer.scopedDiscard(Effect.locallyScoped(currentMinimumLogLevel, levelOf(name)))

export const interceptDefault = (write: LogWriter): void =>
  intercept(
    Logger.defaultLogger,
    ({ logLevel, message, cause, annotations, spans, date }: Logger.Logger.Options<unknown>) =>
      write(currentContext(), () => ({
        level: logLevels.find((name) => name === logLevel._tag.toLowerCase()) ?? "info",
        messages: [message].flat(),
        cause: Cause.isEmpty(cause) ? undefined : pretty(cause),
        annotations,
        spans: [...spans].map(({ label, startTime }) => [label, date.getTime() - startTime]),
        date
      }))
  )

/** Brings the default logger back where none is left, as under `it.effect`. */
export const ensureLogger: Effect.Effect<void, never, Scope> = Effect.locallyScopedWith(currentLoggers, (loggers) =>
  HashSet.every(loggers, (logger) => logger === Logger.tracerLogger)
    ? HashSet.add(loggers, Logger.defaultLogger)
    : loggers
)
