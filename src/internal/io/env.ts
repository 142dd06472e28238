/** Makes an `Env` service, and lets Effect's own `Config` read it. */
import { type ConfigProvider, fromVariables } from "#seam/ConfigProvider"
import * as Context from "#seam/Context"
import * as Effect from "#seam/Effect"
import { Env, type EnvService } from "./services.js"

/** Reads the `Env` of the fiber that asks, so that a narrower one takes effect; `ownEnv` where there is none. */
export const envProvider = (ownEnv: EnvService): ConfigProvider =>
  fromVariables(Effect.withContext((context) => Effect.succeed(Context.getOrElse(context, Env, () => ownEnv))))

/** With `ignoreCase`, names match as on Windows. */
export const envOf = (variables: Readonly<Record<string, string | undefined>>, ignoreCase: boolean): EnvService => {
  const names = (): Array<string> => Object.keys(variables).filter((name) => variables[name] !== undefined)
  return {
    names,
    get: (name) => {
      if (Object.hasOwn(variables, name)) return variables[name]
      const match = ignoreCase ? names().find((key) => key.toUpperCase() === name.toUpperCase()) : undefined
      return match === undefined ? undefined : variables[match]
    }
  }
}
