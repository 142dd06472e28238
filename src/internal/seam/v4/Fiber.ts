import * as Context from "effect/Context"
import { type Fiber, getCurrent } from "effect/Fiber"

export const interruptUnsafe = (fiber: Fiber<unknown, unknown>): void => fiber.interruptUnsafe(fiber.id)

export const currentContext = (): Context.Context<never> => getCurrent()?.context ?? Context.empty()
