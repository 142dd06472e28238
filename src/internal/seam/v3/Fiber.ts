import type { RuntimeFiber } from "effect/Fiber"

export const interruptUnsafe = (fiber: RuntimeFiber<unknown, unknown>): void => fiber.unsafeInterruptAsFork(fiber.id())
