/** The `--log-level` flag. */
import * as Layer from "#seam/Layer"
import { logLevels } from "#seam/Logger"
import * as Option from "#seam/Option"
import * as Command from "../Command.js"
import * as Flag from "../Flag.js"
import * as Value from "../Value.js"
import { LeastLevel, layerStricter } from "./leastLevel.js"

const synonyms = new Map([
  ["all", "trace"],
  ["warn", "warning"],
  ["off", "none"],
  ["silent", "none"]
])

const exactLevel = Value.choice(logLevels)

const level = Value.make({
  ...exactLevel,
  decode: (text) => exactLevel.decode(synonyms.get(text.toLowerCase()) ?? text.toLowerCase())
})

/**
 * Adds a global `--log-level`, which under `Env.prefix("APP")` also reads `APP_LOG_LEVEL`. The level is `trace`,
 * `debug`, `info`, `warning`, `error`, `fatal` or `none`, in any case; `warn`, `all`, `off` and `silent` work too. It
 * also covers the logs of the layer of `Node.runMain`. At `debug`, a failure prints its stack and spans.
 *
 * @example
 * ```ts
 * const sync = Command.make("sync", {}, () => Effect.andThen(Effect.logInfo("connecting"), Stdio.printLine("synced")))
 * const app = sync.pipe(withLogLevel())
 * // $ app --log-level warning
 * // synced
 * ```
 * @see docs/extensions.md
 * @category flags
 */
export const withLogLevel = (): Command.Extension =>
  Command.withGlobalFlag(
    Flag.make("log-level", level).pipe(
      Flag.optional,
      Flag.withPlaceholder("level"),
      Flag.withDescription("The least severe logs to show")
    ),
    Option.match({ onNone: () => Layer.empty, onSome: (chosen) => layerStricter(chosen, LeastLevel) }),
    { outermost: true, prefixed: true }
  )
