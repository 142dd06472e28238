/** Effect's own redaction, by which a value such as a request's headers hides its secrets. */
import { getCurrentFiber } from "effect/Fiber"
import { empty as noFiberRefs } from "effect/FiberRefs"
import * as Inspectable from "effect/Inspectable"
import * as Option from "effect/Option"

export { isRedactable, redact } from "effect/Inspectable"

/** Effect 3 redacts only while a logger runs, or within this. That goes for a `toJSON` that calls `redact` too. */
export const redacting = <A>(f: () => A): A =>
  Inspectable.withRedactableContext(Option.getOrUndefined(getCurrentFiber())?.getFiberRefs() ?? noFiberRefs(), f)
