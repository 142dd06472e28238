import * as Effect from "effect/Effect"
import { Arg, Command, Config, Env, Flag, Stdio } from "effect-halyard"
import {
  withCompletion,
  withConfigCommands,
  withDocs,
  withFormat,
  withHelpCommand,
  withVersion
} from "effect-halyard/extensions"
import * as Node from "effect-halyard/Node"

const root = Command.make("ship", { region: Flag.string("region").pipe(Flag.withDefault("eu")) })

const deploy = Command.make("deploy", {
  service: Arg.string("service"),
  replicas: Flag.integer("replicas").pipe(Flag.withDefault(1)),
  timeout: Flag.integer("timeout").pipe(Flag.withDefault(60))
}).pipe(
  Command.withHandler(({ service, replicas, timeout }) =>
    Effect.flatMap(Command.input(root), ({ region }) =>
      Stdio.printLine(`${service} x${replicas} in ${region} within ${timeout}s`)
    )
  )
)

Node.runMain(
  root.pipe(
    Command.withSubcommands([deploy]),
    Command.withEnv(Env.prefix("SHIP")),
    Command.withConfig(Config.flag("config"), Config.project(), Config.user()),
    withHelpCommand(),
    withVersion({ version: "1.0.0" }),
    withConfigCommands(),
    withFormat(),
    withDocs(),
    withCompletion()
  )
)
