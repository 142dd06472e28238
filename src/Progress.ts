/**
 * Spinners and bars, on stderr. Lines that are printed meanwhile through `Stdio`, `Console` or a logger stay whole
 * above them. One that starts inside another is drawn as its child. Without a terminal, or with `CI` set, they print a
 * few plain lines, and under the JSON format an event a line.
 */

import type { Stream } from "effect/Stream"
import type { Concurrency } from "effect/Types"
import { deferredStream } from "#seam/Channel"
import * as Effect from "#seam/Effect"
import * as Layer from "#seam/Layer"
import { onDemand } from "./internal/io/onDemand.js"
import type { Env, Stdio } from "./internal/io/services.js"
import { sparingFinalizers } from "./internal/output/problems.js"
import { CurrentTracker, IsQuiet } from "./internal/progress/current.js"

const streamModule = onDemand("progress/stream", () => import("./internal/progress/stream.js"))
const tracking = onDemand("progress/track", () => import("./internal/progress/track.js"))

const whileTracked = <A, E, R>(
  message: string,
  total: number | undefined,
  work: (advance: (steps: number) => void) => Effect.Effect<A, E, R>
): Effect.Effect<A, E, R | Stdio | Env> =>
  Effect.flatMap(sparingFinalizers(tracking), (module) => module?.whileTracked(message, total, work) ?? work(() => {}))

/** Shows a spinner while an effect runs: `deploy.pipe(Progress.spinner("Deploying"))`. */
export const spinner =
  (message: string) =>
  <A, E, R>(self: Effect.Effect<A, E, R>): Effect.Effect<A, E, R | Stdio | Env> =>
    whileTracked(message, undefined, () => self)

/** As `Effect.forEach`, with a bar that shows the count, the rate and the time left. */
export const forEach = <A, B, E, R>(
  items: Iterable<A>,
  f: (item: A, index: number) => Effect.Effect<B, E, R>,
  options: { readonly message: string; readonly concurrency?: Concurrency }
): Effect.Effect<Array<B>, E, R | Stdio | Env> =>
  Effect.suspend(() => {
    const all = [...items]
    return whileTracked(options.message, all.length, (advance) =>
      Effect.forEach(all, (item, index) => Effect.tap(f(item, index), () => Effect.sync(() => advance(1))), {
        concurrency: options.concurrency
      })
    )
  })

/** Counts a stream's elements, or what `size` makes of each. With a `total` it shows a bar and the time left. */
export const stream =
  <A>(options: { readonly message: string; readonly total?: number; readonly size?: (element: A) => number }) =>
  <E, R>(self: Stream<A, E, R>): Stream<A, E, R | Stdio | Env> =>
    deferredStream(
      Effect.map(streamModule, ({ tracked }) =>
        tracked(self, options.message, options.total, options.size ?? (() => 1))
      )
    )

/**
 * Says what the nearest spinner or bar is doing now; the empty text clears it. Outside any, it does nothing. Plain and
 * JSON output tell a task's status at most once in five seconds, so it may be called for each item.
 */
export const status = (text: string): Effect.Effect<void> =>
  Effect.flatMap(CurrentTracker, (tracker) => tracker?.setStatus(text) ?? Effect.void)

/** Spinners and bars show nothing, in any format. Their work runs as usual. */
export const layerQuiet: Layer.Layer<never> = Layer.succeed(IsQuiet, true)
