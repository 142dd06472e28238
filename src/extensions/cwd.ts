/** The `-C` flag. */
import * as Layer from "#seam/Layer"
import * as Option from "#seam/Option"
import * as Command from "../Command.js"
import * as Flag from "../Flag.js"
import * as Stdio from "../Stdio.js"

/**
 * Adds a global `-C, --cwd <directory>`. It changes the working directory before any value is loaded, so paths, project
 * config, the file system and child processes all move. As with any flag, the last `-C` wins.
 *
 * @example
 * ```ts
 * const show = Command.make("show", { text: Arg.fileText("file") }, ({ text }) => Stdio.print(text)).pipe(withCwd())
 * // file notes/list.txt: milk\n
 * // $ show -C notes list.txt
 * // milk
 * ```
 * @see docs/extensions.md
 * @category flags
 */
export const withCwd = (): Command.Extension =>
  Command.withGlobalFlag(
    Flag.directory("cwd").pipe(Flag.withAlias("C"), Flag.optional, Flag.withDescription("Run as if started there")),
    Option.match({ onNone: () => Layer.empty, onSome: Stdio.layerCwd }),
    { outermost: true }
  )
