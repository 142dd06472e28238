export { type Semaphore, unsafeMakeSemaphore as makeUnsafe } from "effect/Effect"
