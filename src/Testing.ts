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

/**
 * Gives a world in memory to any effect, with `Console`, logs, Effect's `Config` and `Random` tied to it. Each build of
 * the layer is a fresh world. Use it for several runs over the same files, or for the typed errors of `Cli.run`. The
 * clock is no part of the world: use Effect's `TestClock`.
 *
 * @example
 * ```ts
 * const serve = Command.make("serve", { port: Flag.integer("port").pipe(Flag.withEnv("PORT")) }, Output.print)
 * const failure = Cli.run(serve, []).pipe(Effect.flip, Effect.provide(Testing.layer({ env: { PORT: "x" } })))
 * const error = await Effect.runPromise(failure)
 * error._tag // => "SettingsError"
 * ```
 * @see docs/testing.md
 * @category worlds
 */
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

/**
 * An empty world that discards all output.
 *
 * @example
 * ```ts
 * const ping = Command.make("ping", {}, () => Stdio.printLine("pong"))
 * await Effect.runPromise(Cli.main(ping, []).pipe(Effect.provide(Testing.layerNull))) // => 0
 * ```
 * @see docs/testing.md
 * @category worlds
 */
export const layerNull: Layer.Layer<Cli.World | Cli.Platform> = worldLayer({}, [], false)

/**
 * The output, the files, the prompts and the started programs of the world of `Testing.layer`, so far.
 *
 * @example
 * ```ts
 * const ping = Command.make("ping", {}, () => Stdio.printLine("pong"))
 * const twice = Cli.run(ping, []).pipe(Effect.andThen(Cli.run(ping, [])), Effect.andThen(Testing.captured))
 * const { stdout } = await Effect.runPromise(Effect.provide(twice, Testing.layer()))
 * stdout // => "pong\npong\n"
 * ```
 * @see docs/testing.md
 * @category worlds
 */
export const captured: Effect.Effect<Captured, never, Capture> = Effect.map(Capture, (capture) => capture())

/**
 * Runs a command as `Node.runMain` would, in a world of its own in memory, and gives the exit code, the output and the
 * files. `argv` never holds the program's name. Any service that the command still needs comes from the world's
 * `layer`, or from `Effect.provide` around the run.
 *
 * @example
 * ```ts
 * const greet = Command.make("greet", { name: Flag.string("name").pipe(Flag.withEnv("USER")) }, ({ name }) =>
 *   Stdio.printLine(`Hello, ${name}`)
 * )
 * const result = await Effect.runPromise(Testing.run(greet, [], { env: { USER: "Ada" } }))
 * result.stdout // => "Hello, Ada\n"
 * result.exitCode // => 0
 * ```
 * @see docs/testing.md
 * @category running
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
 * The same tree with `fake` wherever `Command.provide` was given `real`, lazy commands included. `real` is never built.
 * Each is a layer, or a function from a command's input to a layer. `real` must be the very value that
 * `Command.provide` was given, or the test fails.
 *
 * `Effect.provide(fake)` around a run does not reach a service that `Command.provide` builds: use this instead.
 *
 * @example
 * ```ts v3
 * class Db extends Context.Tag("Db")<Db, { readonly name: string }>() {}
 * const real = Layer.succeed(Db, { name: "production" })
 * const app = Command.make("app", {}, () => Effect.flatMap(Db, Output.print)).pipe(Command.provide(real))
 * const tested = app.pipe(Testing.replace(real, Layer.succeed(Db, { name: "fake" })))
 * // $ tested
 * // name  fake
 * ```
 * ```ts v4
 * class Db extends Context.Service<Db, { readonly name: string }>()("Db") {}
 * const real = Layer.succeed(Db, { name: "production" })
 * const app = Command.make("app", {}, () => Effect.flatMap(Db, Output.print)).pipe(Command.provide(real))
 * const tested = app.pipe(Testing.replace(real, Layer.succeed(Db, { name: "fake" })))
 * // $ tested
 * // name  fake
 * ```
 * @see docs/testing.md
 * @category fakes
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
