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

/**
 * Shows a spinner on stderr while an effect runs. A spinner or bar that starts inside it is drawn as its child. Without
 * a terminal, or with `CI` set, it prints a plain line at the start and at the end.
 *
 * @example
 * ```ts
 * const connect = Command.make("connect", {}, () => Effect.sleep("10 millis").pipe(Progress.spinner("Connecting")))
 * // $ connect
 * // Connecting...
 * // Connecting: done
 * ```
 * @see docs/prompts.md
 * @category tasks
 */
export const spinner =
  (message: string) =>
  <A, E, R>(self: Effect.Effect<A, E, R>): Effect.Effect<A, E, R | Stdio | Env> =>
    whileTracked(message, undefined, () => self)

/**
 * As `Effect.forEach`, with a bar that shows the count, the rate and the time left. Without a terminal, or with `CI`
 * set, it prints a plain line at the start, at each quarter and at the end.
 *
 * @example
 * ```ts
 * const upload = Command.make("upload", {}, () =>
 *   Progress.forEach(["app.js", "app.css"], () => Effect.sleep("10 millis"), { message: "Uploading", concurrency: 2 })
 * )
 * // $ upload
 * // Uploading...
 * // ...
 * // Uploading: done, 2/2
 * ```
 * @see docs/prompts.md
 * @category tasks
 */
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

/**
 * Counts a stream's elements, or adds up what `size` makes of each. With a `total`, it shows a bar and the time left.
 * The steps before it in the pipe are inside the task, and the stream's consumer is outside.
 *
 * @example
 * ```ts
 * const read = Command.make("read", {}, () =>
 *   Stream.make("ab", "cd").pipe(
 *     Progress.stream({ message: "Reading", total: 4, size: (chunk) => chunk.length }),
 *     Stream.runDrain
 *   )
 * )
 * // $ read
 * // Reading...
 * // ...
 * // Reading: done, 4/4
 * ```
 * @see docs/prompts.md
 * @category tasks
 */
export const stream =
  <A>(options: { readonly message: string; readonly total?: number; readonly size?: (element: A) => number }) =>
  <E, R>(self: Stream<A, E, R>): Stream<A, E, R | Stdio | Env> =>
    deferredStream(
      Effect.map(streamModule, ({ tracked }) =>
        tracked(self, options.message, options.total, options.size ?? (() => 1))
      )
    )

/**
 * Says what the nearest spinner or bar is doing now. The empty text clears the status, and outside any task the call
 * does nothing. Plain and JSON output tell a task's status at most once in five seconds, so it may be called for each
 * item.
 *
 * @example
 * ```ts
 * const compile = Effect.andThen(Progress.status("main.ts"), Effect.sleep("10 millis"))
 * const build = Command.make("build", {}, () => compile.pipe(Progress.spinner("Building")))
 * // $ build
 * // Building...
 * // Building: main.ts
 * // Building: done
 * ```
 * @see docs/prompts.md
 * @category tasks
 */
export const status = (text: string): Effect.Effect<void> =>
  Effect.flatMap(CurrentTracker, (tracker) => tracker?.setStatus(text) ?? Effect.void)

/**
 * Makes spinners and bars show nothing, in any format, as `--quiet` does. Their work runs as usual.
 *
 * @example
 * ```ts
 * const build = Command.make("build", {}, () => Stdio.printLine("built").pipe(Progress.spinner("Building"))).pipe(
 *   Command.provide(Progress.layerQuiet)
 * )
 * // $ build
 * // built
 * ```
 * @see docs/prompts.md
 * @category layers
 */
export const layerQuiet: Layer.Layer<never> = Layer.succeed(IsQuiet, true)
