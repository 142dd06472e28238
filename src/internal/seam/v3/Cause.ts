import * as Cause from "effect/Cause"

export type { Cause } from "effect/Cause"
export { die, isCause, isInterrupted as hasInterrupts, isInterruptedOnly as hasInterruptsOnly } from "effect/Cause"

export const errorsOf = <E>(cause: Cause.Cause<E>): Array<E> => [...Cause.failures(cause)]

export const defectsOf = (cause: Cause.Cause<unknown>): Array<unknown> => [...Cause.defects(cause)]

export const pretty = (cause: Cause.Cause<unknown>): string => Cause.pretty(cause, { renderErrorCause: true })

/** What `Effect.try` or `tryPromise` caught, where the error is only their wrapper. */
export const caughtBy = (error: unknown): unknown => (Cause.isUnknownException(error) ? error.error : undefined)
