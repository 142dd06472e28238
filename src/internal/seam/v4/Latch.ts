export { closeUnsafe, type Latch, makeUnsafe, openUnsafe } from "effect/Latch"
