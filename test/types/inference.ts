// Compiled, never run. Each `@ts-expect-error` fails the build when its line compiles.

import type { Config as EffectConfig } from "effect/Config"
import * as Data from "effect/Data"
import type * as Duration from "effect/Duration"
import * as Effect from "effect/Effect"
import * as Layer from "effect/Layer"
import type * as Option from "effect/Option"
import type * as Redacted from "effect/Redacted"
import * as Schema from "effect/Schema"
import { Arg, Cli, type CliError, Command, Config, Flag, Output, Prompt, Source, Stdio, Value } from "effect-halyard"
import { withConfigCommands, withPlugins, withVersion } from "effect-halyard/extensions"
import * as Node from "effect-halyard/Node"
import * as Testing from "effect-halyard/Testing"
import * as v from "valibot"
import { z } from "zod"
import { Db, Path, xOrY } from "./major.js"

type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false
declare const same: <Expected>() => <Actual>(
  actual: Actual,
  ...proof: Same<Actual, Expected> extends true ? [] : [never]
) => void
declare const inputOf: <C extends Command.Any>(command: C) => Command.InputOf<C>
declare const successOf: <A, E, R>(effect: Effect.Effect<A, E, R>) => A

export class Down extends Data.TaggedError("Down") {}
export class Gone extends Data.TaggedError("Gone") {}
export class Busy extends Data.TaggedError("Busy") {
  readonly exitCode = 75
}
const db = Layer.succeed(Db, { url: "" })

export const everything = Command.make("app", {
  text: Flag.string("text").pipe(Flag.withDefault("x"), Flag.withAlias("t"), Flag.withDescription("")),
  orNull: Flag.integer("n").pipe(Flag.withDefault(null)),
  mode: Flag.choice("mode", ["a", "b"]).pipe(Flag.withDefault("a")),
  wait: Flag.duration("wait").pipe(Flag.optional),
  list: Flag.bigint("list").pipe(Flag.repeated(), Flag.withDefault([])),
  length: Flag.string("length").pipe(
    Flag.map((text) => text.length),
    Flag.filter((length) => length > 0, "")
  ),
  narrow: Flag.string("narrow").pipe(Flag.filter((text): text is "a" => text === "a", "")),
  schema: Flag.string("schema").pipe(Flag.withSchema(Schema.NumberFromString)),
  literal: Flag.string("literal").pipe(Flag.withSchema(xOrY)),
  zod: Flag.integer("zod").pipe(Flag.withSchema(z.number().transform(String))),
  zodList: Flag.string("zods").pipe(Flag.repeated(), Flag.withSchema(z.array(z.string()))),
  valibot: Flag.string("valibot").pipe(
    Flag.withSchema(
      v.pipe(
        v.string(),
        v.transform((text) => text === "y")
      )
    )
  ),
  token: Flag.redacted("token").pipe(Flag.withSchema(z.string().min(3))),
  rest: Arg.rest("rest")
})
same<{
  readonly text: string
  readonly orNull: number | null
  readonly mode: "a" | "b"
  readonly wait: Option.Option<Duration.Duration>
  readonly list: ReadonlyArray<bigint>
  readonly length: number
  readonly narrow: "a"
  readonly schema: number
  readonly literal: "x" | "y"
  readonly zod: string
  readonly zodList: Array<string>
  readonly valibot: boolean
  readonly token: Redacted.Redacted<string>
  readonly rest: ReadonlyArray<string>
}>()(inputOf(everything))

// @ts-expect-error the schema reads numbers
Flag.string("a").pipe(Flag.withSchema(Schema.Number))
// @ts-expect-error an argument has no alias
Arg.string("a").pipe(Flag.withAlias("b"))
// @ts-expect-error the default is of another type
Flag.integer("a").pipe(Flag.withDefault("1"))
// @ts-expect-error the default is not a choice
Flag.choice("a", ["x", "y"]).pipe(Flag.withDefault("z"))
// @ts-expect-error there is no such input
everything.pipe(Command.withHandler(({ nope }) => Stdio.printLine(nope)))
// @ts-expect-error there is no such input
everything.pipe(Command.exclusive("text", "nope"))
everything.pipe(
  Command.exclusive("text", "mode"),
  Command.requires("wait", "text"),
  Command.validate(({ length }) => (length > 1 ? "long" : undefined))
)

