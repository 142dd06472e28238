// Compiled with declarations, which must be able to spell the type of each step that an author exports.

import * as Data from "effect/Data"
import * as Effect from "effect/Effect"
import * as Layer from "effect/Layer"
import { CliError, Command, Config, Flag, Output, Prompt, Source, Stdio } from "effect-halyard"
import { withConfigCommands, withCwd, withLogLevel, withPlugins } from "effect-halyard/extensions"
import * as Node from "effect-halyard/Node"
import * as Testing from "effect-halyard/Testing"
import { Db, Path } from "./major.js"

export class Down extends Data.TaggedError("Down") {}

declare const db: Layer.Layer<Db, Down, Stdio.Stdio>
export const work = Effect.gen(function* () {
  yield* Output.page(yield* Prompt.editor({ message: "Text" }))
  yield* Effect.all([Db, Path, Stdio.fileSystem, Config.path(), Command.typedFlags])
  return yield* CliError.exit(yield* Stdio.runProgram("true"))
})
export const child = Command.make("child").pipe(Command.withHandler(() => work))

export const handler = Command.withHandler(() => work)
export const auth = Command.withPreRun(({ force }: { readonly force: boolean }) => Effect.as(work, force))
export const after = Command.withPostRun(() => Effect.void)
export const withDb = Command.provide(db)
export const wrapped = Command.around((run: Effect.Effect<void, Down | CliError.CliError, Db>) =>
  Effect.andThen(run, work)
)
export const last = Command.onExit(() => Effect.all([Db, Path, Stdio.fileSystem]))
export const check = Command.validate(() => work)
export const children = Command.withSubcommands([child])
export const usual = Command.withDefaultSubcommand(child)
export const fallback = Command.withFallback(() => work)
export const action = Command.withAction(Flag.boolean("work"), work)
export const global = Command.withGlobalFlag(Flag.boolean("db"), (on) => (on ? db : Layer.empty))
export const order = Command.withPrecedence(Source.make("db", () => Effect.as(Db, "text")))
export const codes = Command.withExitCodes<Down>({ Down: 69 })
export const either = Command.exclusive<{ readonly a: boolean; readonly b: boolean }>("a", "b")
export const extensions = [withPlugins(), withCwd(), withLogLevel(), withConfigCommands()] as const
export const faked = Testing.replace(db, db)
export const worlds = [Node.layer, Testing.layer({ layer: db }), Testing.run(child, [])] as const
export const short = Command.make("short", { force: Flag.boolean("force").pipe(Flag.mapEffect(() => Db)) }, () => work)
export const verbose = Command.global(Flag.boolean("verbose"))
export const globals = Command.withGlobals(verbose)
export const asks = Command.withConfirmation(() => Effect.as(Db, "Sure?"))
