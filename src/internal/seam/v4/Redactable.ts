/** Effect's own redaction, by which a value such as a request's headers hides its secrets. */
export { isRedactable, redact } from "effect/Redactable"

/** Effect 4 redacts anywhere. */
export const redacting = <A>(f: () => A): A => f()
