import { readFileSync } from "node:fs"
import * as NodeRuntime from "@effect/platform-node/NodeRuntime"
import * as NodeServices from "@effect/platform-node/NodeServices"
import * as Config from "effect/Config"
import * as ConfigProvider from "effect/ConfigProvider"
import * as Console from "effect/Console"
import * as Argument from "effect/cli/Argument"
import * as Command from "effect/cli/Command"
import * as Flag from "effect/cli/Flag"
import * as Effect from "effect/Effect"

const setting = (flag, config, fallback) => flag.pipe(Flag.withFallbackConfig(config), Flag.withDefault(fallback))

const root = Command.make("ship").pipe(
  Command.withSharedFlags({ region: setting(Flag.String("region"), Config.String("region"), "eu") })
)

const deploy = Command.make(
  "deploy",
  {
    service: Argument.String("service"),
    replicas: setting(Flag.Int("replicas"), Config.Int("replicas"), 1),
    timeout: setting(Flag.Int("timeout"), Config.Int("timeout"), 60)
  },
  ({ service, replicas, timeout }) =>
    Effect.flatMap(root, ({ region }) => Console.log(`${service} x${replicas} in ${region} within ${timeout}s`))
)

const provider = ConfigProvider.fromEnv().pipe(
  ConfigProvider.nested("SHIP"),
  ConfigProvider.constantCase,
  ConfigProvider.orElse(ConfigProvider.fromUnknown(JSON.parse(readFileSync(".ship.json", "utf8"))))
)

root.pipe(
  Command.withSubcommands([deploy]),
  Command.run({ version: "1.0.0" }),
  Effect.provideService(ConfigProvider.ConfigProvider, provider),
  Effect.provide(NodeServices.layer),
  NodeRuntime.runMain
)