export const root = Command.make("root", { region: Flag.string("region") })
export const child = Command.make("child").pipe(
  Command.withHandler(() =>
    Effect.gen(function* () {
      same<{ readonly region: string }>()(yield* Command.input(root))
      yield* Config.get("a")
      yield* Prompt.confirm({ message: "" })
      if ((yield* Db).url === "") yield* new Busy()
      return yield* new Down()
    })
  )
)
export const other = Command.lazy("other", "", async () =>
  Command.make("other").pipe(Command.withHandler(() => new Gone()))
)
export const tree = root.pipe(Command.withSubcommands([child, other]))
export const whole = tree.pipe(
  Command.provide(() => db),
  withConfigCommands(),
  withVersion({ version: "1" })
)

same<Command.Command<"root", { readonly region: string }, Busy | Down | Gone, Db>>()(tree)
same<Command.Command<"root", { readonly region: string }, Busy | Down | Gone>>()(whole)
same<Effect.Effect<void, Busy | Down | Gone | CliError.CliError, Cli.World>>()(Cli.run(whole, []))
same<Effect.Effect<Testing.Result, never, Db>>()(Testing.run(tree, []))

Node.runMain(whole)
Node.runMain(tree, { layer: db })
Node.runMain(tree, { layer: Layer.succeed(Db, { url: "" }) })
Node.runMain(tree, {
  layer: Layer.merge(
    Layer.effect(
      Db,
      Effect.map(Stdio.cwd, (url) => ({ url }))
    ),
    Prompt.layerLines
  )
})
tree.pipe(Command.provide(db), Node.runMain)
// @ts-expect-error the layer gives something else
Node.runMain(tree, { layer: Prompt.layerLines })
// @ts-expect-error arguments are no layer
Node.runMain(tree, { argv: [] })
Node.runMain(whole, { argv: [] })
// @ts-expect-error nobody provides Db
Node.runMain(tree)
// @ts-expect-error the child is outside its parent
Node.runMain(child, { layer: db })
const stranger = Command.make("stranger", { region: Flag.string("region") }).pipe(Command.withSubcommands([child]))
// @ts-expect-error another name is another parent
Node.runMain(stranger, { layer: db })
// @ts-expect-error a parent of that name lacks the input
Node.runMain(Command.make("root").pipe(Command.withSubcommands([child])), { layer: db })
// @ts-expect-error a standalone command has no parent's values
Node.runMain(root.pipe(Command.withSubcommands([child.pipe(Command.standalone)])), { layer: db })
// @ts-expect-error running comes after loading
Effect.runPromise(Effect.provide(Cli.execute(whole), Node.layer))
Effect.runPromise(Cli.execute(whole).pipe(Effect.provide(Cli.layer(whole, [])), Effect.provide(Node.layer)))

// Loading comes before `provide`, so its services must come from outside.
export const checked = Command.make("a", { id: Flag.string("id").pipe(Flag.mapEffect(() => Db)) }).pipe(
  Command.provide(() => db)
)
export const sourced = root.pipe(
  Command.withPrecedence(
    "config",
    Source.make("db", () => Effect.as(Db, "x"))
  ),
  Command.provide(() => db)
)
Node.runMain(checked, { layer: db })
// @ts-expect-error a check runs before the layer is built
Node.runMain(checked)
// @ts-expect-error a source runs before the layer is built
Node.runMain(sourced)

whole.pipe(Command.withExitCodes({ Down: 69, Gone: 66 }))
whole.pipe(Command.withExitCodes({ Down: 69, Busy: 3, UsageError: 64, _: 1 }))
// @ts-expect-error Gone is left out
whole.pipe(Command.withExitCodes({ Down: 69 }))
// @ts-expect-error Never cannot occur
whole.pipe(Command.withExitCodes({ Down: 69, Gone: 66, Never: 1 }))
// @ts-expect-error nothing can occur
root.pipe(Command.withExitCodes({ Down: 69, _: 1 }))
// @ts-expect-error the module gives another command
Command.lazy("a", "", async () => Command.make("b"))

export const size = Prompt.select({
  message: "",
  choices: [
    { label: "S", value: "s" },
    { label: "M", value: "m" }
  ]
})
export const form = Prompt.form({
  message: "",
  fields: {
    size,
    count: Prompt.text({ message: "", value: Value.integer, default: 1, check: (count) => count.toFixed() })
  }
}).pipe(
  Prompt.field("host", ({ size }) =>
    size === "s" ? Effect.succeed(null) : Prompt.text({ message: "", check: (text) => text.trim() })
  )
)
same<{ readonly size: "s" | "m"; readonly count: number; readonly host: string | null }>()(successOf(form))
same<ReadonlyArray<1 | 2>>()(
  successOf(
    Prompt.multiSelect({
      message: "",
      choices: [
        { label: "", value: 1 },
        { label: "", value: 2 }
      ]
    })
  )
)

