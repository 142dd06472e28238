/** Loaded when a path cannot be converted. */
import type { BadArgument } from "@effect/platform/Error"
import { errorOf } from "./Platform.js"

export const badArgument = (method: string, cause: unknown): BadArgument =>
  errorOf("BadArgument", { module: "Path", method, cause }) as BadArgument
