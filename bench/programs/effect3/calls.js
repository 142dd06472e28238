import * as Args from "@effect/cli/Args"
import * as Command from "@effect/cli/Command"
import * as Options from "@effect/cli/Options"
import * as Effect from "effect/Effect"
import { runnerOf } from "./runtime.js"
import { services } from "./services.js"

const runPromise = await runnerOf(services)

let received
const keep = (input) =>
  Effect.sync(() => {
    received = input
  })
const caller = (name, inputs) => {
  const app = Command.withSubcommands(Command.make("app"), [Command.make(name, inputs, keep)])
  const run = Command.run(app, { name: "app", version: "1.0.0" })
  return (argv) => runPromise(run(["node", "app"].concat(argv))).then(() => received)
}

export const deploy = caller("deploy", {
  region: Options.text("region"),
  tag: Options.text("tag"),
  owner: Options.text("owner"),
  channel: Options.text("channel"),
  note: Options.text("note"),
  force: Options.boolean("force"),
  wait: Options.boolean("wait"),
  replicas: Options.integer("replicas"),
  ratio: Options.float("ratio"),
  strategy: Options.choice("strategy", ["rolling", "canary"]),
  service: Args.text({ name: "service" }),
  build: Args.text({ name: "build" }),
  target: Args.text({ name: "target" })
})

export const add = caller("add", { files: Args.repeated(Args.text({ name: "files" })) })
