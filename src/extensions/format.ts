/** The `--format` flag. */
import * as Layer from "#seam/Layer"
import * as Option from "#seam/Option"
import * as Command from "../Command.js"
import * as Flag from "../Flag.js"
import * as Output from "../Output.js"

/** Adds a global `--format text|json|yaml`, which `Output.print` follows. Under `json`, errors are JSON on stderr. */
export const withFormat = (): Command.Extension =>
  Command.withGlobalFlag(
    Flag.choice("format", Output.formats).pipe(
      Flag.optional,
      Flag.withPlaceholder("format"),
      Flag.withDescription("How to print results; as text unless told")
    ),
    Option.match({ onNone: () => Layer.empty, onSome: Output.layer }),
    { outermost: true }
  )
