import * as NodeRuntime from "@effect/platform-node/NodeRuntime"
import * as NodeServices from "@effect/platform-node/NodeServices"
import * as Console from "effect/Console"
import * as Argument from "effect/cli/Argument"
import * as Command from "effect/cli/Command"
import * as Flag from "effect/cli/Flag"
import * as Effect from "effect/Effect"
import { announce } from "./announce.js"

const command = Command.make(
  "announce",
  { manifest: Argument.String("manifest"), region: Flag.String("region") },
  (input) => Effect.flatMap(announce(input), Console.log)
)

Command.make("app").pipe(
  Command.withSubcommands([command]),
  Command.run({ version: "1.0.0" }),
  Effect.provide(NodeServices.layer),
  NodeRuntime.runMain
)
