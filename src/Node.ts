/** The real world: Node's streams, environment and files. Bun and Deno run it too. */

import * as Exit from "effect/Exit"
import * as Cause from "#seam/Cause"
import * as Context from "#seam/Context"
import * as Effect from "#seam/Effect"
import * as Layer from "#seam/Layer"
import type { Installed } from "#seam/Major"
import { defaultsScoped, givenConsole, withDefaults } from "#seam/Runtime"
import { type Any, type AnyLayer, commandSpec } from "./internal/describe/command.js"
import { onDemand } from "./internal/io/onDemand.js"
import { FileSystem } from "./internal/io/services.js"
import { fileSystemIn } from "./internal/node/fileSystem.js"
import { runProcess } from "./internal/node/process.js"
import { drained, openWorld } from "./internal/node/world.js"
import { type Platform, yieldingTo } from "./internal/platform/services.js"
import { withLazyLayer } from "./internal/run/lazyLayer.js"
import type { Early, Services, World } from "./internal/run/requirements.js"
import { main } from "./internal/run/stages.js"

const ttyModule = onDemand("terminal/tty", () => import("./internal/terminal/tty.js"))

/**
 * The world of this process, for `Cli.run` and `Cli.main`: `Stdio`, `Env`, `FileSystem`, `Prompt` and the platform's
 * other services. A program needs no `NodeContext.layer` or `NodeServices.layer` beside it. It also sends `Console` and
 * logs through `Stdio`, unless a `Console` is set around it. It leaves Effect's `ConfigProvider` alone.
 *
 * @example
 * ```ts
 * const app = Command.make("app", {}, () => Effect.void)
 * await Effect.runPromise(Cli.main(app, []).pipe(Effect.provide(Node.layer))) // => 0
 * ```
 * @see docs/running.md
 * @category running
 */
export const layer: Layer.Layer<World | Platform> = Layer.effectContext(
  Effect.gen(function* () {
    const world = yield* Effect.acquireRelease(
      Effect.sync(() => openWorld(process.argv.slice(2))),
      ({ io, close }, exit) =>
        // Whoever ran the layer may exit next. After a signal, the reader may never take the rest.
        Effect.ensuring(
          Exit.isFailure(exit) && Cause.hasInterrupts(exit.cause) ? Effect.void : Effect.exit(drained(io)),
          Effect.sync(close)
        )
    )
    const around = yield* Effect.context<never>()
    const services = Context.add(yieldingTo(around, world.context), FileSystem, fileSystemIn(around))
    const console = (yield* givenConsole) ?? world.console
    return Context.merge(yield* defaultsScoped({ console }), services)
  })
)

/** What a command needs beyond all that this world gives. */
type Lacks<R> = Exclude<Services<R>, Platform>

interface Common {
  readonly argv?: ReadonlyArray<string>
  /** Where stdin carries data, questions go to the controlling terminal, if there is one and `CI` is not set. */
  readonly terminalPrompts?: boolean
}

interface Options<Needed> extends Common {
  readonly layer?: Layer.Layer<Needed, unknown, World | Platform>
  readonly lazyLayer?: never
}

interface WithoutLayer extends Common {
  readonly layer?: never
}

interface LazyOptions extends Common {
  readonly layer?: Layer.Layer<never, unknown, World | Platform>
  readonly lazyLayer: () => Promise<AnyLayer>
}

/** What neither layer gives. Checks, sources, completions and standalone commands run without the lazy one. */
type LacksWithLazy<R, Given> = Given extends {
  readonly lazyLayer: () => Promise<Layer.Layer<infer Out, unknown, infer In>>
}
  ? Exclude<
      Lacks<Exclude<R, Out> | Early<In>>,
      Given extends { readonly layer: Layer.Layer<infer Eager, unknown, unknown> } ? Eager : never
    >
  : never

/** Makes the compiler name what is missing. */
type Provided<Missing> = [Missing] extends [never] ? unknown : { readonly "needs a layer or a parent for": Missing }

/**
 * Runs a command as this process: it takes the process's arguments, reports failures and sets the exit code. SIGINT,
 * SIGTERM and SIGHUP interrupt the handler, and end the process once its finalizers have run. It provides all that
 * `Node.layer` does.
 *
 * - `layer` gives services from outside the command tree, and may replace those of `Node.layer`. If it cannot be built,
 *   help, `--version`, completion and the error for a mistyped line still work.
 * - `lazyLayer`, such as `async () => (await import("./services.js")).layer`, is imported and built within `layer`,
 *   only when a handler is to run: not for help, a usage error or a standalone command.
 * - `argv` stands in for the process's arguments, without the program's name.
 * - With `terminalPrompts`, a run whose stdin carries data asks its questions on the controlling terminal.
 *
 * @example
 * ```ts
 * const greet = Command.make("greet", { name: Arg.string("name") }, ({ name }) => Stdio.printLine(`Hello, ${name}`))
 * Node.runMain(greet)
 * // $ greet Ada
 * // Hello, Ada
 * ```
 * @see docs/running.md
 * @category running
 */
export const runMain: <E, R, Rest extends [options?: Options<NoInfer<Lacks<R>>> | LazyOptions]>(
  command: Any<E, R> &
    Installed &
    ([Rest] extends [[LazyOptions]]
      ? Provided<LacksWithLazy<R, Rest[0]>>
      : [Rest] extends [[WithoutLayer?]]
        ? Provided<Lacks<R>>
        : unknown),
  ...rest: Rest
) => void = (command: Any, options?: Options<never> | LazyOptions): void => {
  const root = withLazyLayer(commandSpec(command), options?.lazyLayer)
  const argv = options?.argv ?? process.argv.slice(2)
  const world = openWorld(argv)
  const reported = new Set<unknown>()
  // Output that fails after the last write, as on a full disk, fails the run too.
  const task = main({ root, input: argv, layer: options?.layer, lastStep: world.io.stdout.drained, reported })
  const run = options?.terminalPrompts ? Effect.flatMap(ttyModule, ({ askingOnTty }) => askingOnTty(task)) : task
  // Not through `layer`: the first layer that a process builds costs it milliseconds.
  const program = withDefaults(Effect.provideContext(run, world.context), world)
  // The signature has checked that the world and the layer leave no requirement.
  runProcess(world, program as Effect.Effect<number>, reported)
}
