// A program on effect/cli with the members that real programs use most. The test moves a copy of it.
import * as NodeServices from "@effect/platform-node/NodeServices"
import { Config, Console, Context, Effect, Layer, Option, Redacted } from "effect"
import { Argument, CliError, CliOutput, Command, Flag, GlobalFlag, type HelpDoc, Prompt } from "effect/cli"

class Store extends Context.Service<Store, { readonly name: string }>()("Store") {}

const show = (value: unknown) => Console.log(JSON.stringify(value))

const Verbose = GlobalFlag.Setting("verbose")({ flag: Flag.Boolean("verbose").pipe(Flag.withDefault(false)) })

const inputs = {
  title: Argument.String("note title").pipe(Argument.withDescription("What to remember → later")),
  words: Argument.String("words").pipe(Argument.variadic()),
  tags: Flag.String("tag").pipe(Flag.withAlias("-t"), Flag.atLeast(1)),
  rank: Flag.withDefault(Flag.Int("rank"), 3).pipe(
    Flag.filter(
      (rank) => rank > 0,
      (rank) => `${rank} is too low`
    )
  ),
  mode: Flag.Literals("mode", ["fast", "safe"]).pipe(Flag.withDescription("How to save"), Flag.optional),
  size: Flag.ChoiceWithValue("size", [
    ["small", 1],
    ["large", 9]
  ]).pipe(Flag.optional),
  profile: Flag.String("profile").pipe(Flag.withFallbackConfig(Config.String("PROFILE")), Flag.withDefault("none")),
  trace: Flag.Boolean("trace").pipe(Flag.withDefault(false), Flag.withHidden)
}

const save = (input: Command.Command.Config.Infer<typeof inputs>) =>
  Effect.gen(function* () {
    const store = yield* Store
    yield* show({ ...input, store: store.name, verbose: yield* Verbose })
  })

const add = Command.make("add", inputs).pipe(
  Command.withDescription("Adds a note to the store, and tags it."),
  Command.withShortDescription("Add a note"),
  Command.withAlias("a"),
  Command.withExamples([{ command: "notes add milk -t shop", description: "Tag it" }, { command: "notes a x -t y" }]),
  Command.withHandler(save),
  Command.provide(({ rank }) => Layer.succeed(Store, { name: `store${rank}` }))
)

const examples = [{ command: "notes copy --out backup" }]

const copy = Command.make(
  "copy",
  {
    only: Argument.String("only").pipe(Argument.optional),
    out: Flag.Directory("out"),
    from: Flag.Directory("from", { mustExist: true }).pipe(Flag.optional),
    token: Flag.Redacted("token").pipe(Flag.optional)
  },
  ({ token, ...rest }) => show({ ...rest, token: Option.map(token, Redacted.value) })
).pipe(Command.withDescription("Copy the notes"), Command.withExamples(examples))

const books: ReadonlyArray<Prompt.SelectChoice<number>> = [
  { title: "Home", value: 1 },
  { title: "Work", value: 2 }
]

const questions = {
  text: Prompt.String({
    message: "Name",
    default: "ab",
    validate: (name) => (name === "a" ? Effect.fail("too short") : Effect.succeed(name))
  }),
  select: Prompt.Select({
    message: "Colour",
    choices: [
      { title: "Red", value: "r" },
      { title: "Blue", value: "b" }
    ]
  }),
  search: Prompt.AutoComplete({ message: "Book", choices: books }),
  many: Prompt.MultiSelect({
    message: "Books",
    choices: books.map((book) => ({ ...book, selected: book.value === 2 }))
  }),
  confirm: Prompt.Confirm({ message: "Sure?", initial: true }),
  list: Prompt.List({ message: "Tags" })
}

const answer = (kind: keyof typeof questions): Effect.Effect<unknown, unknown, Prompt.Environment> => questions[kind]

const ask = Command.make(
  "ask",
  { kind: Argument.Literals("kind", ["text", "select", "search", "many", "confirm", "list"]) },
  ({ kind }) => Effect.flatMap(answer(kind), (given) => Console.log(`answer: ${JSON.stringify(given)}`))
)

const usage = Command.make("usage", {}, () =>
  Effect.fail(new CliError.ShowHelp({ commandPath: ["notes", "usage"], errors: [] }))
)

export const commands: ReadonlyArray<Command.Command.Any> = [add, copy]

const notes = Command.make("notes").pipe(
  Command.withSubcommands([add, copy, ask, usage]),
  Command.withGlobalFlags([Verbose])
)

const plain = CliOutput.defaultFormatter({ colors: false })
const output = CliOutput.layer({
  ...plain,
  formatHelpDoc: (doc: HelpDoc.HelpDoc) => `BANNER\n${plain.formatHelpDoc(doc)}`
})
const services = Layer.merge(output, NodeServices.layer)

export const run = (argv: ReadonlyArray<string>) =>
  Command.runWith(notes, { version: "1.2.3" })(argv).pipe(Effect.provide(services))

export const main = notes.pipe(Command.run({ version: "1.2.3" }), Effect.provide(services))
