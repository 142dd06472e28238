// A program on @effect/cli with the counterparts of the members that real programs use most.
import { Args, Command, Prompt } from "@effect/cli"
import * as Options from "@effect/cli/Options"
import * as NodeContext from "@effect/platform-node/NodeContext"
import { Config, Console, Context, Effect, Layer, Option, Redacted } from "effect"

class Store extends Context.Tag("Store")<Store, { readonly name: string }>() {}

const show = (value: unknown) => Console.log(JSON.stringify(value))

const root = Command.make("notes", { verbose: Options.boolean("verbose", { aliases: ["V"] }) })

const inputs = {
  title: Args.text({ name: "note title" }).pipe(Args.withDescription("What to remember → later")),
  words: Args.repeated(Args.text()),
  tags: Options.text("tag").pipe(Options.withAlias("t"), Options.atLeast(1)),
  rank: Options.withDefault(Options.integer("rank"), 3),
  mode: Options.choice("mode", ["fast", "safe"]).pipe(Options.withDescription("How to save"), Options.optional),
  size: Options.choiceWithValue("size", [
    ["small", 1],
    ["large", 9]
  ]).pipe(Options.optional),
  profile: Options.text("profile").pipe(
    Options.withFallbackConfig(Config.string("PROFILE")),
    Options.withDefault("none")
  ),
  trace: Options.boolean("trace")
}

const save = (input: Command.Command.ParseConfig<typeof inputs>) =>
  Effect.gen(function* () {
    const store = yield* Store
    const { verbose } = yield* root
    yield* show({ ...input, store: store.name, verbose })
  })

const add = Command.make("add", inputs).pipe(
  Command.withDescription("Add a note"),
  Command.withHandler(save),
  Command.provide(({ rank }) => Layer.succeed(Store, { name: `store${rank}` }))
)

const copy = Command.make(
  "copy",
  {
    only: Args.text({ name: "only" }).pipe(Args.optional),
    out: Options.directory("out"),
    from: Options.directory("from", { exists: "yes" }).pipe(Options.optional),
    token: Options.redacted("token").pipe(Options.optional)
  },
  ({ token, ...rest }) =>
    Effect.flatMap(Store, ({ name }) => show({ ...rest, name, token: Option.map(token, Redacted.value) }))
).pipe(Command.provideEffect(Store, ({ only }) => Effect.succeed({ name: Option.getOrElse(only, () => "all") })))

const books: ReadonlyArray<Prompt.Prompt.SelectChoice<number>> = [
  { title: "Home", value: 1 },
  { title: "Work", value: 2 }
]

const questions = {
  text: Prompt.text({
    message: "Name",
    default: "ab",
    validate: (name) => (name === "a" ? Effect.fail("too short") : Effect.succeed(name))
  }),
  select: Prompt.select({
    message: "Colour",
    choices: [
      { title: "Red", value: "r" },
      { title: "Blue", value: "b" }
    ]
  }),
  many: Prompt.multiSelect({
    message: "Books",
    choices: books.map((book) => ({ ...book, selected: book.value === 2 }))
  }),
  confirm: Prompt.confirm({ message: "Sure?", initial: true }),
  list: Prompt.list({ message: "Tags" })
}

const answer = (kind: keyof typeof questions): Effect.Effect<unknown, unknown, Prompt.Prompt.Environment> =>
  questions[kind]

const kind = Args.choice<keyof typeof questions>([
  ["text", "text"],
  ["select", "select"],
  ["many", "many"],
  ["confirm", "confirm"],
  ["list", "list"]
])

const ask = Command.make("ask", { kind }, ({ kind }) =>
  Effect.flatMap(answer(kind), (given) => Console.log(`answer: ${JSON.stringify(given)}`))
)

const cli = Command.run(root.pipe(Command.withSubcommands([add, copy, ask])), { name: "Notes", version: "1.2.3" })

export const main = Effect.suspend(() => cli(process.argv)).pipe(Effect.provide(NodeContext.layer))
