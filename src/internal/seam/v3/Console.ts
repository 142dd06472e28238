import * as Console from "effect/Console"
import type * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import { type ConsoleMethod, type ConsoleRoute, eachConsoleMethod } from "../shapes.js"
import { currentContext } from "./Fiber.js"

export type { Console } from "effect/Console"

/** `route` says where a call's text goes. `Console` waits for a slow reader, and a logger cannot. */
export const make = (
  route: ConsoleRoute<{ write(text: string): Effect.Effect<void>; unsafeWrite(text: string): void }>
): Console.Console => {
  const call = (method: ConsoleMethod, args: ReadonlyArray<unknown>): Effect.Effect<void> =>
    Effect.contextWithEffect((context: Context.Context<never>) => {
      const [writer, text] = route(context, method, args, false)
      return writer.write(text)
    })
  // Only loggers use the unsafe console.
  const log = (method: ConsoleMethod, args: ReadonlyArray<unknown>): void => {
    const context = currentContext()
    const [writer, text] = route(context, method, args, true)
    writer.unsafeWrite(text)
  }
  return {
    [Console.TypeId]: Console.TypeId,
    ...eachConsoleMethod(call),
    clear: call("clear", []),
    group: (options) => call("group", options?.label === undefined ? [] : [options.label]),
    groupEnd: call("groupEnd", []),
    unsafe: eachConsoleMethod(log)
  }
}
