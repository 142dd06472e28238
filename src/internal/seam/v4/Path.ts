/** The error of a path that cannot be converted. A plain run never imports this. */
import { BadArgument } from "effect/PlatformError"

export const badArgument = (method: string, cause: unknown): BadArgument =>
  new BadArgument({ module: "Path", method, cause })
