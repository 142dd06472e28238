// Notes kept in git: a default subcommand, a child process, an editor, a pager and plugins.
import * as Effect from "effect/Effect"
import * as Option from "effect/Option"
import { Arg, CliError, Command, Config, Env, Flag, Output, Prompt, Stdio } from "effect-halyard"
import { withCompletion, withFormat, withPlugins } from "effect-halyard/extensions"
import { git } from "./git.js"

const root = Command.make("notes", {
  dir: Flag.path("dir").pipe(Flag.withDefault("~/notes"), Flag.withDescription("The repository of notes"))
})

const name = Arg.string("name").pipe(Arg.filter((text) => /^\w[\w-]*$/.test(text), "expected letters, digits and -"))

const folder = Effect.map(Command.input(root), ({ dir }) => dir)

/** The text of a note, if there is one. */
const read = (name: string) =>
  Effect.gen(function* () {
    const [fs, file] = [yield* Stdio.fileSystem, `${yield* folder}/${name}.md`]
    return (yield* fs.exists(file)) ? yield* fs.readFileString(file) : undefined
  })

const existing = (name: string) =>
  Effect.flatMap(read(name), (text) =>
    text === undefined ? CliError.usage(`there is no note called "${name}"`) : Effect.succeed(text)
  )

const list = Command.make("list", {
  match: Flag.string("match").pipe(
    Flag.withAlias("m"),
    Flag.withDefault(""),
    Flag.withDescription("Only with this text")
  )
}).pipe(
  Command.withDescription("List the notes"),
  Command.withHandler(({ match }) =>
    Effect.gen(function* () {
      const [fs, dir] = [yield* Stdio.fileSystem, yield* folder]
      const files = (yield* fs.exists(dir)) ? yield* fs.readDirectory(dir) : []
      const names = files.filter((file) => file.endsWith(".md")).map((file) => file.slice(0, -3))
      const all = yield* Effect.forEach(names.sort(), (name) => Effect.map(existing(name), (text) => ({ name, text })))
      const found = all.filter(({ text }) => text.includes(match))
      yield* Output.print(found.map(({ name, text }) => ({ name, title: text.split("\n")[0], size: text.length })))
      // As grep does, so that a script can ask whether there is one.
      if (match !== "" && found.length === 0) yield* CliError.exit(1)
    })
  )
)

const edit = Command.make("edit", {
  name,
  from: Flag.fileText("from").pipe(Flag.optional, Flag.withDescription("Take the text from here, without an editor"))
}).pipe(
  Command.withDescription("Write a note, and commit it"),
  Command.withHandler(({ name, from }) =>
    Effect.gen(function* () {
      const [fs, dir, old] = [yield* Stdio.fileSystem, yield* folder, yield* read(name)]
      const text = Option.isSome(from)
        ? from.value
        : yield* Prompt.editor({ message: name, default: old, extension: "md" })
      if (text.trim() === "" || text === old) return yield* Stdio.printError("nothing to save")
      yield* fs.makeDirectory(dir, { recursive: true })
      yield* fs.writeFileString(`${dir}/${name}.md`, text)
      if (!(yield* fs.exists(`${dir}/.git`))) yield* git(dir, "init")
      yield* git(dir, "add", `${name}.md`)
      yield* git(dir, "commit", "--message", `Edit ${name}`, `${name}.md`)
    })
  )
)

const show = Command.make("show", { name }).pipe(
  Command.withDescription("Read a note"),
  Command.withHandler(({ name }) => Effect.flatMap(existing(name), Output.page))
)

const log = Command.make("log").pipe(
  Command.withDescription("Read the history"),
  Command.withHandler(() =>
    Effect.flatMap(
      Effect.flatMap(folder, (dir) => git(dir, "log", "--patch")),
      Output.page
    )
  )
)

const remove = Command.make("remove", { name }).pipe(
  Command.withDescription("Remove a note"),
  Command.withConfirmation(({ name }) => Effect.as(existing(name), `Remove ${name}?`)),
  Command.withHandler(({ name }) =>
    Effect.gen(function* () {
      yield* existing(name)
      yield* git(yield* folder, "rm", `${name}.md`)
      yield* git(yield* folder, "commit", "--message", `Remove ${name}`, `${name}.md`)
    })
  )
)

export const notes = root.pipe(
  Command.withDescription("Keep notes in git"),
  Command.withDefaultSubcommand(list),
  Command.withSubcommands([edit, show, log, remove]),
  Command.withEnv(Env.prefix()),
  Command.withConfig(Config.project({ paths: "file", stopAt: ".git" }), Config.user()),
  withFormat(),
  withCompletion(),
  withPlugins()
)
