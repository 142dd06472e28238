/**
 * Effect 4's JSON and logfmt loggers call `console.log` just as `Console.log` does. To tell them apart, each logger's
 * `log` is wrapped to note that it is running. Whatever is not known to be a logger counts as data.
 */
import { Clock } from "effect/Clock"
import type { Console } from "effect/Console"
import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import * as Fiber from "effect/Fiber"
import type { Logger } from "effect/Logger"
import { CurrentLoggers } from "effect/References"
import { shared } from "../copies.js"
import { type ConsoleRoute, eachConsoleMethod } from "../shapes.js"

export type { Console }

interface Steering {
  readonly wrapped: WeakSet<object>
  /** The fiber whose logger is running. A logger may wake another fiber, whose output is no log. */
  logging: Fiber.Fiber<unknown, unknown> | undefined
}

const steering = shared("steering", (): Steering => ({ wrapped: new WeakSet(), logging: undefined }))

/** Changes the logger in place, since a set of loggers knows each by its identity. */
const wrap = (logger: Logger<unknown, unknown>): void => {
  steering.wrapped.add(logger)
  const usual = logger.log
  const log: typeof usual = (options) => {
    const before = steering.logging
    steering.logging = options.fiber
    try {
      return usual.call(logger, options)
    } finally {
      steering.logging = before
    }
  }
  Reflect.set(logger, "log", log)
}

const wrapCurrentLoggers = (): void => {
  for (const logger of Fiber.getCurrent()?.getRef(CurrentLoggers) ?? []) if (!steering.wrapped.has(logger)) wrap(logger)
}

/** The same clock. Effect asks it for a log's date before it calls any logger, which is the moment to wrap them. */
const watching = (clock: Clock): Clock => {
  const now = (): number => {
    wrapCurrentLoggers()
    return clock.currentTimeMillisUnsafe()
  }
  return new Proxy(clock, {
    get: (_, name) => {
      const member: unknown = name === "currentTimeMillisUnsafe" ? now : Reflect.get(clock, name)
      return typeof member === "function" ? member.bind(clock) : member
    }
  })
}

const watched = new WeakMap<Clock, Clock>()

const watchedFor = (clock: Clock): Clock => {
  const made = watched.get(clock) ?? watching(clock)
  watched.set(clock, made).set(made, made)
  return made
}

/** Sends the lines of any logger within an effect to stderr, also of one that a handler installs. */
export const steeringLoggers = <A, E, R>(self: Effect.Effect<A, E, R>): Effect.Effect<A, E, R> =>
  Effect.updateService(self, Clock, watchedFor)

/** `route` says where a call's text goes. Effect 4's `Console` is synchronous, so it cannot wait for a slow reader. */
export const make = (route: ConsoleRoute<{ unsafeWrite(text: string): void }>): Console =>
  eachConsoleMethod((method, args) => {
    const fiber = Fiber.getCurrent()
    const isLog = fiber !== undefined && fiber === steering.logging
    const [writer, text] = route(fiber?.context ?? Context.empty(), method, args, isLog)
    writer.unsafeWrite(text)
  })
