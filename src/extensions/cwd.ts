/** The `-C` flag. */
import * as Layer from "#seam/Layer"
import * as Option from "#seam/Option"
import * as Command from "../Command.js"
import * as Flag from "../Flag.js"
import * as Stdio from "../Stdio.js"

/** Adds a global `-C, --cwd <directory>`, which moves paths, project config, the file system and children alike. */
export const withCwd = (): Command.Extension =>
  Command.withGlobalFlag(
    Flag.directory("cwd").pipe(Flag.withAlias("C"), Flag.optional, Flag.withDescription("Run as if started there")),
    Option.match({ onNone: () => Layer.empty, onSome: Stdio.layerCwd }),
    { outermost: true }
  )
