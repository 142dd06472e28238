/** A whole world in memory, for any test runner. Nothing real is touched, and runs in parallel do not meet. */

import * as Effect from "#seam/Effect"
import * as Layer from "#seam/Layer"
import type { Installed } from "#seam/Major"
import type * as Cli from "./Cli.js"
import {
  type Any,
  type AnyLayer,
  type Command,
  commandOf,
  commandSpec,
  type Provider
} from "./internal/describe/command.js"
import type { AsGiven } from "./internal/describe/given.js"
import { importedLayer, withLazyLayer } from "./internal/run/lazyLayer.js"
import type { Needs, Own } from "./internal/run/requirements.js"
import { main, orInterrupted } from "./internal/run/stages.js"
import { askingOnTty } from "./internal/terminal/tty.js"
import { checkReplacements, replaceIn } from "./internal/testing/replace.js"
import { Capture, type Captured, type World, worldLayer } from "./internal/testing/world.js"

export type { Call, Fake, Spawned } from "./internal/testing/commands.js"
export type { Outcome } from "./internal/testing/fakeChild.js"
export type { Capture, Captured, World } from "./internal/testing/world.js"

/** A finished run. */
export interface Result extends Captured {
  readonly exitCode: number
}

/** The services of a world, with `Console`, logs, Effect's `Config` and `Random` tied to it. Each build is fresh. */
export const layer = <Provided = never, E = never, Lazy = never>(
  world: World<Provided, E, Lazy> = {}
): Layer.Layer<Cli.World | Cli.Platform | Capture | AsGiven<Provided> | AsGiven<Lazy>, AsGiven<E>> => {
  const base: AnyLayer = worldLayer(world, [], true)
  const own = [world.layer ?? [], world.lazyLayer === undefined ? [] : importedLayer(world.lazyLayer)].flat()
  // `AsGiven` changes no type.
  return own.reduce(
    (below: AnyLayer, above) => Layer.fresh(Layer.provideMerge(above, below)),
    base
  ) as Layer.Layer<unknown>
}

/** An empty world that discards all output. */
export const layerNull: Layer.Layer<Cli.World | Cli.Platform> = worldLayer({}, [], false)

/** What has been written so far under `Testing.layer`. */
export const captured: Effect.Effect<Captured, never, Capture> = Effect.map(Capture, (capture) => capture())

/**
 * Runs a command as `Node.runMain` would, in a world of its own. Provide any other service that it needs.
 *
 * @example const { exitCode, stdout } = await Effect.runPromise(Testing.run(app, ["greet", "Ada"], { env: { APP_LOUD: "1" } }))
 */
export const run = <E, R, Provided = never, Lazy = never>(
  command: Any<E, R> & Installed,
  argv: ReadonlyArray<string>,
  world: World<Provided, unknown, Lazy> = {}
): Effect.Effect<
  Result,
  never,
  Exclude<Cli.Services<[Lazy] extends [never] ? R : Exclude<R, NoInfer<Lazy>>>, Cli.Platform | NoInfer<Provided>>
> => {
  const root = withLazyLayer(commandSpec(command), world.lazyLayer)
  const task = orInterrupted(main({ root, input: argv, layer: world.layer as AnyLayer | undefined }))
  const code = world.terminalPrompts ? askingOnTty(task) : task
  const result = Effect.zipWith(code, captured, (exitCode, rest) => ({ exitCode, ...rest }))
  // The world and its layer have met all that the signature leaves out.
  return Effect.provideFresh(
    Effect.andThen(checkReplacements(root), result),
    worldLayer(world, argv, true)
  ) as Effect.Effect<Result>
}

/**
 * The same tree with `fake` wherever `Command.provide` was given `real`, which is never built. Each is a layer, or a
 * function from a command's input to one. It throws if the tree holds no `real`.
 *
 * @example Testing.run(app.pipe(Testing.replace(Db.layer, fakeDb)), ["list"])
 */
export const replace =
  <Provided, E2, R2, Given = unknown>(
    real: Layer.Layer<Provided, unknown, unknown> | ((input: Given) => Layer.Layer<Provided, unknown, unknown>),
    fake: Layer.Layer<NoInfer<Provided>, E2, R2> | ((input: NoInfer<Given>) => Layer.Layer<NoInfer<Provided>, E2, R2>)
  ) =>
  <Name extends string, Input, E, R>(
    self: Command<Name, Input, E, R>
  ): Command<Name, Input, E | Own<E2>, R | Needs<R2, Name, Input>> =>
    // The fake gets the input that the real one would have.
    commandOf(replaceIn(commandSpec(self), real as Provider, fake as Provider))