same<Effect.Effect<[string, boolean, Option.Option<string>], CliError.CliError, Cli.World | Config.Config>>()(
  Effect.all([Prompt.text({ message: "" }), Prompt.confirm({ message: "" }), Config.get("a")])
)

export const retries = Config.key("retries", Value.integer, { default: 3 })
same<number>()(successOf(Config.get(retries)))
same<Option.Option<boolean>>()(successOf(Config.get(Config.key("a", Value.boolean))))
same<Option.Option<string>>()(successOf(Config.get("a")))
same<Effect.Effect<string, Down, Stdio.Stdio>>()(Stdio.pipe(Effect.fail(new Down()), Stdio.readAll))

// A function that needs a part of the input, or none, fits any command that has it.
const named = ({ text }: { readonly text: string }) => Stdio.printLine(text)
const auth = Command.withPreRun(() => new Down())
const withDb = Command.provide(db)
const isShort = Command.validate(({ text }: { readonly text: string }) => text.slice(9))
export const reusing = everything.pipe(Command.withHandler(named), isShort, auth, withDb)
export const printing = root.pipe(Command.withHandler(Output.print), auth, withDb)
same<Command.InputOf<typeof everything>>()(inputOf(reusing))
same<Command.Command<"root", { readonly region: string }, Down>>()(printing)
// @ts-expect-error the command has no such input
root.pipe(Command.withHandler(named))

// Both worlds give a scope and the platform, while `Cli.run` asks no more of its world than before.
export const platform = Command.make("a").pipe(
  Command.withHandler(() => Effect.acquireRelease(Path, () => Effect.void))
)
same<Command.Command<"a", Command.InputOf<typeof platform>, never, Path>>()(platform)
same<Effect.Effect<Testing.Result>>()(Testing.run(platform, []))
same<Effect.Effect<void, CliError.CliError, Cli.World | Path>>()(Cli.run(platform, []))
Node.runMain(platform)
same<Effect.Effect<Testing.Result>>()(Testing.run(tree, [], { layer: db }))
same<Layer.Layer<Cli.World | Cli.Platform | Testing.Capture>>()(Testing.layer({ env: {} }))
same<Layer.Layer<Cli.World | Cli.Platform | Testing.Capture | Db>>()(Testing.layer({ layer: db }))
// @ts-expect-error nobody provides Db
Effect.runPromise(Testing.run(tree, [], { env: {} }))
// @ts-expect-error nobody provides Db
Effect.runPromise(Effect.provide(Db, Testing.layer()))

const connect = ({ region }: { readonly region: string }) => Layer.succeed(Db, { url: region })
same<typeof whole>()(whole.pipe(Testing.replace(db, Layer.succeed(Db, { url: "fake" }))))
whole.pipe(Testing.replace(connect, ({ region }) => Layer.merge(connect({ region }), Prompt.layerLines)))
// @ts-expect-error the fake provides too little
whole.pipe(Testing.replace(Layer.merge(db, Prompt.layerLines), db))
// @ts-expect-error the fake provides nothing
whole.pipe(Testing.replace(connect, Layer.empty))

same<Command.Command<"root", { readonly region: string }, Busy | Down, Db>>()(
  root.pipe(Command.withDefaultSubcommand(child))
)
export const plugged = whole.pipe(withPlugins(), Command.withExitCodes({ Down: 69, Gone: 66 }))
Node.runMain(plugged)
// @ts-expect-error a fallback runs without the values
Node.runMain(root.pipe(Command.withFallback(() => Command.input(root))))
// @ts-expect-error there is no such input
everything.pipe(Command.atLeastOne("text", "nope"))

