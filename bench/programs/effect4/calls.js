import * as NodeServices from "@effect/platform-node/NodeServices"
import * as Argument from "effect/cli/Argument"
import * as Command from "effect/cli/Command"
import * as Flag from "effect/cli/Flag"
import * as Effect from "effect/Effect"
import { runnerOf } from "./runtime.js"

const runPromise = await runnerOf(NodeServices.layer)

let received
const keep = (input) =>
  Effect.sync(() => {
    received = input
  })
const caller = (name, inputs) => {
  const app = Command.withSubcommands(Command.make("app"), [Command.make(name, inputs, keep)])
  const run = Command.runWith(app, { version: "1.0.0" })
  return (argv) => runPromise(run(argv)).then(() => received)
}

export const deploy = caller("deploy", {
  region: Flag.String("region"),
  tag: Flag.String("tag"),
  owner: Flag.String("owner"),
  channel: Flag.String("channel"),
  note: Flag.String("note"),
  force: Flag.Boolean("force"),
  wait: Flag.Boolean("wait"),
  replicas: Flag.Int("replicas"),
  ratio: Flag.Finite("ratio"),
  strategy: Flag.Literals("strategy", ["rolling", "canary"]),
  service: Argument.String("service"),
  build: Argument.String("build"),
  target: Argument.String("target")
})

export const add = caller("add", { files: Argument.variadic(Argument.String("files")) })
