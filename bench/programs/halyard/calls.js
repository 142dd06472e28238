import * as Effect from "effect/Effect"
import { Arg, Cli, Command, Flag } from "effect-halyard"
import * as Node from "effect-halyard/Node"
import { getOrThrow, runnerOf } from "#major/runtime.js"

const runPromise = await runnerOf(Node.layer)

let received
const keep = Command.withHandler((input) =>
  Effect.sync(() => {
    received = input
  })
)
const appOf = (command) => Command.make("app").pipe(Command.withSubcommands([keep(command)]))
const caller = (app) => (argv) => runPromise(Cli.run(app, argv)).then(() => received)

const app = appOf(
  Command.make("deploy", {
    region: Flag.string("region"),
    tag: Flag.string("tag"),
    owner: Flag.string("owner"),
    channel: Flag.string("channel"),
    note: Flag.string("note"),
    force: Flag.boolean("force"),
    wait: Flag.boolean("wait"),
    replicas: Flag.integer("replicas"),
    ratio: Flag.float("ratio"),
    strategy: Flag.choice("strategy", ["rolling", "canary"]),
    service: Arg.string("service"),
    build: Arg.string("build"),
    target: Arg.string("target")
  })
)

export const deploy = caller(app)

export const add = caller(appOf(Command.make("add", { files: Arg.string("files").pipe(Arg.repeated()) })))

/** `Cli.parse` gives text. Turning it into the values that the peers give is timed too. */
export const parse = (argv) => {
  const { flags, args } = getOrThrow(Cli.parse(app, argv))
  const text = (name) => flags.get(name)?.at(-1)
  return {
    region: text("region"),
    tag: text("tag"),
    owner: text("owner"),
    channel: text("channel"),
    note: text("note"),
    force: text("force") === "true",
    wait: text("wait") === "true",
    replicas: Number(text("replicas")),
    ratio: Number(text("ratio")),
    strategy: text("strategy"),
    service: args[0],
    build: args[1],
    target: args[2]
  }
}
