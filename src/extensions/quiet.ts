/** The `--quiet` flag. */
import * as Layer from "#seam/Layer"
import { minimumLevel } from "#seam/Logger"
import * as Command from "../Command.js"
import * as Flag from "../Flag.js"
import * as Progress from "../Progress.js"
import { LeastLevel, layerStricter } from "./leastLevel.js"

/**
 * Adds a global `-q, --quiet`, which silences progress and logs below warning, and never a result, a warning or an
 * error. Together with `--log-level`, the stricter of the two counts.
 *
 * @example
 * ```ts
 * const build = Command.make("build", {}, () => Stdio.printLine("built").pipe(Progress.spinner("Building"))).pipe(
 *   withQuiet()
 * )
 * // $ build -q
 * // built
 * ```
 * @see docs/prompts.md
 * @category flags
 */
export const withQuiet = (): Command.Extension =>
  Command.withGlobalFlag(
    Flag.boolean("quiet").pipe(
      Flag.withAlias("q"),
      Flag.withDescription("Show no progress, and no logs below warning")
    ),
    (isQuiet) =>
      isQuiet
        ? Layer.mergeAll(
            Progress.layerQuiet,
            Layer.succeed(LeastLevel, "warning"),
            layerStricter("warning", minimumLevel)
          )
        : Layer.empty,
    { outermost: true }
  )
