import * as Cause from "effect/Cause"
import { redacting } from "./Redactable.js"

export type { Cause } from "effect/Cause"
export { die, isCause, isInterrupted as hasInterrupts, isInterruptedOnly as hasInterruptsOnly } from "effect/Cause"

export const errorsOf = <E>(cause: Cause.Cause<E>): Array<E> => [...Cause.failures(cause)]

export const defectsOf = (cause: Cause.Cause<unknown>): Array<unknown> => [...Cause.defects(cause)]

export const pretty = (cause: Cause.Cause<unknown>): string =>
  redacting(() => Cause.pretty(cause, { renderErrorCause: true }))

/** What `Effect.try` or `tryPromise` caught, where the error is only their wrapper. */
export const caughtBy = (error: unknown): unknown => (Cause.isUnknownException(error) ? error.error : undefined)

/** The cause without these errors and defects. */
export const without = <E>(cause: Cause.Cause<E>, known: ReadonlySet<unknown>): Cause.Cause<E> =>
  Cause.match<Cause.Cause<E>, E>(cause, {
    onEmpty: Cause.empty,
    onFail: (error) => (known.has(error) ? Cause.empty : Cause.fail(error)),
    onDie: (defect) => (known.has(defect) ? Cause.empty : Cause.die(defect)),
    onInterrupt: Cause.interrupt,
    onSequential: Cause.sequential,
    onParallel: Cause.parallel
  })

/** Effect 3's interruptions cannot ask for an exit code. */
export const interruptCodeOf = (_cause: Cause.Cause<unknown>): number | undefined => undefined
