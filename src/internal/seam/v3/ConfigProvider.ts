/** Lets Effect's own `Config` read a set of variables. */
import { MissingData } from "effect/ConfigError"
import * as ConfigProvider from "effect/ConfigProvider"
import * as Effect from "effect/Effect"
import * as HashSet from "effect/HashSet"
import type { Variables } from "../shapes.js"

export type { ConfigProvider } from "effect/ConfigProvider"

const holding = (text: string, path: ReadonlyArray<string>): ConfigProvider.ConfigProvider.Flat =>
  ConfigProvider.fromMap(new Map([[path.join("_"), text]]), { pathDelim: "_" }).flattened

export const fromVariables = (current: Effect.Effect<Variables>): ConfigProvider.ConfigProvider =>
  ConfigProvider.fromFlat(
    ConfigProvider.makeFlat({
      patch: { _tag: "Empty" },
      load: (path, primitive, split) =>
        Effect.flatMap(current, (env) => {
          const text = env.get(path.join("_"))
          return text === undefined
            ? Effect.fail(MissingData([...path], `${path.join("_")} is not set`))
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
