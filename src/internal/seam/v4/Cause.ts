import * as Cause from "effect/Cause"
import * as Context from "effect/Context"
import { byKey } from "./Context.js"

export { type Cause, die, hasInterrupts, hasInterruptsOnly, isCause, pretty } from "effect/Cause"

export const errorsOf = <E>(cause: Cause.Cause<E>): Array<E> =>
  cause.reasons.flatMap((reason) => (reason._tag === "Fail" ? [reason.error] : []))

export const defectsOf = (cause: Cause.Cause<unknown>): Array<unknown> =>
  cause.reasons.flatMap((reason) => (reason._tag === "Die" ? [reason.defect] : []))

/** What `Effect.try` or `tryPromise` caught, where the error is only their wrapper. */
export const caughtBy = (error: unknown): unknown => (Cause.isUnknownError(error) ? error.cause : undefined)

/** The cause without these errors and defects. */
export const without = <E>(cause: Cause.Cause<E>, known: ReadonlySet<unknown>): Cause.Cause<E> =>
  Cause.fromReasons(
    cause.reasons.filter(
      (reason) => reason._tag === "Interrupt" || !known.has(reason._tag === "Fail" ? reason.error : reason.defect)
    )
  )

/** The highest `Runtime.InterruptExitCode` of a cause's interruptions, if each has one. */
export const interruptCodeOf = (cause: Cause.Cause<unknown>): number | undefined => {
  const key = byKey<number>("effect/Runtime/InterruptExitCode")
  const codes = cause.reasons.map((reason) => Context.getOrUndefined(Cause.reasonAnnotations(reason), key))
  return codes.length > 0 && codes.every((code) => code !== undefined) ? Math.max(...codes) : undefined
}
