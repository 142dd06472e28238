/** A line of the log, in terms that both majors can give. */
import type { Context } from "effect/Context"

export const logLevels = ["trace", "debug", "info", "warning", "error", "fatal", "none"] as const

export type LogLevel = (typeof logLevels)[number]

export interface LogEntry {
  readonly level: LogLevel
  readonly messages: ReadonlyArray<unknown>
  /** Already in words. */
  readonly cause: string | undefined
  readonly annotations: Iterable<readonly [string, unknown]>
  /** Each log span's label, and its milliseconds so far. */
  readonly spans: ReadonlyArray<readonly [string, number]>
  readonly date: Date
}

/** Returns whether it has dealt with the entry, which it makes only if it needs it. */
export type LogWriter = (context: Context<never>, entry: () => LogEntry) => boolean

/**
 * Offers each call of a logger to `take` first. The default logger must stay the same object, since an author's
 * `Logger.replace` and its like look for that, and would otherwise leave two loggers printing.
 */
export const intercept = <Options>(
  logger: { log(options: Options): void },
  take: (options: Options) => boolean
): void => {
  const usual = logger.log
  logger.log = (options) => {
    if (!take(options)) usual.call(logger, options)
  }
}
