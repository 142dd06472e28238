import * as Data from "effect/Data"
import * as Effect from "effect/Effect"
import { Arg, Command, Config, Env, Flag, Stdio } from "effect-halyard"
import { withConfigCommands, withFormat, withHelpCommand, withVersion } from "effect-halyard/extensions"

class Unreachable extends Data.TaggedError("Unreachable")<{ message: string }> {}

const root = Command.make("ship", {
  region: Flag.string("region").pipe(Flag.withAlias("r"), Flag.withDefault("eu")),
  verbose: Flag.count("verbose").pipe(Flag.withAlias("v"))
})

const deploy = Command.make("deploy", {
  service: Arg.string("service"),
  replicas: Flag.integer("replicas").pipe(Flag.withDefault(1))
}).pipe(
  Command.withDescription("Roll out a service"),
  Command.withHandler(({ service, replicas }) =>
    Effect.gen(function* () {
      const { region } = yield* Command.input(root)
      if (region === "moon") return yield* new Unreachable({ message: "no route to the moon" })
      yield* Stdio.printLine(`${service} x${replicas} in ${region}`)
    })
  )
)

export const ship = root.pipe(
  Command.withSubcommands([deploy]),
  Command.withEnv(Env.prefix("SHIP")),
  Command.withConfig(Config.flag("config"), Config.project(), Config.user()),
  Command.withExitCodes({ Unreachable: 69 }),
  withConfigCommands(),
  withFormat(),
  withHelpCommand(),
  withVersion({ version: "1.0.0" })
)
