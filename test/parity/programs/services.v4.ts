import * as Config from "effect/Config"
import * as ConfigProvider from "effect/ConfigProvider"
import * as Console from "effect/Console"
import * as Layer from "effect/Layer"
import * as Schema from "effect/Schema"

export { WatchBackend } from "effect/FileSystem"
export { BadArgument } from "effect/PlatformError"

export const providerLayer = (values) => ConfigProvider.layer(ConfigProvider.fromUnknown(values))

export const consoleLayer = (log) => Layer.succeed(Console.Console, { ...console, log })

export const inConstantCase = (config) =>
  ConfigProvider.ConfigProvider.use((provider) =>
    config.parse(provider.pipe(ConfigProvider.nested("db"), ConfigProvider.constantCase))
  )

export const struct = (name) => Config.schema(Schema.Struct({ HOST: Schema.String }), name)

export const members = (name) => Config.schema(Schema.Array(Schema.Int), name)
