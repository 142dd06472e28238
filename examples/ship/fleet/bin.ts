// A second binary, made of ship's fleet commands. It shares ship's user config file.
import { Command, Config, Env } from "effect-halyard"
import * as Node from "effect-halyard/Node"
import { fleet } from "./fleet.js"

Node.runMain(
  fleet.pipe(
    Command.withEnv(Env.prefix("SHIP")),
    Command.withConfig(Config.user({ name: "ship", unknownKeys: "ignore" }))
  )
)
