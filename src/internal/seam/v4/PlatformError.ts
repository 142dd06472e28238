/** Reads the platform's errors, without importing their module. */
import type { PlatformError } from "effect/PlatformError"
import type { SystemFailure } from "../shapes.js"

export type { PlatformError }

export const isPlatformError = (error: unknown): error is PlatformError => "~effect/PlatformError" in Object(error)

export const failureOf = ({ reason }: PlatformError): SystemFailure => ({
  ...reason,
  cause: reason.cause,
  reason: reason._tag
})
