/** The real world: Node's streams, environment and files. Bun and Deno run it too. */
import * as Effect from "effect/Effect"
import * as Layer from "effect/Layer"
import { type Any, commandSpec } from "./internal/describe/command.js"
import { runProcess } from "./internal/node/process.js"
import { makeStdio, openWorld } from "./internal/node/world.js"
import { newLevel } from "./internal/parse/line.js"
import { main, reported } from "./internal/run/phases.js"
import type { Services, World } from "./internal/run/requirements.js"

/** `Stdio`, `Env`, `FileSystem` and `Prompt` of this process. It also sends `Console` and logs through `Stdio`. */
export const layer: Layer.Layer<World> = Layer.scopedContext(Effect.suspend(() => openWorld(makeStdio())))

/** Makes the compiler name what is missing. */
type Provided<Missing> = [Missing] extends [never] ? unknown : { readonly "needs a layer or a parent for": Missing }

/**
 * Runs a command as this process: it takes the process's arguments, reports failures and sets the exit code.
 * SIGINT and SIGTERM interrupt the handler and end the process once its finalizers have run.
 */
export const runMain = <E, R, Extra = never>(
  command: Any<E, R> & Provided<Exclude<Services<R>, NoInfer<Extra>>>,
  options?: {
    /** Services from outside the command tree. It may replace those of the world. */
    readonly layer?: Layer.Layer<Extra, unknown, World>
    readonly argv?: ReadonlyArray<string>
  }
): void => {
  const spec = commandSpec(command)
  const io = makeStdio()
  const run = main(spec, options?.argv ?? process.argv.slice(2))
  const provided = options?.layer === undefined ? run : Effect.provide(run, options.layer)
  // Output that fails after the last write, as on a full disk, fails the run too.
  const written = Effect.tap(provided, (code) => (code === 0 ? io.stdout.drained : Effect.void))
  const program = Effect.flatMap(openWorld(io), (world) => Effect.provide(reported([newLevel(spec)], written), world))
  // The signature has checked that the world and the layer leave no requirement.
  runProcess(io, Effect.scoped(program) as Effect.Effect<number>)
}
