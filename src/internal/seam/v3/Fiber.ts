import * as Context from "effect/Context"
import { getCurrentFiber, type RuntimeFiber } from "effect/Fiber"
import * as Option from "effect/Option"

export const interruptUnsafe = (fiber: RuntimeFiber<unknown, unknown>): void => fiber.unsafeInterruptAsFork(fiber.id())

export const currentContext = (): Context.Context<never> =>
  Option.getOrUndefined(getCurrentFiber())?.currentContext ?? Context.empty()
