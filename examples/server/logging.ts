// On Effect 4, logging.v4.ts stands in for this file.
import * as Logger from "effect/Logger"
import * as LogLevel from "effect/LogLevel"

export const logging = (debug: boolean) => Logger.minimumLogLevel(debug ? LogLevel.Debug : LogLevel.Info)
