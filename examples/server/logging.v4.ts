// logging.ts, for Effect 4.
import * as Layer from "effect/Layer"
import * as References from "effect/References"

export const logging = (debug: boolean) => Layer.succeed(References.MinimumLogLevel, debug ? "Debug" : "Info")
