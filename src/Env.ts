/** Environment variables, and how their names follow from flags. */

import * as Context from "#seam/Context"
import * as Effect from "#seam/Effect"
import * as Layer from "#seam/Layer"
import * as Option from "#seam/Option"
import { defaultsScoped } from "#seam/Runtime"
import type { EnvNaming } from "./internal/describe/settings.js"
import { envOf, envProvider } from "./internal/io/env.js"
import { Env } from "./internal/io/services.js"

export type { EnvNaming as Naming } from "./internal/describe/settings.js"
export { Env, type EnvService as Service } from "./internal/io/services.js"

/**
 * For `Command.withEnv`: `--listen-addr` reads `<NAME>_LISTEN_ADDR`. Under the subcommand `deploy`, it first reads
 * `<NAME>_DEPLOY_LISTEN_ADDR`. Without a name, the prefix is the program's name.
 *
 * @example
 * ```ts
 * const serve = Command.make("serve", { port: Flag.integer("port") }, Output.print).pipe(
 *   Command.withEnv(Env.prefix("MY_APP"))
 * )
 * // $ MY_APP_PORT=80 serve
 * // port  80
 * ```
 * @see docs/config.md
 * @category naming
 */
export const prefix = (name?: string): EnvNaming => ({ prefix: name })

/**
 * For `Command.withEnv`: `--listen-addr` reads `LISTEN_ADDR`.
 *
 * @example
 * ```ts
 * const serve = Command.make("serve", { port: Flag.integer("port") }, Output.print).pipe(
 *   Command.withEnv(Env.unprefixed)
 * )
 * // $ PORT=80 serve
 * // port  80
 * ```
 * @see docs/config.md
 * @category naming
 */
export const unprefixed: EnvNaming = { prefix: "" }

/**
 * Reads a variable from the environment that flags read, so a test controls it too. An empty variable counts as unset.
 *
 * @example
 * ```ts
 * const where = Command.make("where", {}, () =>
 *   Effect.flatMap(Env.get("CI"), (ci) => Stdio.printLine(Option.isSome(ci) ? "in CI" : "at a desk"))
 * )
 * // $ CI=true where
 * // in CI
 * ```
 * @see docs/config.md
 * @category reading
 */
export const get = (name: string): Effect.Effect<Option.Option<string>, never, Env> =>
  Effect.map(Env, (env) => Option.fromNullishOr(env.get(name) || undefined))

/**
 * Replaces the environment with these variables, for Halyard and for Effect's own `Config`. With `ignoreCase`, names
 * match in any case, as on Windows.
 *
 * @example
 * ```ts
 * const region = Env.get("REGION").pipe(Effect.provide(Env.layer({ REGION: "eu" })))
 * await Effect.runPromise(region) // => Option.some("eu")
 * ```
 * @see docs/config.md
 * @category services
 */
export const layer = (
  variables: Readonly<Record<string, string | undefined>>,
  options?: { readonly ignoreCase?: boolean }
): Layer.Layer<Env> => {
  const service = envOf(variables, options?.ignoreCase === true)
  return Layer.effectContext(
    Effect.map(defaultsScoped({ configProvider: envProvider(service) }), Context.add(Env, service))
  )
}
