/**
 * Lets Effect's own `Config` read a set of variables, as `ConfigProvider.fromEnv` does. It is written out because
 * `effect/ConfigProvider` imports FileSystem and Stream, and an import on demand would make `Config` asynchronous.
 */
import type { Config } from "effect/Config"
import type { ConfigProvider, Node, Path } from "effect/ConfigProvider"
import * as Effect from "effect/Effect"
import { pipe } from "../pipe.js"
import type { Variables } from "../shapes.js"

export type { ConfigProvider }

const nodeAt = (env: Variables, path: Path): Node | undefined => {
  const name = path.join("_")
  const value = env.get(name) || undefined
  const prefix = path.length === 0 ? "" : `${name}_`
  const below = env.names().filter((other) => other.startsWith(prefix))
  const keys = below.map((other) => other.slice(prefix.length).replace(/_.*/s, ""))
  if (keys.length === 0) return value === undefined ? undefined : { _tag: "Value", value }
  return keys.every((key) => /^(0|[1-9]\d{0,8})$/.test(key))
    ? { _tag: "Array", length: Math.max(...keys.map(Number)) + 1, value }
    : { _tag: "Record", keys: new Set(keys), value }
}

const provider = (current: Effect.Effect<Variables>, locate: (path: Path) => Path): ConfigProvider => ({
  load: (path) => Effect.map(current, (env) => nodeAt(env, locate(path))),
  mapInput: (f) => provider(current, (path) => f(locate(path))),
  pipe: pipe as ConfigProvider["pipe"]
})

export const fromVariables = (current: Effect.Effect<Variables>): ConfigProvider => provider(current, (path) => path)

export const readFrom = <A>(from: ConfigProvider, config: Config<A>): Effect.Effect<A, unknown> => config.parse(from)
