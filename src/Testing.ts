/** A whole world in memory, for any test runner. Nothing real is touched, and runs in parallel do not meet. */
import * as Effect from "#seam/Effect"
import type * as Layer from "#seam/Layer"
import * as Cli from "./Cli.js"
import type { Any } from "./internal/describe/command.js"
import { Capture, type Captured, type World, worldLayer } from "./internal/testing/world.js"

export type { Capture, Captured, World } from "./internal/testing/world.js"

/** A finished run. */
export interface Result extends Captured {
  readonly exitCode: number
}

/** The services of a world, with `Console`, logs, Effect's `Config` and `Random` tied to it. Each build is fresh. */
export const layer = (world: World = {}): Layer.Layer<Cli.World | Capture> => worldLayer(world, true)

/** An empty world that discards all output. */
export const layerNull: Layer.Layer<Cli.World> = worldLayer({}, false)

/** What has been written so far under `Testing.layer`. */
export const captured: Effect.Effect<Captured, never, Capture> = Effect.map(Capture, (capture) => capture())

/**
 * Runs a command as `Node.runMain` would, in a world of its own. Provide any other service that it needs.
 *
 * @example const { exitCode, stdout } = await Effect.runPromise(Testing.run(app, ["greet", "Ada"], { env: { APP_LOUD: "1" } }))
 */
export const run = <E, R>(
  command: Any<E, R>,
  argv: ReadonlyArray<string>,
  world: World = {}
): Effect.Effect<Result, never, Cli.Services<R>> =>
  Effect.provideFresh(
    Effect.zipWith(Cli.main(command, argv), captured, (exitCode, rest) => ({ exitCode, ...rest })),
    layer(world)
  ) as Effect.Effect<Result, never, Cli.Services<R>> // `Services` holds none of the world's, which the compiler cannot see
