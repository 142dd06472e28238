/** Lets Effect's own `Config` read the `Env` service. */
import * as ConfigError from "effect/ConfigError"
import * as ConfigProvider from "effect/ConfigProvider"
import * as Effect from "effect/Effect"
import * as HashSet from "effect/HashSet"
import * as Option from "effect/Option"
import { Env, type EnvService } from "./services.js"

/** Reads the `Env` of the fiber that asks, so that a narrower one takes effect; `fallback` where there is none. */
export const envProvider = (fallback: EnvService): ConfigProvider.ConfigProvider => {
  const current = Effect.map(
    Effect.serviceOption(Env),
    Option.getOrElse(() => fallback)
  )
  const holding = (text: string, path: ReadonlyArray<string>): ConfigProvider.ConfigProvider.Flat =>
    ConfigProvider.fromMap(new Map([[path.join("_"), text]]), { pathDelim: "_" }).flattened

  return ConfigProvider.fromFlat(
    ConfigProvider.makeFlat({
      patch: { _tag: "Empty" },
      load: (path, primitive, split) =>
        Effect.flatMap(current, (env) => {
          const text = env.get(path.join("_"))
          return text === undefined
            ? Effect.fail(ConfigError.MissingData([...path], `${path.join("_")} is not set`))
            : holding(text, path).load(path, primitive, split)
        }),
      enumerateChildren: (path) =>
        Effect.map(current, (env) =>
          HashSet.fromIterable(
            env.names().flatMap((name) => {
              const parts = name.toUpperCase().split("_")
              return path.every((part, index) => part === parts[index]) ? parts.slice(path.length, path.length + 1) : []
            })
          )
        )
    })
  )
}
