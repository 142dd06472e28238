/** Path, Terminal and the child-process service of a world. They load nothing until they are used. */
import * as Context from "#seam/Context"
import * as Effect from "#seam/Effect"
import { contextOf, entriesOf, type Parts, type Platform } from "#seam/Services"
import { onDemand } from "../io/onDemand.js"
import type { StdioService } from "../io/services.js"

export type { Platform }

const ours = new WeakSet<object>()

const terminal = onDemand("platform/terminal", () => import("./terminal.js"))

export const platformOf = (
  io: StdioService,
  argv: ReadonlyArray<string>,
  parts: Omit<Parts, "streams">
): Context.Context<Platform> => {
  const context = contextOf({ ...parts, streams: Effect.map(terminal, ({ streamsOf }) => streamsOf(io, argv)) })
  for (const service of entriesOf(context).values()) ours.add(service as object)
  return context
}

/**
 * Replaces the world's platform services with those that the author has provided around it, for each key that `isKept`.
 */
export const yieldingTo = <R>(
  around: Context.Context<never>,
  world: Context.Context<R>,
  isKept: (key: string) => boolean = () => true
): Context.Context<R> =>
  [...entriesOf(world)].reduce((context, [key, own]) => {
    const given = entriesOf(around).get(key) as object | undefined
    const yields = given !== undefined && ours.has(own as object) && !ours.has(given) && isKept(key)
    return yields ? (Context.add(context, Context.byKey<object>(key), given) as Context.Context<R>) : context
  }, world)
