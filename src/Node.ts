/** The real world: Node's streams, environment and files. Bun and Deno run it too. */
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import * as Layer from "effect/Layer"
import { type Any, commandSpec } from "./internal/describe/command.js"
import { runProcess } from "./internal/node/process.js"
import { drained, openWorld } from "./internal/node/world.js"
import { newLevel } from "./internal/parse/line.js"
import { main, reported } from "./internal/run/phases.js"
import type { Services, World } from "./internal/run/requirements.js"

/** `Stdio`, `Env`, `FileSystem` and `Prompt` of this process. It also sends `Console` and logs through `Stdio`. */
export const layer: Layer.Layer<World> = Layer.scopedContext(
  Effect.acquireRelease(Effect.sync(openWorld), ({ io, close }, exit) =>
    // Whoever ran the layer may exit next. After a signal, the reader may never take the rest.
    Effect.ensuring(Exit.isInterrupted(exit) ? Effect.void : Effect.exit(drained(io)), Effect.sync(close))
  ).pipe(
    Effect.tap((world) => Effect.withConsoleScoped(world.console)),
    Effect.tap((world) => Effect.withConfigProviderScoped(world.configProvider)),
    Effect.map((world) => world.context)
  )
)

interface Options<Needed> {
  readonly layer?: Layer.Layer<Needed, unknown, World>
  readonly argv?: ReadonlyArray<string>
}

interface WithoutLayer {
  readonly layer?: never
  readonly argv?: ReadonlyArray<string>
}

/** Makes the compiler name what is missing. */
type Provided<Missing> = [Missing] extends [never] ? unknown : { readonly "needs a layer or a parent for": Missing }

/**
 * Runs a command as this process: it takes the process's arguments, reports failures and sets the exit code.
 * SIGINT and SIGTERM interrupt the handler and end the process once its finalizers have run.
 * `layer` gives services from outside the command tree, and may replace those of the world.
 */
export const runMain: <E, R, Rest extends [options?: Options<NoInfer<Services<R>>>]>(
  command: Any<E, R> & ([Rest] extends [[WithoutLayer?]] ? Provided<Services<R>> : unknown),
  ...rest: Rest
) => void = (command: Any, options?: Options<never>): void => {
  const spec = commandSpec(command)
  const { io, context, console, configProvider } = openWorld()
  const run = main(spec, options?.argv ?? process.argv.slice(2))
  const provided = options?.layer === undefined ? run : Effect.provide(run, options.layer)
  // Output that fails after the last write, as on a full disk, fails the run too.
  const written = Effect.tap(provided, (code) => (code === 0 ? io.stdout.drained : Effect.void))
  // Not through `layer`: the first layer that a process builds costs it milliseconds.
  const program = reported([newLevel(spec)], written).pipe(
    Effect.provide(context),
    Effect.withConsole(console),
    Effect.withConfigProvider(configProvider)
  )
  // The signature has checked that the world and the layer leave no requirement.
  runProcess(io, program as Effect.Effect<number>)
}
