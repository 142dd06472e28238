import * as NodeRuntime from "@effect/platform-node/NodeRuntime"
import * as NodeServices from "@effect/platform-node/NodeServices"
import * as Console from "effect/Console"
import * as Command from "effect/cli/Command"
import * as Flag from "effect/cli/Flag"
import * as Effect from "effect/Effect"

const makeCommand = (name) => {
  const flags = {}
  for (let n = 0; n < 10; n++) flags[`flag${n}`] = Flag.String(`flag${n}`).pipe(Flag.withDefault("none"))
  return Command.make(name, flags, ({ flag0, flag9 }) => Console.log(`${name} ${flag0} ${flag9}`))
}

const commands = Array.from({ length: Number(process.env.COMMANDS) }, (_, n) => makeCommand(`command${n}`))

Command.make("app").pipe(
  Command.withSubcommands(commands),
  Command.run({ version: "1.0.0" }),
  Effect.provide(NodeServices.layer),
  NodeRuntime.runMain
)
