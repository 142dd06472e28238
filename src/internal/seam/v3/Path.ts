/** The error of a path that cannot be converted. A plain run never imports this. */
import type { BadArgument } from "@effect/platform/Error"
import { errorOf } from "./Platform.js"

export const badArgument = (method: string, cause: unknown): BadArgument =>
  errorOf("BadArgument", { module: "Path", method, cause }) as BadArgument
