import * as Console from "effect/Console"
import type * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import * as Inspectable from "effect/Inspectable"
import { type ConsoleMethod, type ConsoleRoute, eachConsoleMethod } from "../shapes.js"
import { currentContext } from "./Fiber.js"

export type { Console } from "effect/Console"

const probe: Inspectable.Redactable = { [Inspectable.symbolRedactable]: () => undefined }

/** Effect 3 turns its redaction on just while its loggers run. */
const isLogging = (): boolean => Inspectable.redact(probe) !== probe

/** On Effect 3, `isLogging` tells a log from data, so the loggers need no wrapping. */
export const steeringLoggers = <A, E, R>(self: Effect.Effect<A, E, R>): Effect.Effect<A, E, R> => self

/** `route` says where a call's text goes. `Console` waits for a slow reader, and a logger cannot. */
export const make = (
  route: ConsoleRoute<{ write(text: string): Effect.Effect<void>; unsafeWrite(text: string): void }>
): Console.Console => {
  const call = (method: ConsoleMethod, args: ReadonlyArray<unknown>): Effect.Effect<void> =>
    Effect.contextWithEffect((context: Context.Context<never>) => {
      const [writer, text] = route(context, method, args, false)
      return writer.write(text)
    })
  const callUnsafe = (method: ConsoleMethod, args: ReadonlyArray<unknown>): void => {
    const [writer, text] = route(currentContext(), method, args, isLogging())
    writer.unsafeWrite(text)
  }
  return {
    [Console.TypeId]: Console.TypeId,
    ...eachConsoleMethod(call),
    clear: call("clear", []),
    group: (options) => call("group", options?.label === undefined ? [] : [options.label]),
    groupEnd: call("groupEnd", []),
    unsafe: eachConsoleMethod(callUnsafe)
  }
}
