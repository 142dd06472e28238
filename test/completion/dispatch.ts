/** A program with default subcommands, fallbacks and implicit values. */
import { Arg, Command, Flag, Stdio } from "effect-halyard"
import { withCompletion, withPlugins } from "effect-halyard/extensions"
import * as Effect from "#seam/Effect"

const leaf = (name, inputs = {}) => Command.make(name, inputs).pipe(Command.withHandler(() => Stdio.print(name)))
const choice = (name, choices, alias = name[0]) => Flag.choice(name, choices).pipe(Flag.withAlias(alias), Flag.optional)
const dynamic = (name, value) => Flag.string(name).pipe(Flag.optional, Flag.withCompletion(Effect.succeed([value])))
const answeringTo = (...names) =>
  Command.withFallback(({ name }) => (names.includes(name) ? Stdio.print("fallback") : Command.decline), {
    names: () => Effect.succeed(names)
  })

const push = leaf("push", {
  message: choice("message", ["wip"]),
  kind: choice("keep", ["index"], "k"),
  branch: dynamic("branch", "topic"),
  owner: dynamic("owner", "child"),
  what: Arg.choice("what", ["tracked"]).pipe(Arg.optional),
  whose: Arg.string("whose").pipe(Arg.optional, Arg.withCompletion(Effect.succeed(["mine"])))
})

/** Its `-k` and `--owner` are also its default's. */
const over = (name, child) =>
  Command.make(name, { kind: choice("kind", ["soft"]), owner: dynamic("owner", "parent") }).pipe(
    Command.withDefaultSubcommand(child),
    Command.withSubcommands([leaf("drop", { entry: Arg.choice("entry", ["newest"]) })])
  )

const commands = [
  over("shown", push),
  over("veiled", push.pipe(Command.hidden)),
  over("lazy", Command.lazy("push", "", async () => push).pipe(Command.hidden)),
  over("flagless", leaf("run", { what: Arg.choice("what", ["tracked"]) }).pipe(Command.hidden)),
  over("argless", leaf("run", { message: choice("message", ["wip"]) })),
  Command.make("nested").pipe(Command.withDefaultSubcommand(over("inner", push))),
  over("both", push).pipe(answeringTo("extra", "x$(touch pwned)", "drop", "line\nbreak")),
  Command.make("takes", { place: Arg.choice("place", ["here"]) }).pipe(answeringTo("extra")),
  leaf("paint", {
    color: choice("color", ["always", "never"]).pipe(Flag.withImplicitValue("always")),
    log: Flag.file("log").pipe(Flag.withImplicitValue("out.log"), Flag.optional),
    body: Flag.fileText("body").pipe(Flag.optional),
    wall: Arg.choice("wall", ["north"]),
    text: Arg.fileText("text")
  }).pipe(answeringTo("extra")),
  leaf("old").pipe(Command.withDescription("The former way"), Command.deprecated("use paint"))
]

export const app = Command.make("app", { verbose: Flag.count("verbose").pipe(Flag.withAlias("v")) }).pipe(
  Command.withSubcommands(commands),
  Command.withDefaultSubcommand(leaf("status", { short: Flag.boolean("short") }).pipe(Command.hidden)),
  withCompletion(),
  withPlugins()
)
