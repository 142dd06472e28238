/** What a child gets from the world of the fiber that starts it. */
import * as Context from "#seam/Context"
import * as Effect from "#seam/Effect"
import { Host, IsHandedOver } from "../io/host.js"
import { Env, type EnvService, Stdio } from "../io/services.js"
import type { Spawning } from "../seam/child.js"

export const variablesOf = (env: EnvService): Record<string, string> =>
  Object.fromEntries(env.names().map((name) => [name, env.get(name) ?? ""]))

/** A child takes its surroundings from the fiber's services. Any service that the fiber lacks is taken from `world`. */
export const spawningIn = (world: Context.Context<Stdio | Env>): Spawning => ({
  launch: (launch) => Effect.withContext((own) => Context.get(Context.merge(world, own), Host).launch(launch)),
  surroundings: Effect.withContext((own) => {
    const context = Context.merge(world, own)
    const { cwd, path, stdout, stderr } = Context.get(context, Stdio)
    // What was printed comes before what the child prints.
    const flushed = Effect.andThen(stdout.flushed ?? Effect.void, stderr.flushed ?? Effect.void)
    return Effect.as(flushed, {
      cwd,
      env: variablesOf(Context.get(context, Env)),
      resolve: (given: string) => path.resolve(cwd, given),
      inForeground: Context.get(context, IsHandedOver),
      print: Context.get(context, Host).keepsStdio ? stdout.write : undefined
    })
  })
})
