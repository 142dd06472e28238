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

/** For `Command.withEnv`: `--listen-addr` reads `<NAME>_LISTEN_ADDR`. Without a name, the program's is used. */
export const prefix = (name?: string): EnvNaming => ({ prefix: name })

/** For `Command.withEnv`: `--listen-addr` reads `LISTEN_ADDR`. */
export const unprefixed: EnvNaming = { prefix: "" }

/** A variable's text. An empty variable is unset. */
export const get = (name: string): Effect.Effect<Option.Option<string>, never, Env> =>
  Effect.map(Env, (env) => Option.fromNullishOr(env.get(name) || undefined))

/** These variables, for Halyard and for Effect's own `Config`. With `ignoreCase`, names match as on Windows. */
export const layer = (
  variables: Readonly<Record<string, string | undefined>>,
  options?: { readonly ignoreCase?: boolean }
): Layer.Layer<Env> => {
  const service = envOf(variables, options?.ignoreCase === true)
  return Layer.effectContext(
    Effect.map(defaultsScoped({ configProvider: envProvider(service) }), Context.add(Env, service))
  )
}
