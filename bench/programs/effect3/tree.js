import * as Command from "@effect/cli/Command"
import * as Options from "@effect/cli/Options"
import * as NodeRuntime from "@effect/platform-node/NodeRuntime"
import * as Console from "effect/Console"
import * as Effect from "effect/Effect"
import { services } from "./services.js"

const makeCommand = (name) => {
  const flags = {}
  for (let n = 0; n < 10; n++) flags[`flag${n}`] = Options.text(`flag${n}`).pipe(Options.withDefault("none"))
  return Command.make(name, flags, ({ flag0, flag9 }) => Console.log(`${name} ${flag0} ${flag9}`))
}

const commands = Array.from({ length: Number(process.env.COMMANDS) }, (_, n) => makeCommand(`command${n}`))
const run = Command.run(Command.withSubcommands(Command.make("app"), commands), { name: "app", version: "1.0.0" })

run(process.argv).pipe(Effect.provide(services), NodeRuntime.runMain)
