import * as Cause from "effect/Cause"

export { type Cause, die, hasInterrupts, hasInterruptsOnly, isCause, pretty } from "effect/Cause"

export const errorsOf = <E>(cause: Cause.Cause<E>): Array<E> =>
  cause.reasons.flatMap((reason) => (reason._tag === "Fail" ? [reason.error] : []))

export const defectsOf = (cause: Cause.Cause<unknown>): Array<unknown> =>
  cause.reasons.flatMap((reason) => (reason._tag === "Die" ? [reason.defect] : []))

/** What `Effect.try` or `tryPromise` caught, where the error is only their wrapper. */
export const caughtBy = (error: unknown): unknown => (Cause.isUnknownError(error) ? error.cause : undefined)
