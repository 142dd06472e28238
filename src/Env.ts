/** Environment variables, and how their names follow from flags. */
import * as Effect from "effect/Effect"
import * as Layer from "effect/Layer"
import * as Option from "effect/Option"
import type { EnvNaming } from "./internal/describe/settings.js"
import { envProvider } from "./internal/io/configProvider.js"
import { Env, type EnvService } from "./internal/io/services.js"

export type { EnvNaming as Naming } from "./internal/describe/settings.js"
export { Env, type EnvService as Service } from "./internal/io/services.js"

/** For `Command.withEnv`: `--listen-addr` reads `<NAME>_LISTEN_ADDR`. Without a name, the program's is used. */
export const prefix = (name?: string): EnvNaming => ({ prefix: name })

/** For `Command.withEnv`: `--listen-addr` reads `LISTEN_ADDR`. */
export const unprefixed: EnvNaming = { prefix: "" }

/** A variable's text. An empty variable is unset. */
export const get = (name: string): Effect.Effect<Option.Option<string>, never, Env> =>
  Effect.map(Env, (env) => Option.fromNullable(env.get(name) || undefined))

/** These variables, for Halyard and for Effect's own `Config`. With `ignoreCase`, names match as on Windows. */
export const layer = (
  variables: Readonly<Record<string, string | undefined>>,
  options?: { readonly ignoreCase?: boolean }
): Layer.Layer<Env> => {
  const names = (): Array<string> => Object.keys(variables).filter((name) => variables[name] !== undefined)
  const service: EnvService = {
    names,
    get: (name) => {
      if (Object.hasOwn(variables, name)) return variables[name]
      const match = options?.ignoreCase ? names().find((key) => key.toUpperCase() === name.toUpperCase()) : undefined
      return match === undefined ? undefined : variables[match]
    }
  }
  return Layer.scoped(Env, Effect.as(Effect.withConfigProviderScoped(envProvider(service)), service))
}
