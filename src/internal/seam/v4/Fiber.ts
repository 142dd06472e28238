import type { Fiber } from "effect/Fiber"

export const interruptUnsafe = (fiber: Fiber<unknown, unknown>): void => fiber.interruptUnsafe(fiber.id)
