/** Effect 3's latch as Effect 4's module. */
import * as Effect from "effect/Effect"

export type Latch = Effect.Latch

export const makeUnsafe = (open: boolean): Latch => Effect.unsafeMakeLatch(open)
export const openUnsafe = (latch: Latch): void => latch.unsafeOpen()
export const closeUnsafe = (latch: Latch): void => latch.unsafeClose()
