// A program whose commands each try one thing that a server must bear.
import { appendFileSync, readFileSync, writeSync } from "node:fs"
import * as Console from "effect/Console"
import * as Data from "effect/Data"
import * as Redacted from "effect/Redacted"
import * as Schema from "effect/Schema"
import { Arg, CliError, Command, Config, Env, Flag, Output, Progress, Prompt, Stdio } from "effect-halyard"
import { withConfigCommands, withCwd, withFormat, withPlugins, withVersion } from "effect-halyard/extensions"
import * as Mcp from "effect-halyard/Mcp"
import * as Node from "effect-halyard/Node"
import * as SchemaCommand from "effect-halyard/SchemaCommand"
import * as Context from "#seam/Context"
import * as Effect from "#seam/Effect"
import * as Layer from "#seam/Layer"
import * as Stream from "#seam/Stream"
import { children } from "../major.js"
import * as S from "../results/schemas.js"
import { platformLayer } from "./platform.js"

const note = (event) => Effect.sync(() => appendFileSync(process.env.EVENTS, `${event}\n`))
const noting = (name) => Layer.effectDiscard(note(name))
const echoing = (input) => Stdio.print(JSON.stringify(input))

const team = Command.global(Flag.string("team").pipe(Flag.withDefault("blue")))
const root = Command.make("probe", { region: Flag.string("region").pipe(Flag.withDefault("eu")) })

const echo = Command.make("echo", {
  first: Arg.string("first").pipe(Arg.withDescription("The first word")),
  pageSize: Flag.integer("page-size").pipe(Flag.withDefault(10)),
  tags: Flag.string("tag").pipe(Flag.repeated({ separator: "," })),
  mode: Flag.choice("mode", ["a", "b"]).pipe(Flag.withDefault("a")),
  loud: Flag.boolean("loud"),
  labels: Flag.keyValue("label"),
  key: Flag.redacted("key").pipe(Flag.withDefault(undefined)),
  inner: Flag.string("inner").pipe(Flag.withDefault(undefined), Flag.hidden)
}).pipe(
  Command.withDescription("Say it back"),
  Command.withExample("probe echo hi", "Greet"),
  Command.withHandler((own) =>
    Effect.gen(function* () {
      yield* echoing({ ...own, ...(yield* Command.input(root)), team: yield* team, cwd: yield* Stdio.cwd })
    })
  ),
  Mcp.readOnly
)

const Pod = Schema.Struct({
  id: Schema.Int,
  note: S.optionalKey(Schema.String),
  pin: S.secret(Schema.Int),
  at: S.tuple(Schema.Int, Schema.Int)
})
const pod = (id) => ({ id, pin: Redacted.make(1234), at: [1, 2] })
class Gone extends Data.TaggedError("Gone") {}

const pods = Command.make("pods").pipe(
  Command.withSubcommands([
    Command.make("get").pipe(Command.withResult(Pod, () => Effect.succeed(pod(1)))),
    Command.make("list").pipe(Command.withResult(Schema.Array(Pod), () => Effect.succeed([pod(1)]))),
    Command.make("watch", { count: Arg.integer("count") }).pipe(
      Command.withResultStream(Pod, ({ count }) =>
        Stream.ensuring(Stream.map(Stream.range(1, count), pod), note("watched"))
      )
    ),
    Command.make("remove", { id: Arg.string("id") }, ({ id }) =>
      Effect.andThen(note(`removed ${id}`), Stdio.print("removed"))
    ).pipe(Command.withConfirmation(({ id }) => (id === "late" ? Effect.succeed("Remove it now?") : `Remove ${id}?`))),
    Command.make("gone", {}, () => Effect.andThen(Stdio.print("so far"), new Gone({ message: "it is gone" })))
  ]),
  Command.withPreRun(() => note("hook")),
  Command.provide(noting("pods layer")),
  Command.withExitCodes({ Gone: 4 })
)

const Order = Schema.Struct({
  who: Schema.optional(Schema.NullOr(Schema.String)),
  items: Schema.optional(Schema.Array(Schema.Struct({ sku: Schema.String })))
})

const shell = (script) => children.exitCode(children.inheriting(["sh", "-c", script]))

const noisy = Effect.gen(function* () {
  console.log("console")
  process.stdout.write("write\n")
  yield* Console.log("Console")
  yield* Effect.log("a log")
  yield* Effect.promise(async () => {
    await 0
    console.log("later")
    writeSync(1, "descriptor\n")
  })
  yield* Output.page("page")
  yield* Stdio.runProgram("sh", ["-c", "cat; echo program"])
  yield* shell("cat; echo child")
  if (!("bun" in process.versions)) yield* Effect.provide(shell("cat; echo platform"), platformLayer)
})

const reading = Effect.gen(function* () {
  const own = yield* Effect.promise(() => process.stdin.toArray())
  yield* echoing([yield* Stdio.readAll, own.join(), readFileSync(0, "utf8")])
})

const simple = {
  noisy,
  reading,
  ask: Prompt.text({ message: "Name", default: "web" }),
  edit: Prompt.editor({ message: "Note" }),
  crash: Effect.sync(() => JSON.parse("{")),
  quit: CliError.exit(0),
  flood: Effect.forever(Stdio.printLine("y".repeat(1000))),
  bytes: Stdio.print(new Uint8Array([0xff])),
  progress: Progress.forEach([1, 2, 3], () => Effect.sleep(120), { message: "Counting" }),
  wait: Effect.ensuring(shell('echo $$ > "$EVENTS.pid"; exec sleep 100'), note("finalized"))
}

const app = root.pipe(
  Command.withSubcommands([
    echo,
    pods,
    SchemaCommand.make("order", Order).pipe(Command.withHandler(echoing)),
    ...Object.entries(simple).map(([name, effect]) => Command.make(name, {}, () => effect)),
    Command.make("slow", { word: Arg.string("word") }, ({ word }) =>
      Effect.forEach([1, 2, 3], () =>
        Effect.andThen(
          Effect.sleep(5),
          Effect.sync(() => console.log(word))
        )
      )
    ),
    Command.make("cat", { text: Flag.fileText("file") }, ({ text }) => Stdio.print(text)),
    Command.make("vault", { token: Flag.redacted("token") }, ({ token }) =>
      Effect.fail(new Error(`bad ${Redacted.value(token)}`))
    ),
    Command.lazy("late", "Imported late", async () => Command.make("late", {}, () => Stdio.print("here"))),
    Command.make("covert", {}, () => Effect.void).pipe(Command.hidden),
    Command.make("admin", {}, () => Effect.void)
  ]),
  Command.withGlobals(team),
  Command.withEnv(Env.prefix("PROBE")),
  Command.withConfig(Config.flag("config")),
  withFormat(),
  withCwd(),
  withConfigCommands(),
  withPlugins(),
  withVersion({ version: "1.2.3" }),
  Mcp.withMcp({ include: ([name]) => name !== "admin", outputLimit: 100_000 })
)

const starting = Effect.andThen(
  Effect.sync(() => console.log("starting")),
  Effect.andThen(Stdio.printLine("started"), note("layer"))
)

Node.runMain(app, {
  layer: Layer.effectContext(
    Effect.acquireRelease(Effect.as(starting, Context.empty()), () =>
      Effect.andThen(Stdio.printLine("bye"), note("released"))
    )
  ),
  lazyLayer: async () => noting("lazy layer")
})
