import * as Args from "@effect/cli/Args"
import * as Command from "@effect/cli/Command"
import * as Options from "@effect/cli/Options"
import * as NodeCommandExecutor from "@effect/platform-node/NodeCommandExecutor"
import * as NodeRuntime from "@effect/platform-node/NodeRuntime"
import * as Console from "effect/Console"
import * as Effect from "effect/Effect"
import * as Layer from "effect/Layer"
import { announce } from "./announce.js"
import { services } from "./services.js"

const command = Command.make(
  "announce",
  { manifest: Args.text({ name: "manifest" }), region: Options.text("region") },
  (input) => Effect.flatMap(announce(input), Console.log)
)

const run = Command.run(Command.withSubcommands(Command.make("app"), [command]), { name: "app", version: "1.0.0" })

run(process.argv).pipe(Effect.provide(Layer.provideMerge(NodeCommandExecutor.layer, services)), NodeRuntime.runMain)
