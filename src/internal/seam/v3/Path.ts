/** The error of a path that cannot be converted. A plain run never imports this. */
import type { BadArgument } from "@effect/platform/Error"
import * as Effect from "effect/Effect"
import { errorOf, linked } from "./Platform.js"

const complaints = { fromFileUrl: "Invalid file URL", toFileUrl: "Invalid path" }

export type { BadArgument }

export const refuse = (
  method: "fromFileUrl" | "toFileUrl",
  input: URL | string,
  cause: unknown
): Effect.Effect<never, BadArgument> => {
  const description = `${complaints[method]}: ${input}`
  const error = errorOf("BadArgument", { module: "Path", method, description, cause }) as BadArgument
  return Effect.zipRight(
    Effect.promise(() => linked),
    Effect.fail(error)
  )
}
