/** Lets Effect's own `Config` read a set of variables. `ConfigProvider.fromEnv` reads only the process's. */
import type { Config } from "effect/Config"
import { MissingData, prefixed } from "effect/ConfigError"
import * as ConfigProvider from "effect/ConfigProvider"
import * as Effect from "effect/Effect"
import * as HashSet from "effect/HashSet"
import type { Variables } from "../shapes.js"

export type { ConfigProvider } from "effect/ConfigProvider"

/** Effect's own parser, for one text. The text has no name, since `fromMap` would rewrite one such as `A[0]`. */
const holding = (text: string): ConfigProvider.ConfigProvider.Flat =>
  ConfigProvider.fromMap(new Map([["", text]])).flattened

export const fromVariables = (current: Effect.Effect<Variables>): ConfigProvider.ConfigProvider =>
  ConfigProvider.fromFlat(
    ConfigProvider.makeFlat({
      patch: { _tag: "Empty" },
      load: (path, primitive, split) =>
        Effect.flatMap(current, (env) => {
          const text = env.get(path.join("_"))
          return text === undefined
            ? Effect.fail(MissingData([...path], `Expected ${path.join("_")} to exist in the process context`))
            : Effect.mapError(holding(text).load([], primitive, split), prefixed([...path]))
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

export const readFrom = <A>(provider: ConfigProvider.ConfigProvider, config: Config<A>): Effect.Effect<A, unknown> =>
  provider.load(config)
