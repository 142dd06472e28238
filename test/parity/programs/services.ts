// What the programs about services cannot write the same way for both majors. services.v4.ts has the same names.
import { WatchBackend } from "@effect/platform/FileSystem"
import * as Config from "effect/Config"
import * as ConfigProvider from "effect/ConfigProvider"
import * as Console from "effect/Console"
import * as Effect from "effect/Effect"
import * as Layer from "effect/Layer"

export { BadArgument } from "@effect/platform/Error"
export { WatchBackend }

export const providerLayer = (values) => Layer.setConfigProvider(ConfigProvider.fromJson(values))

export const consoleLayer = (log) =>
  Layer.unwrapEffect(
    Effect.consoleWith((console) =>
      Effect.succeed(Console.setConsole({ ...console, log: (text) => Effect.sync(() => log(text)) }))
    )
  )

/** Reads a config through a provider that is derived from the one in force. */
export const inConstantCase = (config) =>
  Effect.configProviderWith((provider) =>
    provider.pipe(ConfigProvider.nested("db"), ConfigProvider.constantCase).load(config)
  )

export const struct = (name) => Config.nested(Config.all({ HOST: Config.string("HOST") }), name)

export const members = (name) => Config.array(Config.integer(), name)