const failing = Command.make("app", { url: Flag.string("url") }).pipe(
  Command.withHandler(() => Effect.andThen(Db, () => new Down()))
)
type WithUrl<E, R> = Command.Command<"app", { readonly url: string }, E, R>
const traced = <A, E, R>(run: Effect.Effect<A, E, R>) => Effect.withSpan(run, "run")
same<WithUrl<Down, Db>>()(failing.pipe(Command.around(traced)))
same<WithUrl<Down, Db>>()(failing.pipe(Command.around((run) => Effect.andThen(Stdio.printLine(), run))))
same<WithUrl<Gone, Db>>()(failing.pipe(Command.around((run) => Effect.catchTag(run, "Down", () => new Gone()))))
same<WithUrl<Down, never>>()(failing.pipe(Command.around((run, { url }) => Effect.provideService(run, Db, { url }))))
same<WithUrl<Down, Db>>()(
  failing.pipe(
    Command.around((run) =>
      Effect.andThen(
        Effect.addFinalizer(() => Effect.void),
        run
      )
    )
  )
)
same<WithUrl<Down, Db>>()(
  failing.pipe(Command.onExit(({ path }) => Effect.andThen(Stdio.print(path.join()), () => new Gone())))
)
// What is needed outside the tree stays needed.
same<WithUrl<Down, Command.Outer<Db>>>()(
  failing.pipe(
    Command.onExit(() => Db),
    Command.around((run) => Effect.provide(run, db))
  )
)

// A handler that is declared first, and one that is given to `make`.
const deployInputs = { region: Flag.choice("region", ["eu", "us"]), name: Arg.string("service name") }
type DeployInput = Command.Infer<typeof deployInputs>
const deployHandler = (input: DeployInput) =>
  Effect.andThen(Db, input.region === "eu" ? Effect.void : Effect.fail(new Down()))
const short = Command.make("deploy", deployInputs, deployHandler)
const long = Command.make("deploy", deployInputs).pipe(Command.withHandler(deployHandler))
same<typeof long>()(short)
same<{ readonly region: "eu" | "us"; readonly name: string }>()(inputOf(short))
Command.make("inline", deployInputs, ({ region }) => Effect.sync(() => same<"eu" | "us">()(region)))
// @ts-expect-error the handler needs a key that the inputs lack
Command.make("lacking", { name: Arg.string("name") }, deployHandler)

// A global needs nothing, wherever it is added.
const depth = Command.global(Flag.integer("depth").pipe(Flag.withDefault(1)))
same<number>()(successOf(depth))
same<Command.Command<"deep", Record<never, never>>["~types"]>()(
  Command.make("deep").pipe(
    Command.withGlobals(depth),
    Command.withHandler(() =>
      Effect.gen(function* () {
        same<number>()(yield* depth)
      })
    )
  )["~types"]
)
// @ts-expect-error a plain flag is no global
Command.withGlobals(Flag.boolean("plain"))

declare const portConfig: EffectConfig<number>
same<Flag.Flag<number>>()(Flag.integer("port").pipe(Flag.withFallbackConfig(portConfig)))
same<Arg.Arg<string | number>>()(Arg.string("port").pipe(Arg.withFallbackConfig(portConfig)))

// A confirmation sees the input, and needs no exit code of the author's.
Command.make("rm", { name: Arg.string("name") }).pipe(
  Command.withConfirmation(({ name }) => name.trim()),
  Command.withExitCodes({})
)
// @ts-expect-error a message is text
Command.withConfirmation(() => true)

// What is imported late is checked all the same.
const lazily = Command.make("deploy", deployInputs).pipe(Command.withLazyHandler(async () => deployHandler))
same<typeof long>()(lazily)
// @ts-expect-error the handler needs a key that the inputs lack
Command.make("lacking").pipe(Command.withLazyHandler(async () => deployHandler))
const onDb = Layer.effectDiscard(Db)
const checksEarly = Command.make("early", { url: Flag.string("url").pipe(Flag.mapEffect(() => Db)) })
Node.runMain(lazily, { lazyLayer: async () => db })
Node.runMain(lazily, { layer: db, lazyLayer: async () => onDb })
Node.runMain(checksEarly, { layer: db, lazyLayer: async () => Layer.empty })
// @ts-expect-error nothing gives Db
Node.runMain(lazily, { lazyLayer: async () => Layer.empty })
// @ts-expect-error nothing gives the lazy layer its Db
Node.runMain(Command.make("plain"), { lazyLayer: async () => onDb })
// @ts-expect-error a flag is checked before the lazy layer is built
Node.runMain(checksEarly, { lazyLayer: async () => db })
same<Effect.Effect<Testing.Result>>()(Testing.run(lazily, [], { lazyLayer: async () => db }))
same<Effect.Effect<Testing.Result, never, Db>>()(Testing.run(checksEarly, [], { lazyLayer: async () => db }))
