// The program that the checks run.
import * as Effect from "effect/Effect"
import { Arg, CliError, Command, Config, Env, Flag, Prompt, Stdio } from "effect-halyard"
import { withConfigCommands, withCwd, withPlugins } from "effect-halyard/extensions"
import * as Node from "effect-halyard/Node"

const command = (name, handler) =>
  Command.make(name, { words: Arg.rest("words") }).pipe(Command.withHandler(({ words }) => handler(...words)))
const printJson = (value) => Stdio.printLine(JSON.stringify(value))
const platform = Effect.promise(() => import("./platform.js"))

/** The finalizer waits, so a process that exits without waiting for it prints nothing. */
const finalized = (effect) => Effect.ensuring(effect, Effect.andThen(Effect.sleep(50), Stdio.printLine("finalized")))
const stray = (event) =>
  finalized(
    Effect.andThen(
      Effect.sync(() => setTimeout(event)),
      Effect.never
    )
  )
const boom = () => {
  throw new Error("boom")
}

const show = Command.make("show", {
  region: Flag.string("region").pipe(Flag.withDefault("eu")),
  port: Flag.integer("port").pipe(Flag.withDefault(0))
}).pipe(Command.withHandler(printJson))

const read = Command.make("read", { text: Arg.fileText("file") }).pipe(
  Command.withHandler(({ text }) => Stdio.print(text))
)

const questions = Effect.all([Prompt.text({ message: "Name" }), Prompt.confirm({ message: "Sure?" })])

Node.runMain(
  Command.make("app").pipe(
    Command.withSubcommands([
      show,
      read,
      command("exit", (code) => CliError.exit(Number(code))),
      command("cat", () => Effect.flatMap(Stdio.readAll, Stdio.print)),
      command("count", (to) => Effect.forEach(Array(Number(to)).keys(), (n) => Stdio.printLine(String(n)))),
      command("ask", () => Effect.flatMap(questions, printJson)),
      command("ask-then", (program, ...args) => Effect.andThen(questions, Stdio.runProgram(program, args))),
      command("fail", () => finalized(Effect.fail(new Error("boom")))),
      command("throw", () => stray(boom)),
      command("reject", () => stray(async () => boom())),
      command("run", (program, ...args) => Effect.flatMap(Stdio.runProgram(program, args), CliError.exit)),
      command("edit", () => Effect.flatMap(Prompt.editor({ message: "Text", default: "old\n" }), printJson)),
      command("spawn", (...argv) =>
        Effect.flatMap(
          Effect.flatMap(platform, ({ outcome }) => outcome(argv)),
          printJson
        )
      ),
      command("abandon", (...argv) =>
        Effect.flatMap(
          Effect.flatMap(platform, ({ abandon }) => abandon(argv)),
          Stdio.print
        )
      ),
      command("path", (method, ...args) =>
        Effect.gen(function* () {
          const path = yield* (yield* platform).Path
          yield* printJson(path[method](...args))
        })
      )
    ]),
    Command.withEnv(Env.prefix("APP")),
    Command.withConfig(Config.flag("config"), Config.project(), Config.user()),
    withConfigCommands(),
    withCwd(),
    withPlugins()
  )
)
