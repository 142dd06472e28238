/** The `--log-level` flag. */
import * as Layer from "#seam/Layer"
import { layerLevel, logLevels } from "#seam/Logger"
import * as Option from "#seam/Option"
import * as Command from "../Command.js"
import * as Flag from "../Flag.js"

/** Adds a global `--log-level`, also read from the prefixed variable. At `debug`, a failure prints its stack and spans. */
export const withLogLevel = (): Command.Extension =>
  Command.withGlobalFlag(
    Flag.choice("log-level", logLevels).pipe(
      Flag.optional,
      Flag.withPlaceholder("level"),
      Flag.withDescription("The least severe logs to show")
    ),
    Option.match({ onNone: () => Layer.empty, onSome: layerLevel }),
    { outermost: true, prefixed: true }
  )
