/** Loaded when a path cannot be converted. */
import { BadArgument } from "effect/PlatformError"

export const badArgument = (method: string, cause: unknown): BadArgument =>
  new BadArgument({ module: "Path", method, cause })
