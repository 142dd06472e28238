/** A program with one of everything that completion must handle. */
import * as Console from "effect/Console"
import * as Option from "effect/Option"
import * as Schema from "effect/Schema"
import { Arg, Command, Config, Env, Flag, Prompt, Stdio } from "effect-halyard"
import { withCompletion, withCwd, withHelpCommand } from "effect-halyard/extensions"
import * as Effect from "#seam/Effect"

/** Each starts with a letter of its own, which picks it. */
export const awkward = [
  "o'clock",
  "a b",
  "db:seed",
  "x$(touch pwned)",
  "y`touch pwned`",
  'q"uote"',
  "b\\s\\",
  "k=v",
  "h!x",
  "g*[a]?",
  "s;t&u|v>w",
  "c{1,2}#",
  "end'",
  "né日本",
  "u@host"
]

const leaf = (name, inputs = {}) =>
  Command.make(name, inputs).pipe(Command.withHandler(() => Stdio.printLine("a handler ran")))
const choice = (name, choices) => Flag.choice(name, choices).pipe(Flag.optional)
const dynamic = (name, candidates) => Flag.string(name).pipe(Flag.optional, Flag.withCompletion(candidates))

const deploy = leaf("deploy", {
  service: Arg.choice("service", ["api", "web"]),
  stage: Arg.choice("stage", ["alpha", "beta"]),
  color: Flag.boolean("color").pipe(Flag.withDefault(true)),
  file: Flag.file("file").pipe(Flag.withAlias("f"), Flag.optional),
  into: Flag.directory("into").pipe(Flag.optional),
  secret: Flag.string("secret").pipe(Flag.optional, Flag.hidden),
  word: choice("word", [...awkward, "line\nbreak"]),
  sign: choice("sign", ["$(x)"]),
  tilde: choice("tilde", ["~root"]),
  tick: choice("tick", ["'tis"])
}).pipe(Command.withAlias("rollout"), Command.withDescription("Roll out: it's $(touch pwned) a\\b\nservice"))

const team = Command.global(Flag.string("team").pipe(Flag.withDefault("blue")))

const ask = leaf("ask", {
  item: Arg.string("item").pipe(
    Arg.withCompletion(
      Effect.succeed([{ value: "first", description: "The `touch pwned`\tone" }, "fine", "fi\nrst", "fi\x1b[2J"])
    )
  ),
  word: dynamic("word", Effect.succeed(awkward)),
  echo: dynamic("echo", ({ word, words }) => Effect.succeed([`${word}+${words.join("+")}`])).pipe(Flag.withAlias("e")),
  noisy: dynamic("noisy", Effect.as(Effect.zip(Console.log("noise"), Stdio.print("more")), ["quiet"])),
  topic: dynamic("topic", Effect.map(Config.get("topic"), Option.toArray)),
  member: dynamic(
    "member",
    Effect.map(team, (name) => [`${name}-lead`])
  ),
  broken: dynamic("broken", Effect.fail("no")),
  prompting: dynamic("prompting", Effect.map(Prompt.text({ message: "Which?", default: "it" }), Array.of))
})

const cluster = Command.make("cluster", { zone: choice("zone", ["north", "south"]) }).pipe(
  Command.withSubcommands([
    Command.make("node").pipe(
      Command.withSubcommands([leaf("drain", { region: choice("region", ["moon"]) }), leaf("list")])
    )
  ])
)

const Ticket = Schema.Struct({ id: Schema.Number, labels: Schema.Array(Schema.Struct({ name: Schema.String })) })

const commands = [
  deploy,
  ask,
  cluster,
  leaf("copy", {
    from: Arg.choice("from", ["source"]).pipe(Arg.repeated({ min: 1 })),
    to: Arg.choice("to", ["target"])
  }),
  leaf("exec", {
    host: Arg.choice("host", ["here"]),
    words: Arg.rest("words").pipe(Arg.withCompletion(Effect.succeed(["--remote"])))
  }),
  leaf("move", { by: Arg.integer("by"), how: Arg.choice("how", ["-fast", "slow"]) }),
  leaf("open", { page: Arg.choice("page", ["home"]) }).pipe(Command.withSubcommands([leaf("recent")])),
  leaf("it's:v1.x-y", { file: Arg.file("file") }),
  Command.make("tickets").pipe(Command.withResult(Schema.Array(Ticket), () => Effect.die("a handler ran"))),
  leaf("unlisted").pipe(Command.hidden),
  Command.lazy("logs", "Show the logs", async () => leaf("logs", { level: choice("level", ["warn"]) }))
]

export const makeApp = (name) =>
  Command.make(name, {
    token: Flag.string("token").pipe(Flag.withPrompt("Token?")),
    region: choice("region", ["eu", "us", "deploy"]).pipe(Flag.withAlias("r"), Flag.withDescription("Where to run")),
    verbose: Flag.count("verbose").pipe(Flag.withAlias("v"))
  }).pipe(
    Command.withPreRun(() => Stdio.printLine("a hook ran")),
    Command.withSubcommands(commands),
    Command.withEnv(Env.prefix("APP")),
    Command.withConfig(
      Config.flag("config"),
      Config.project(),
      Config.file("/app.json", { optional: true }),
      Config.profile("profile")
    ),
    Command.withGlobals(team),
    withCwd(),
    withHelpCommand(),
    withCompletion()
  )
