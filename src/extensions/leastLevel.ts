/** Lets `--quiet` and `--log-level` agree on the stricter level, whichever of their layers is built first. */
import * as Context from "#seam/Context"
import * as Effect from "#seam/Effect"
import * as Layer from "#seam/Layer"
import { type LogLevel, layerMinimumLevel, logLevels } from "#seam/Logger"

/** The level below which `--quiet` lets no log through. */
export const LeastLevel = Context.Reference("effect-halyard/LogFloor", { defaultValue: (): LogLevel => "trace" })

/** Sets Effect's minimum log level to the stricter of two. */
export const layerStricter = (level: LogLevel, other: Effect.Effect<LogLevel>): Layer.Layer<never> =>
  Layer.unwrap(
    Effect.map(other, (rival) => layerMinimumLevel(logLevels.indexOf(level) > logLevels.indexOf(rival) ? level : rival))
  )
