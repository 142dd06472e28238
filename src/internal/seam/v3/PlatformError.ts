/** Reads the platform's errors, without importing their module. */
import type { SystemFailure } from "../shapes.js"
import type { PlatformError } from "./platformTypes.js"

export type { PlatformError }

export const isPlatformError = (error: unknown): error is PlatformError =>
  Symbol.for("@effect/platform/Error") in Object(error) && ["SystemError", "BadArgument"].includes(Object(error)._tag)

export const failureOf = (error: PlatformError): SystemFailure =>
  error._tag === "SystemError" ? error : { ...error, cause: error.cause, reason: "BadArgument" }
