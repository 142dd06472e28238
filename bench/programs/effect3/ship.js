import { readFileSync } from "node:fs"
import * as Args from "@effect/cli/Args"
import * as Command from "@effect/cli/Command"
import * as Options from "@effect/cli/Options"
import * as NodeRuntime from "@effect/platform-node/NodeRuntime"
import * as Config from "effect/Config"
import * as ConfigProvider from "effect/ConfigProvider"
import * as Console from "effect/Console"
import * as Effect from "effect/Effect"
import { services } from "./services.js"

const setting = (option, config, fallback) =>
  option.pipe(Options.withFallbackConfig(config), Options.withDefault(fallback))

const root = Command.make("ship", { region: setting(Options.text("region"), Config.string("region"), "eu") })

const deploy = Command.make(
  "deploy",
  {
    service: Args.text({ name: "service" }),
    replicas: setting(Options.integer("replicas"), Config.integer("replicas"), 1),
    timeout: setting(Options.integer("timeout"), Config.integer("timeout"), 60)
  },
  ({ service, replicas, timeout }) =>
    Effect.flatMap(root, ({ region }) => Console.log(`${service} x${replicas} in ${region} within ${timeout}s`))
)

const provider = ConfigProvider.fromEnv().pipe(
  ConfigProvider.nested("SHIP"),
  ConfigProvider.constantCase,
  ConfigProvider.orElse(() => ConfigProvider.fromJson(JSON.parse(readFileSync(".ship.json", "utf8"))))
)

const run = Command.run(Command.withSubcommands(root, [deploy]), { name: "ship", version: "1.0.0" })

run(process.argv).pipe(Effect.withConfigProvider(provider), Effect.provide(services), NodeRuntime.runMain)
