/** The error of a path that cannot be converted. A plain run never imports this. */
import * as Effect from "effect/Effect"
import { BadArgument } from "effect/PlatformError"

export type { BadArgument }

export const refuse = (
  method: "fromFileUrl" | "toFileUrl",
  _input: URL | string,
  cause: unknown
): Effect.Effect<never, BadArgument> => Effect.fail(new BadArgument({ module: "Path", method, cause }))
