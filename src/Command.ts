/** Commands. A command is an immutable value, each combinator returns a new one, and the root is the program. */

import type { Stream } from "effect/Stream"
import * as Effect from "#seam/Effect"
import type * as Layer from "#seam/Layer"
import type { Installed } from "#seam/Major"
import type { Coded } from "#seam/Runtime"
import type * as Schema from "#seam/Schema"
import type { CliError, Exit, Report } from "./CliError.js"
import { applyConstraints } from "./internal/chain/constraints.js"
import { decoders } from "./internal/chain/decoders.js"
import type { Brought } from "./internal/describe/brought.js"
import {
  type Any,
  type Around,
  addChildren,
  answersTo,
  type Command,
  type CommandSpec,
  checkFlags,
  commandOf,
  commandSpec,
  commandWith,
  type Ending,
  erase,
  inputAt,
  isExitCode,
  newCommand,
  type Provider,
  type Task,
  type Unknown
} from "./internal/describe/command.js"
import { builtInOf, checkGlobal, type Global, newGlobal } from "./internal/describe/global.js"
import type { CommandInfo } from "./internal/describe/info.js"
import {
  broken,
  checkName,
  type Flag,
  isRequired,
  type Kind,
  labelOf,
  type Param,
  type ParamSpec,
  specOf,
  specWith
} from "./internal/describe/param.js"
import type { ResultSpec } from "./internal/describe/result.js"
import type { HandlerOrLazy, ResultOptions } from "./internal/describe/resultTypes.js"
import { listedFields, yesFlag } from "./internal/describe/scriptFlags.js"
import type { EnvNaming, FileSource, Key } from "./internal/describe/settings.js"
import { imported } from "./internal/io/onDemand.js"
import { validate as runValidators } from "./internal/load/validate.js"
import { typedFlags as typedOnPath } from "./internal/parse/line.js"
import { confirmations as confirming } from "./internal/run/confirm.js"
import { runExitHooks } from "./internal/run/exitHooks.js"
import { decline as declining, fallbacks, followedBy } from "./internal/run/fallback.js"
import { applyGlobals } from "./internal/run/globals.js"
import { type Config, Invocation, type Outer, type Parent } from "./internal/run/invocation.js"
import type { AfterLoad, Early, Needs, Own, Unscoped, World } from "./internal/run/requirements.js"
import { printing, resultFlag, resultOf } from "./internal/run/result.js"
import type { Theme } from "./internal/text/theme.js"
import type { Origin, Source } from "./Source.js"

export type { Any, Command, Ending, Unknown } from "./internal/describe/command.js"
export type { Global } from "./internal/describe/global.js"
export type { ResultOptions } from "./internal/describe/resultTypes.js"
export type { Invocation, Outer, Parent } from "./internal/run/invocation.js"

/** The flags and arguments of a command, by the keys of its handler's input. */
export type Inputs = Readonly<Record<string, Param<Kind, unknown, unknown>>>
type TypesOf<T extends { readonly "~types"?: unknown }> = NonNullable<T["~types"]>

/**
 * The input that a record of flags and arguments gives, for a handler that is declared before its command.
 *
 * @example
 * ```ts
 * const inputs = { name: Arg.string("name") }
 * const run = ({ name }: Command.Infer<typeof inputs>) => Stdio.printLine(`Hello, ${name}`)
 * const greet = Command.make("greet", inputs, run)
 * ```
 * @see docs/services.md
 */
export type Infer<I extends Inputs> = { readonly [K in keyof I]: TypesOf<I[K]>["value"] }

/** The input of a command's handler. */
export type InputOf<C extends Any> = TypesOf<C>["input"]

/** Delays `T` until `Name` is known. Otherwise the compiler matches `E | T` against each member of a union, in quadratic time. */
type Later<T, Name> = Name extends string ? T : never

/** A combinator that changes no type. An extension that adds no error and needs no service is one too. */
export type Extension = <Name extends string, Input, E, R>(
  self: Command<Name, Input, E, R>
) => Command<Name, Input, E, R>

/** `code` is what a run needs in order to act on the change. */
const change =
  (f: (spec: CommandSpec) => Partial<CommandSpec>, code?: Brought) =>
  <C>(self: Any): C => {
    const spec = commandSpec(self)
    if (spec.load !== undefined) broken(`"${spec.name}" is lazy: describe it in its own module, or in Command.lazy`)
    return commandOf(commandWith(spec, code ? { ...f(spec), brought: { ...spec.brought, ...code } } : f(spec)))
  }

/** For what a parent shows of its subcommand, which a lazy command may set too. */
const relabel =
  (f: (spec: CommandSpec) => Partial<CommandSpec>): Extension =>
  (self) =>
    commandOf(commandWith(commandSpec(self), f(commandSpec(self))))

type InputNeeds<I extends Inputs> = Early<Exclude<TypesOf<I[keyof I]>["requirements"], Invocation | Config>>

/**
 * Makes a command from its flags and arguments. Each key of `inputs` is a key of the handler's input. A third argument
 * is short for `withHandler`.
 *
 * @example
 * ```ts
 * const greet = Command.make("greet", { name: Arg.string("name"), loud: Flag.boolean("loud") }, ({ name, loud }) =>
 *   Stdio.printLine(`Hello, ${name}${loud ? "!" : "."}`)
 * )
 * // $ greet Ada --loud
 * // Hello, Ada!
 * ```
 * @see docs/commands.md
 * @category constructors
 */
export const make: {
  <const Name extends string, I extends Inputs, E, R>(
    name: Name & Installed,
    inputs: I,
    handler: (input: NoInfer<{ readonly [K in keyof I]: TypesOf<I[K]>["value"] }>) => Effect.Effect<unknown, E, R>
  ): Command<
    Name,
    { readonly [K in keyof I]: TypesOf<I[K]>["value"] },
    Own<E>,
    InputNeeds<I> | Needs<Unscoped<R>, Name, Infer<I>>
  >
  <const Name extends string, I extends Inputs = Record<never, never>>(
    name: Name & Installed,
    inputs?: I
  ): Command<Name, { readonly [K in keyof I]: TypesOf<I[K]>["value"] }, never, InputNeeds<I>>
} = (name: string, inputs: Inputs = {}, handler?: (input: never) => Task): never => {
  const spec = newCommand(name, Object.keys(inputs), Object.values(inputs).map(specOf))
  return commandOf(handler === undefined ? spec : commandWith(spec, { handler: erase(handler) }))
}

/**
 * A subcommand that is loaded only when it is chosen. `load` usually imports a module:
 * `async () => (await import("./logs.js")).logs`. The parent's help shows `description` and loads nothing; docs,
 * completion scripts and the `config` commands load the subcommand.
 *
 * @example
 * ```ts
 * const pack = Command.lazy("pack", "Compress a text", async () => {
 *   const { gzipSync } = await import("node:zlib")
 *   return Command.make("pack", { text: Arg.string("text") }, ({ text }) => Stdio.print(gzipSync(text)))
 * })
 * const app = Command.make("app").pipe(Command.withSubcommands([pack]))
 * // $ app --help
 * // ...
 * //   pack  Compress a text
 * // ...
 * ```
 * @see docs/commands.md
 * @see docs/shipping.md
 * @category constructors
 */
export const lazy = <const Name extends string, Input, E, R>(
  name: Name,
  description: string,
  load: () => Promise<Command<NoInfer<Name>, Input, E, R>>
): Command<Name, Input, E, R> =>
  commandOf(
    commandWith({ name: checkName("command", name) }, { description, load: async () => commandSpec(await load()) })
  )

// The next types are not exported. An author's declaration files then spell them out, and need no import of an internal file.

/** A command whose input is at least `Part`. An inline handler gets the whole input's type from this. */
type Accepting<Part> = { readonly "~types"?: { readonly input: Part } }
type FallbackNeeds<R> = AfterLoad<R>
type ExitNeeds<R> = Early<Unscoped<R>>

/** A function that needs `Part` of the input fits any command that has it. */
type Hook = <Part, E2, R2>(
  handler: (input: Part) => Effect.Effect<unknown, E2, R2>
) => <Name extends string, E, R, Input = Part>(
  self: Command<Name, Input, E, R> & Accepting<Part>
) => Command<Name, Input, E | Own<E2>, R | Needs<Unscoped<R2>, Name, Input>>

/** A new handler replaces an earlier one's result, and its `--fields`. */
const handling = (
  { name, defaultChild, result, builtIns }: CommandSpec,
  handler: (input: unknown) => Task
): Partial<CommandSpec> => {
  if (defaultChild !== undefined) broken(`"${name}" has a default subcommand, so its handler would never run`)
  return result
    ? { handler, result: undefined, builtIns: builtIns.filter(({ isOfResult }) => !isOfResult) }
    : { handler }
}

const handledBy = (handler: (input: unknown) => Task): (<C>(self: Any) => C) =>
  change((spec) => handling(spec, handler))

const importedHandler = <Handler>(load: () => Promise<Handler>, where: string): Effect.Effect<Handler> =>
  Effect.map(imported(load), (handler) =>
    typeof handler === "function" ? handler : broken(`the import of ${where} gave ${typeof handler}, and no function`)
  )

/**
 * Sets what the command does. The handler may use a `Scope`, which is closed when the handler ends. A command without a
 * handler is a group, and shows its help when called bare.
 *
 * @example
 * ```ts
 * const greet = Command.make("greet", { name: Arg.string("name") }).pipe(
 *   Command.withHandler(({ name }) => Stdio.printLine(`Hello, ${name}`))
 * )
 * // $ greet Ada
 * // Hello, Ada
 * ```
 * @see docs/commands.md
 * @category handlers
 */
export const withHandler: Hook = (handler) => handledBy(erase(handler))

/**
 * As `withHandler`, for a handler that is loaded only when it is to run: not for help, usage errors, docs or
 * completion. `load` usually imports a module: `async () => (await import("./deploy.js")).deploy`.
 *
 * @example
 * ```ts
 * const hash = Command.make("hash", { text: Arg.string("text") }).pipe(
 *   Command.withLazyHandler(async () => {
 *     const { createHash } = await import("node:crypto")
 *     return ({ text }: { text: string }) => Stdio.printLine(createHash("md5").update(text).digest("hex"))
 *   })
 * )
 * // $ hash abc
 * // 900150983cd24fb0d6963f7d28e17f72
 * ```
 * @see docs/shipping.md
 * @category handlers
 */
export const withLazyHandler = <Part, E2, R2>(
  load: () => Promise<(input: Part) => Effect.Effect<unknown, E2, R2>>
): (<Name extends string, E, R, Input = Part>(
  self: Command<Name, Input, E, R> & Accepting<Part>
) => Command<Name, Input, E | Own<E2>, R | Needs<Unscoped<R2>, Name, Input>>) =>
  handledBy((input) => Effect.flatMap(importedHandler(load, "withLazyHandler"), (handler) => erase(handler)(input)))

/** `outcome` makes the value to print of what the handler returns. */
const resulting = <Returned>(
  result: ResultSpec,
  given: HandlerOrLazy<never, Returned>,
  outcome: (returned: Returned) => Task
): (<C>(self: Any) => C) => {
  const handler = typeof given === "function" ? Effect.succeed(given) : importedHandler(given.lazy, "a lazy handler")
  const run = (input: unknown): Task =>
    printing(
      result,
      Effect.flatMap(handler, (own) => outcome(erase(own)(input)))
    )
  return change(
    (spec) => {
      if (spec.fields !== undefined)
        broken(`"${spec.name}" has a result, whose schema gives its fields: leave out withFields`)
      const { builtIns = spec.builtIns } = handling(spec, run)
      return { handler: run, result, builtIns: [...builtIns, resultFlag(result)] }
    },
    { applyGlobals }
  )
}

/**
 * Sets a handler whose value is printed through a schema, in the chosen format, and adds `--fields`. Give
 * `{ lazy: () => promise }` for a handler that is imported only when it runs.
 *
 * - A field that the schema lacks is left out, and `Schema.Void` prints nothing.
 * - JSON and YAML hold the schema's encoded form. Tables, CSV and TSV show a date or a duration as text.
 * - A `Redacted` prints as `<redacted>`, unless the option `reveal` names its path.
 * - A value that breaks the schema is a defect, whose message names the path and shows no data.
 *
 * @example
 * ```ts
 * const Pod = Schema.Struct({ id: Schema.Int, state: Schema.String })
 * const pods = Command.make("pods").pipe(
 *   Command.withResult(Schema.Array(Pod), () => Effect.succeed([{ id: 1, state: "ok" }]))
 * )
 * // $ pods
 * // ID  STATE
 * // 1   ok
 * // $ pods --fields state
 * // STATE
 * // ok
 * ```
 * @see docs/results.md
 * @category results
 */
export const withResult = <S extends Schema.Top, Part, E2, R2>(
  schema: S,
  handler: HandlerOrLazy<Part, Effect.Effect<NoInfer<Schema.Type<S>>, E2, R2>>,
  options: NoInfer<ResultOptions<S>> = {}
): (<Name extends string, E, R, Input = Part>(
  self: Command<Name, Input, E, R> & Accepting<Part>
) => Command<Name, Input, E | Own<E2>, R | Needs<Unscoped<R2> | Schema.EncodingServices<S>, Name, Input>>) =>
  resulting(
    resultOf(() => schema, false, options),
    handler,
    (effect) => effect
  )

/**
 * As `withResult`, for a handler that returns a `Stream` of the schema's type. Each value is printed as it comes. The
 * stream pauses while the reader of stdout is behind, and ends when that reader goes away.
 *
 * @example
 * ```ts
 * const watch = Command.make("watch").pipe(
 *   Command.withResultStream(Schema.Struct({ id: Schema.Int }), () => Stream.make({ id: 1 }, { id: 2 })),
 *   withFormat()
 * )
 * // $ watch --format json
 * // {"id":1}
 * // {"id":2}
 * ```
 * @see docs/results.md
 * @category results
 */
export const withResultStream = <S extends Schema.Top, Part, E2, R2>(
  schema: S,
  handler: HandlerOrLazy<Part, Stream<NoInfer<Schema.Type<S>>, E2, R2>>,
  options: NoInfer<ResultOptions<S>> = {}
): (<Name extends string, E, R, Input = Part>(
  self: Command<Name, Input, E, R> & Accepting<Part>
) => Command<Name, Input, E | Own<E2>, R | Needs<Unscoped<R2> | Schema.EncodingServices<S>, Name, Input>>) =>
  resulting(
    resultOf(() => schema, true, options),
    handler,
    Effect.succeed
  )

/**
 * Adds subcommands. This command's flags are accepted before and after a subcommand's name, and the subcommand reads
 * their values with `Command.input`.
 *
 * @example
 * ```ts
 * const start = Command.make("start", {}, () => Stdio.printLine("started"))
 * const stop = Command.make("stop", {}, () => Stdio.printLine("stopped"))
 * const app = Command.make("app").pipe(Command.withSubcommands([start, stop]))
 * // $ app stop
 * // stopped
 * ```
 * @see docs/commands.md
 * @category subcommands
 */
export const withSubcommands = <const Children extends ReadonlyArray<Any>>(
  // As a tuple: for an array, the compiler would compare every command with every other.
  children: Children
): (<Name extends string, Input, E, R>(
  self: Command<Name, Input, E, R>
) => Command<
  Name,
  Input,
  E | Later<TypesOf<Children[number]>["error"], Name>,
  R | Needs<TypesOf<Children[number]>["requirements"], Name, Input>
>) => change((spec) => ({ children: addChildren(spec, children.map(commandSpec)) }))

/**
 * Adds a subcommand that also runs when no other is named. The parent must have no handler and no arguments. If the
 * subcommand is `hidden`, the parent's help shows its flags and arguments as the parent's own.
 *
 * @example
 * ```ts
 * const push = Command.make("push", { message: Flag.string("m") }, Output.print)
 * const pop = Command.make("pop", {}, () => Stdio.printLine("popped"))
 * const stash = Command.make("stash").pipe(Command.withDefaultSubcommand(push), Command.withSubcommands([pop]))
 * // $ stash -m wip
 * // message  wip
 * // $ stash pop
 * // popped
 * ```
 * @see docs/commands.md
 * @category subcommands
 */
export const withDefaultSubcommand = <Child extends Any>(
  child: Child
): (<Name extends string, Input, E, R>(
  self: Command<Name, Input, E, R>
) => Command<
  Name,
  Input,
  E | Later<TypesOf<Child>["error"], Name>,
  R | Needs<TypesOf<Child>["requirements"], Name, Input>
>) =>
  change((spec) => {
    const rival = (spec.handler && "a handler") ?? (spec.defaultChild && "one") ?? (spec.args[0] && "arguments")
    if (rival) broken(`"${spec.name}" cannot have a default subcommand, since it has ${rival} already`)
    return { children: addChildren(spec, [commandSpec(child)]), defaultChild: child.name }
  })

/**
 * Runs for a word that names no subcommand, and gets the words after it untouched. No value is loaded and no hook or
 * layer runs, but `Config.get` works. Return `Command.decline` to pass the word on.
 *
 * Both options get `path`, the names of the command that the word would follow:
 *
 * - `names` gives the words that the fallback answers to, for help, completion and suggestions.
 * - `help` shows the help of one such word, for `app help <name>`. It may decline too.
 *
 * @example
 * ```ts
 * const app = Command.make("app").pipe(
 *   Command.withFallback(({ name, args }) => Stdio.printLine(`script ${name} with ${args.join(" ")}`))
 * )
 * // $ app lint --fix src
 * // script lint with --fix src
 * ```
 * @see docs/commands.md
 * @category subcommands
 */
export const withFallback = <E2, R2, R3 = never>(
  run: (unknown: Unknown) => Effect.Effect<unknown, E2, R2>,
  options?: {
    readonly names?: (path: ReadonlyArray<string>) => Effect.Effect<ReadonlyArray<string>, never, R3>
    readonly help?: (unknown: Unknown, path: ReadonlyArray<string>) => Effect.Effect<unknown, NoInfer<E2>, R3>
  }
): (<Name extends string, Input, E, R>(
  self: Command<Name, Input, E, R>
) => Command<Name, Input, E | Own<E2>, R | FallbackNeeds<Unscoped<R2> | R3>>) =>
  change(({ fallback }) => ({ fallback: followedBy(fallback, { run, names: options?.names, help: options?.help }) }), {
    fallbacks
  })

/**
 * In a fallback, passes the word on: to the next fallback, the default subcommand, or the usual error.
 *
 * @example
 * ```ts
 * const app = Command.make("app").pipe(
 *   Command.withFallback(({ name }) => (name.endsWith(".js") ? Stdio.printLine(`running ${name}`) : Command.decline))
 * )
 * // $ app build.js
 * // running build.js
 * // $ app build
 * // error: unknown command "build" for 'app'
 * // ...
 * // exit 2
 * ```
 * @see docs/commands.md
 * @category subcommands
 */
export const decline: Effect.Effect<never> = declining

/**
 * The values of a command above the running one. A program that reads them outside that parent does not compile. Keep
 * the parent's `Command.make` in a module of its own, so that its subcommands can import it.
 *
 * @example
 * ```ts
 * const root = Command.make("app", { region: Flag.string("region") })
 * const status = Command.make("status", {}, () => Effect.flatMap(Command.input(root), Output.print))
 * const app = root.pipe(Command.withSubcommands([status]))
 * // $ app status --region eu
 * // region  eu
 * ```
 * @see docs/commands.md
 * @category the running command
 */
export const input = <Name extends string, Input, E, R>(
  parent: Command<Name, Input, E, R>
): Effect.Effect<Input, never, Parent<Name, Input>> => {
  const { inputs, name } = commandSpec(parent)
  const found = Effect.map(Invocation, ({ levels }) => {
    const level =
      levels.findLast(({ chain }) => chain.level.spec.inputs === inputs) ??
      levels.findLast(({ chain }) => chain.level.spec.name === name)
    return level?.input ?? broken(`Command.input: "${name}" is not among the commands that are running`)
  })
  // The signature requires `Parent` in place of `Invocation`. Only a run under that command meets it, and every run has both.
  return found as Effect.Effect<never>
}

/**
 * Where a flag or an argument got its value: the command line, a variable, a file and line, its default or a prompt.
 * `name` is the name or the input key of a parameter of the running command, or of a command above it.
 * `Source.describe` puts the origin in words.
 *
 * @example
 * ```ts
 * const serve = Command.make("serve", { port: Flag.integer("port").pipe(Flag.withEnv("PORT")) }, () =>
 *   Effect.flatMap(Command.origin("port"), (origin) => Stdio.printLine(Source.describe(origin)))
 * )
 * // $ PORT=80 serve
 * // PORT
 * ```
 * @see docs/config.md
 * @category the running command
 */
export const origin = (name: string): Effect.Effect<Origin, never, Invocation> =>
  Effect.map(Invocation, ({ levels }) => {
    for (const { chain, origins } of levels.toReversed()) {
      const { spec } = chain.level
      const param = spec.inputs.find((input) => input.name === name) ?? inputAt(spec, name)
      const found = param && origins.get(param)
      if (found !== undefined) return found
    }
    return broken(`Command.origin: the running command has no flag or argument called "${name}"`)
  })

/**
 * How often each flag was typed on the command line, by its canonical name. A flag that was not typed is absent.
 *
 * @example
 * ```ts
 * const edit = Command.make("edit", { draft: Flag.boolean("draft") }, ({ draft }) =>
 *   Effect.flatMap(Command.typedFlags, (typed) => Output.print(typed.has("draft") ? { draft } : "no change"))
 * )
 * // $ edit
 * // no change
 * // $ edit --draft=false
 * // draft  false
 * ```
 * @see docs/commands.md
 * @category the running command
 */
export const typedFlags: Effect.Effect<ReadonlyMap<string, number>, never, Invocation> = Effect.map(
  Invocation,
  ({ run }) => new Map([...typedOnPath(run.line.levels)].map(([name, texts]) => [name, texts.length]))
)

/**
 * Provides a layer, or builds one from the command's input. The layer is built once for the command's hooks, handler
 * and subcommands, and released afterwards. Like `Effect.provide`, it meets the needs of what comes before it in the
 * pipe, so put it after `withSubcommands`.
 *
 * `mapEffect`, `withCompletion`, `validate` and sources run before the layer is built. Give their services to
 * `Node.runMain`.
 *
 * @example
 * ```ts v3
 * class Db extends Context.Tag("Db")<Db, { readonly name: string }>() {}
 * const app = Command.make("app", { db: Flag.string("db") }, () => Effect.flatMap(Db, Output.print)).pipe(
 *   Command.provide(({ db }) => Layer.succeed(Db, { name: db }))
 * )
 * // $ app --db shop
 * // name  shop
 * ```
 * ```ts v4
 * class Db extends Context.Service<Db, { readonly name: string }>()("Db") {}
 * const app = Command.make("app", { db: Flag.string("db") }, () => Effect.flatMap(Db, Output.print)).pipe(
 *   Command.provide(({ db }) => Layer.succeed(Db, { name: db }))
 * )
 * // $ app --db shop
 * // name  shop
 * ```
 * @see docs/services.md
 * @category services
 */
export const provide = <Part, Provided, E2, R2>(
  layer: Layer.Layer<Provided, E2, R2> | ((input: Part) => Layer.Layer<Provided, E2, R2>)
): (<Name extends string, E, R, Input = Part>(
  self: Command<Name, Input, E, R> & Accepting<Part>
) => Command<Name, Input, E | Own<E2>, Exclude<R, Provided> | Needs<R2, Name, Input>>) =>
  // The cast is safe because the engine calls the function with this command's own input.
  change(({ wrappers }) => ({ wrappers: [...wrappers, layer as Provider] }))

/**
 * Wraps the hooks and the handler of this command and of its subcommands. The effect that `wrap` returns decides the
 * command's errors and services, in place of those of `run`.
 *
 * - A `provide` before `around` in the pipe is built inside `run`. A `provide` after it also serves `wrap`.
 * - `validate`, sources, actions, fallbacks and standalone commands are not wrapped. Put them after `around` in the
 *   pipe, so that their errors stay in the command's type.
 *
 * @example
 * ```ts
 * class Offline extends Data.TaggedError("Offline") {}
 * const sync = Command.make("sync", {}, () => Effect.fail(new Offline())).pipe(
 *   Command.around((run) => Effect.catchTag(run, "Offline", () => Stdio.printLine("queued for later")))
 * )
 * // $ sync
 * // queued for later
 * ```
 * @see docs/services.md
 * @category hooks
 */
export const around = <Input, E, R, E2, R2>(
  wrap: (
    run: Effect.Effect<void, E | CliError, Exclude<R, Outer<unknown>>>,
    input: Input
  ) => Effect.Effect<unknown, E2, R2>
): (<Name extends string>(
  self: Command<Name, Input, E, R>
) => Command<Name, Input, Own<E2>, Extract<R, Outer<unknown>> | Needs<Unscoped<R2>, Name, Input>>) =>
  change(({ wrappers }) => {
    // The casts are safe because the engine calls the function with this command's own run and input.
    const wrapper: Around = { around: (run, input) => wrap(Effect.asVoid(run) as Effect.Effect<void>, input as Input) }
    return { wrappers: [...wrappers, wrapper] }
  })

/**
 * Runs after every run of this command or a subcommand, however the run ended: also after help, a version, a usage
 * error, a signal and a shell's request for completions. The hook should therefore print only to stderr.
 *
 * - Hooks go from the chosen command back to the root, after any error has been reported.
 * - A hook cannot change the result. Its own failure is printed as a warning.
 * - Its services come from the layers of `Node.runMain` and of global flags. If such a layer could not be built, a hook
 *   that needs it is skipped.
 * - A signal waits for the hook, so give a call over the network an `Effect.timeout`.
 *
 * @example
 * ```ts
 * const sync = Command.make("sync", {}, () => CliError.exit(3)).pipe(
 *   Command.onExit(({ path, exitCode }) => Stdio.printError(`${path.join(" ")} ended with ${exitCode}`))
 * )
 * // $ sync
 * // sync ended with 3
 * // exit 3
 * ```
 * @see docs/services.md
 * @category hooks
 */
export const onExit = <R2>(
  hook: (ending: Ending) => Effect.Effect<unknown, unknown, R2>
): (<Name extends string, Input, E, R>(
  self: Command<Name, Input, E, R>
) => Command<Name, Input, E, R | ExitNeeds<R2>>) =>
  change((spec) => ({ onExit: [...spec.onExit, hook] }), { runExitHooks })

/**
 * Runs before the handler of this command or of a subcommand. Hooks go from the root to the chosen command, each after
 * its own command's layers are built. A hook may use a `Scope`, which is closed after the last hook.
 *
 * @example
 * ```ts
 * const deploy = Command.make("deploy", {}, () => Stdio.printLine("deployed"))
 * const app = Command.make("app", { region: Flag.string("region") }).pipe(
 *   Command.withSubcommands([deploy]),
 *   Command.withPreRun(({ region }) => Stdio.printLine(`logged in to ${region}`))
 * )
 * // $ app deploy --region eu
 * // logged in to eu
 * // deployed
 * ```
 * @see docs/services.md
 * @category hooks
 */
export const withPreRun: Hook = (hook) => change(({ preRun }) => ({ preRun: [...preRun, erase(hook)] }))

/**
 * Runs after the handler of this command or of a subcommand has succeeded. Hooks go from the chosen command back to the
 * root. To run after a failure too, use `onExit`.
 *
 * @example
 * ```ts
 * const init = Command.make("init", {}, () => Stdio.printLine("created")).pipe(
 *   Command.withPostRun(() => Stdio.printError("Next, run 'app deploy'."))
 * )
 * // $ init
 * // created
 * // Next, run 'app deploy'.
 * ```
 * @see docs/services.md
 * @category hooks
 */
export const withPostRun: Hook = (hook) => change(({ postRun }) => ({ postRun: [...postRun, erase(hook)] }))

/**
 * Checks the whole input, before any layer is built or hook runs. `check` returns a message, or an Effect of a message,
 * to make a usage error, and `undefined` to accept the input.
 *
 * @example
 * ```ts
 * const scale = Command.make("scale", { min: Flag.integer("min"), max: Flag.integer("max") }, Output.print).pipe(
 *   Command.validate(({ min, max }) => (min > max ? "--min must not be above --max" : undefined))
 * )
 * // $ scale --min 5 --max 2
 * // error: --min must not be above --max
 * // ...
 * // exit 2
 * ```
 * @see docs/services.md
 * @category checks
 */
export const validate = <Part, E2 = never, R2 = never>(
  check: (input: Part) => string | undefined | Effect.Effect<unknown, E2, R2>
): (<Name extends string, E, R, Input = Part>(
  self: Command<Name, Input, E, R> & Accepting<Part>
) => Command<
  Name,
  Input,
  E | Own<E2>,
  R | (R2 extends Parent<string, never> ? Needs<R2, Name, Input> : AfterLoad<R2>)
>) => change(({ validators }) => ({ validators: [...validators, erase(check)] }), { validate: runValidators })

/**
 * Marks the command and its subcommands as destructive, and adds `-y, --yes`, which only the command line can give.
 * Without that flag, a user at a terminal is asked the message, and a no exits with 1. Without a terminal, or with `CI`
 * set, the run is a usage error.
 *
 * A plain message is asked before any layer or hook runs. An Effect of a message can use services: it is asked once its
 * command's layers are built, before that command's hooks. Return `undefined` to skip the question.
 *
 * @example
 * ```ts
 * const remove = Command.make("remove", { id: Arg.integer("id") }, ({ id }) => Stdio.printLine(`removed ${id}`)).pipe(
 *   Command.withConfirmation(({ id }) => `Remove pod ${id}?`)
 * )
 * // $ remove 2
 * // error: "Remove pod 2?" needs a confirmation, and nobody can be asked
 * //   give --yes to go ahead
 * // ...
 * // exit 2
 * // $ remove 2 --yes
 * // removed 2
 * ```
 * @see docs/scripting.md
 * @category checks
 */
export const withConfirmation = <Part, E2 = never, R2 = never>(
  message: string | ((input: Part) => string | undefined | Effect.Effect<string | undefined, E2, R2>)
): (<Name extends string, E, R, Input = Part>(
  self: Command<Name, Input, E, R> & Accepting<Part>
) => Command<Name, Input, E | Own<E2> | Exit, R | Needs<Unscoped<R2>, Name, Input>>) =>
  change(
    ({ builtIns, confirmations }) => ({
      builtIns: confirmations.length === 0 ? [...builtIns, yesFlag()] : builtIns,
      confirmations: [...confirmations, typeof message === "string" ? message : erase(message)]
    }),
    { applyGlobals, confirmations: confirming }
  )

/**
 * Adds `--fields a,b.c` to this command and its subcommands, which picks and orders the fields of what `Output` prints.
 * A dot leads into a nested record, and a field that a record lacks is null. A command with `withResult` has the flag
 * already.
 *
 * @example
 * ```ts
 * const pods = Command.make("pods", {}, () => Output.print([{ id: 1, owner: { name: "web" } }])).pipe(
 *   Command.withFields("id", "owner.name")
 * )
 * // $ pods --fields owner.name
 * // OWNER.NAME
 * // web
 * ```
 * @see docs/results.md
 * @category results
 */
export const withFields = (...names: readonly [string, ...Array<string>]): Extension =>
  change(
    ({ name, builtIns, fields, result }) =>
      result !== undefined
        ? broken(`"${name}" has a result, whose schema gives its fields: leave out withFields`)
        : fields === undefined
          ? { builtIns: [...builtIns, listedFields(names, decoders)], fields: names }
          : broken(`"${name}" has withFields twice: list all its fields in one`),
    { applyGlobals }
  )

const inputNamed = (spec: CommandSpec, key: string): ParamSpec =>
  inputAt(spec, key) ?? broken(`"${spec.name}" has no input "${key}"`)

type Constraint = <Input>(
  ...keys: [NoInfer<keyof Input & string>, NoInfer<keyof Input & string>, ...Array<NoInfer<keyof Input & string>>]
) => <Name extends string, E, R>(self: Command<Name, Input, E, R>) => Command<Name, Input, E, R>

/**
 * Allows at most one of these inputs, named by their keys and not by their flags. Of two values, the one from the
 * higher source wins; two from the same source are an error. A switch that is off counts as not given.
 *
 * @example
 * ```ts
 * const list = Command.make("list", { all: Flag.boolean("all"), mine: Flag.boolean("mine") }, Output.print).pipe(
 *   Command.exclusive("all", "mine")
 * )
 * // $ list --all --mine
 * // error: --all and --mine cannot be used together
 * // ...
 * // exit 2
 * ```
 * @see docs/services.md
 * @category checks
 */
export const exclusive: Constraint = (...keys) =>
  change(
    (spec) => {
      const group = keys.map((key) => inputNamed(spec, key))
      const required = group.find(isRequired)
      if (required) broken(`${labelOf(required)} is required, so it cannot be exclusive: make it optional`)
      return { exclusive: [...spec.exclusive, group] }
    },
    { applyConstraints }
  )

/**
 * Requires at least one of these inputs, named by their keys. Any source may give it, but a default does not count, nor
 * does a switch that is off. Add `exclusive` to require exactly one.
 *
 * @example
 * ```ts
 * const clean = Command.make("clean", { logs: Flag.boolean("logs"), cache: Flag.boolean("cache") }, Output.print).pipe(
 *   Command.atLeastOne("logs", "cache")
 * )
 * // $ clean
 * // error: give at least one of --logs, --cache
 * // ...
 * // exit 2
 * ```
 * @see docs/services.md
 * @category checks
 */
export const atLeastOne: Constraint = (...keys) =>
  change((spec) => ({ atLeastOne: [...spec.atLeastOne, keys.map((key) => inputNamed(spec, key))] }), {
    applyConstraints
  })

/**
 * When the first input is given, requires the others too. Inputs are named by their keys. Any source may give them, but
 * a default does not count, nor does a switch that is off.
 *
 * @example
 * ```ts
 * const inputs = { cert: Flag.path("cert").pipe(Flag.optional), key: Flag.path("key").pipe(Flag.optional) }
 * const serve = Command.make("serve", inputs, Output.print).pipe(Command.requires("cert", "key"))
 * // $ serve --cert site.pem
 * // error: --cert requires --key
 * // ...
 * // exit 2
 * ```
 * @see docs/services.md
 * @category checks
 */
export const requires: Constraint = (key, ...needed) =>
  change(
    (spec) => ({
      requires: [...spec.requires, ...needed.map((other) => [inputNamed(spec, key), inputNamed(spec, other)] as const)]
    }),
    { applyConstraints }
  )

/**
 * Describes the command in one line, for its own help and its parent's list of commands.
 *
 * @example
 * ```ts
 * const deploy = Command.make("deploy", {}, () => Effect.void).pipe(Command.withDescription("Deploy a service"))
 * // $ deploy --help
 * // Deploy a service
 * // ...
 * ```
 * @see docs/commands.md
 * @category help
 */
export const withDescription = (description: string): Extension => relabel(() => ({ description }))

/**
 * Adds paragraphs to the command's own help, below the usage lines. A line that starts with white space is not wrapped.
 *
 * @example
 * ```ts
 * const deploy = Command.make("deploy", {}, () => Effect.void).pipe(
 *   Command.withDetails("The old version serves until the new one is healthy.")
 * )
 * // $ deploy --help
 * // ...
 * // The old version serves until the new one is healthy.
 * // ...
 * ```
 * @see docs/commands.md
 * @category help
 */
export const withDetails = (details: string): Extension => change(() => ({ details }))

/**
 * Replaces the usage lines of the help.
 *
 * @example
 * ```ts
 * const copy = Command.make("copy", { paths: Arg.path("path").pipe(Arg.repeated({ min: 2 })) }, Output.print).pipe(
 *   Command.withUsage("copy <source> <target>", "copy <source>... <directory>")
 * )
 * // $ copy --help
 * // Usage:
 * //   copy <source> <target>
 * //   copy <source>... <directory>
 * // ...
 * ```
 * @see docs/commands.md
 * @category help
 */
export const withUsage = (...usage: readonly [string, ...Array<string>]): Extension => change(() => ({ usage }))

/**
 * Adds an example to the help. `command` is the whole line, with the program's name.
 *
 * @example
 * ```ts
 * const deploy = Command.make("deploy", { service: Arg.string("service") }, Output.print).pipe(
 *   Command.withExample("deploy api", "Deploy the API")
 * )
 * // $ deploy --help
 * // ...
 * // Examples:
 * //   # Deploy the API
 * //   deploy api
 * // ...
 * ```
 * @see docs/commands.md
 * @category help
 */
export const withExample = (command: string, description?: string): Extension =>
  change(({ examples }) => ({ examples: [...examples, { command, description }] }))

/**
 * Gives a subcommand more names.
 *
 * @example
 * ```ts
 * const list = Command.make("list", {}, () => Stdio.printLine("no pods")).pipe(Command.withAlias("ls"))
 * const app = Command.make("app").pipe(Command.withSubcommands([list]))
 * // $ app ls
 * // no pods
 * ```
 * @see docs/commands.md
 * @category subcommands
 */
export const withAlias = (...names: readonly [string, ...Array<string>]): Extension =>
  relabel(({ aliases }) => ({ aliases: [...aliases, ...names.map((name) => checkName("command", name))] }))

/**
 * Renames a command, such as one that was derived from an API or is shared between programs.
 *
 * @example
 * ```ts
 * const listAll = Command.make("list-all", {}, () => Stdio.printLine("no pods"))
 * const app = Command.make("app").pipe(Command.withSubcommands([listAll.pipe(Command.withName("ls"))]))
 * // $ app ls
 * // no pods
 * ```
 * @see docs/commands.md
 * @category subcommands
 */
export const withName = <const Name extends string>(
  name: Name
): (<Input, E, R>(self: Command<string, Input, E, R>) => Command<Name, Input, E, R>) =>
  change(() => ({ name: checkName("command", name) }))

/**
 * Sets the heading under which the parent's help lists the command. Headings come in the order of first use, and
 * `More commands`, which the extensions use, comes last.
 *
 * @example
 * ```ts
 * const login = Command.make("login").pipe(Command.withDescription("Log in"), Command.withGroup("Account"))
 * const app = Command.make("app").pipe(Command.withSubcommands([login]))
 * // $ app --help
 * // ...
 * // Account:
 * //   login  Log in
 * // ...
 * ```
 * @see docs/commands.md
 * @category help
 */
export const withGroup = (title: string): Extension => relabel(() => ({ group: title }))

/**
 * Marks the command as deprecated in help, and warns on stderr when it or one of its subcommands runs.
 *
 * @example
 * ```ts
 * const rm = Command.make("rm", {}, () => Stdio.printLine("removed")).pipe(Command.deprecated("use 'app remove'"))
 * const app = Command.make("app").pipe(Command.withSubcommands([rm]))
 * // $ app rm
 * // removed
 * // warning: 'app rm' is deprecated: use 'app remove'
 * ```
 * @see docs/commands.md
 * @category help
 */
export const deprecated = (advice = ""): Extension => relabel(() => ({ deprecated: advice }))

/**
 * Leaves the command out of help, docs, completion and suggestions. It still runs.
 *
 * @example
 * ```ts
 * const debug = Command.make("debug", {}, () => Stdio.printLine("cache: 3 entries")).pipe(Command.hidden)
 * const app = Command.make("app").pipe(Command.withSubcommands([debug]))
 * // $ app debug
 * // cache: 3 entries
 * ```
 * @see docs/commands.md
 * @category help
 */
export const hidden: Extension = relabel(() => ({ hidden: true }))

/**
 * Replaces the command's help with a text, or with what a function makes of the usual text and the command's facts.
 * With `inherit`, it applies to the subcommands too. A subcommand's own `withHelp` then gets the result as its usual
 * text.
 *
 * @example
 * ```ts
 * const app = Command.make("app").pipe(
 *   Command.withHelp((text, { name }) => `${text}\nManual: https://example.com/${name}\n`, { inherit: true })
 * )
 * // $ app --help
 * // ...
 * // Manual: https://example.com/app
 * ```
 * @see docs/commands.md
 * @category help
 */
export const withHelp = (
  help: string | ((text: string, info: CommandInfo) => string),
  options?: { readonly inherit?: boolean }
): Extension => {
  const rewrite = typeof help === "string" ? (): string => help : help
  return change(() => (options?.inherit ? { inheritedHelp: rewrite } : { help: rewrite }))
}

/**
 * Lets the flags of this command and its subcommands read variables, named by `Env.prefix("APP")` or `Env.unprefixed`.
 *
 * @example
 * ```ts
 * const serve = Command.make("serve", { port: Flag.integer("port") }, Output.print).pipe(
 *   Command.withEnv(Env.prefix("APP"))
 * )
 * // $ APP_PORT=80 serve
 * // port  80
 * ```
 * @see docs/config.md
 * @category settings
 */
export const withEnv = (env: EnvNaming): Extension => change(() => ({ env }))

/**
 * Adds config files, the highest in precedence first, and declares keys that have no flag. Both hold for this command
 * and its subcommands.
 *
 * @example
 * ```ts
 * const serve = Command.make("serve", { port: Flag.integer("port") }, Output.print).pipe(
 *   Command.withConfig(Config.file("serve.yaml"))
 * )
 * // file serve.yaml: port: 80
 * // $ serve
 * // port  80
 * ```
 * @see docs/config.md
 * @see docs/config-files.md
 * @category settings
 */
export const withConfig = (...parts: ReadonlyArray<FileSource | Key<unknown>>): Extension =>
  change((spec) => {
    const flags = [...spec.flags]
    const files = [...(spec.config?.files ?? [])]
    const keys = [...(spec.config?.keys ?? [])]
    for (const part of parts) {
      if (part._tag === "FileSource") {
        files.push(part)
        if ("flag" in part.place) flags.push(part.place.flag)
      } else if ([...flags, ...keys].some((param) => answersTo(param, part.name))) {
        broken(`"${spec.name}" declares the key "${part.name}" twice`)
      } else keys.push(part.spec)
    }
    return { flags: checkFlags(spec.name, flags), config: { files, keys } }
  })

type SourceTypes<S> = S extends Source<infer E, infer R> ? { error: E; requirements: R } : never

/**
 * Orders the sources of values, highest first, for this command and its subcommands. It is also how a `Source` of your
 * own is added. Unless they are listed, `"flags"` comes first, and `"env"` and `"config"` come last. Defaults always
 * come after every source.
 *
 * @example
 * ```ts
 * const serve = Command.make("serve", { port: Flag.integer("port").pipe(Flag.withEnv("PORT")) }, Output.print).pipe(
 *   Command.withConfig(Config.file("serve.yaml")),
 *   Command.withPrecedence("config", "env")
 * )
 * // file serve.yaml: port: 80
 * // $ PORT=3000 serve
 * // port  80
 * ```
 * @see docs/config.md
 * @category settings
 */
export const withPrecedence = <Sources extends ReadonlyArray<"flags" | "env" | "config" | Source<unknown, unknown>>>(
  ...sources: Sources
): (<Name extends string, Input, E, R>(
  self: Command<Name, Input, E, R>
) => Command<
  Name,
  Input,
  E | SourceTypes<Sources[number]>["error"],
  R | Early<SourceTypes<Sources[number]>["requirements"]>
>) => {
  if (new Set(sources).size < sources.length) broken("withPrecedence lists a source twice")
  const first = sources.some((source) => source === "flags") ? [] : (["flags"] as const)
  return change(() => ({ precedence: [...new Set([...first, ...sources, "env", "config"] as const)] }))
}

type Tags<E> = E extends { readonly _tag: infer Tag extends string } ? Tag : never
type Uncoded<E> = Tags<Exclude<E, Coded>>

/** A code for each tagged error `E` that has none of its own, or for some of them and `_`. */
export type ExitCodes<E> = { readonly [Tag in Tags<E | CliError>]?: number } & (
  | { readonly _: number }
  | { readonly [Tag in Uncoded<E>]: number }
)

/**
 * Maps the tagged errors of what comes before it in the pipe, subcommands included, to exit codes from 1 to 255. The
 * command's help lists the codes. Leaving an error out does not compile, unless the error has an `exitCode` of its own
 * or the mapping has the catch-all `_`. Halyard's errors can be mapped too, as in `UsageError: 64`.
 *
 * @example
 * ```ts
 * class Offline extends Data.TaggedError("Offline")<{ message: string }> {}
 * const sync = Command.make("sync", {}, () => Effect.fail(new Offline({ message: "no network" }))).pipe(
 *   Command.withExitCodes({ Offline: ExitCode.unavailable })
 * )
 * // $ sync
 * // error: no network
 * // exit 69
 * ```
 * @see docs/errors.md
 * @category errors
 */
export const withExitCodes = <E>(
  codes: NoInfer<ExitCodes<E>>
): (<Name extends string, Input, R>(self: Command<Name, Input, E, R>) => Command<Name, Input, E, R>) => {
  const entries = Object.entries(codes).map(([tag, code]): [string, number] =>
    isExitCode(code) ? [tag, code] : broken(`the exit code of ${tag} must be from 1 to 255, and is ${code}`)
  )
  return change(({ exitCodes = [] }) => ({ exitCodes: new Map([...exitCodes, ...entries]) }))
}

/**
 * Replaces the text that is printed for a failure of this command or a subcommand, except under `--format json`. An
 * empty text prints nothing.
 *
 * @example
 * ```ts
 * const serve = Command.make("serve", { port: Flag.integer("port") }, Output.print).pipe(
 *   Command.withErrorRenderer(({ problems: [first], text }) =>
 *     first?.kind === "missingValue" ? `--${first.parameter} braucht einen Wert` : text
 *   )
 * )
 * // $ serve --port
 * // --port braucht einen Wert
 * // exit 2
 * ```
 * @see docs/errors.md
 * @category errors
 */
export const withErrorRenderer = (renderError: (report: Report) => string): Extension => change(() => ({ renderError }))

/**
 * Changes how help, errors, prompts and progress are coloured, for this command and its subcommands. Each role is a
 * function from text to text, so those of chalk and picocolors fit. Roles that are left out stay as they are.
 *
 * @example
 * ```ts
 * const magenta = (text: string) => `\x1b[35m${text}\x1b[39m`
 * const app = Command.make("app").pipe(Command.withTheme({ heading: magenta }))
 * const { stdout } = await Effect.runPromise(Testing.run(app, ["--help"], { terminal: {} }))
 * stdout.includes(magenta("Flags:")) // => true
 * ```
 * @see docs/prompts.md
 * @category help
 */
export const withTheme = (theme: Partial<Theme>): Extension =>
  change((spec) => ({ theme: { ...spec.theme, ...theme } }))

/**
 * Makes a missing value a usage error at a terminal too, where Halyard would otherwise ask for it. This holds for the
 * subcommands as well. A handler's own prompts still run.
 *
 * @example
 * ```ts
 * const greet = Command.make("greet", { name: Flag.string("name") }, Output.print).pipe(Command.withoutPrompts)
 * const { exitCode } = await Effect.runPromise(Testing.run(greet, [], { terminal: {} }))
 * exitCode // => 2
 * ```
 * @see docs/prompts.md
 * @category settings
 */
export const withoutPrompts: Extension = change(() => ({ withoutPrompts: true }))

/** Those of `@effect/cli` and of `effect/cli`, which agree. */
const booleanWords = new Map([
  ...["true", "yes", "y", "on", "1"].map((word) => [word, true] as const),
  ...["false", "no", "n", "off", "0"].map((word) => [word, false] as const)
])

/**
 * Lets a switch take a following `true`, `yes`, `y`, `on`, `1`, `false`, `no`, `n`, `off` or `0` as its value, as in
 * Effect's CLI libraries. This holds for the subcommands too.
 *
 * @example
 * ```ts
 * const rm = Command.make("rm", { force: Flag.boolean("force") }, Output.print).pipe(Command.withBooleanWords)
 * // $ rm --force no
 * // force  false
 * ```
 * @see docs/flags.md
 * @category settings
 */
export const withBooleanWords: Extension = change(() => ({ booleanWords }))

/**
 * Runs the command and its subcommands without the commands above: their values are not loaded, their hooks and layers
 * do not run, and no config file is read up front. Its flags read only the variables that they name. This is for
 * commands such as `version`, which must work when the rest cannot.
 *
 * @example
 * ```ts
 * const doctor = Command.make("doctor", {}, () => Stdio.printLine("all is well")).pipe(Command.standalone)
 * const app = Command.make("app", { token: Flag.redacted("token") }).pipe(Command.withSubcommands([doctor]))
 * // $ app doctor
 * // all is well
 * ```
 * @see docs/extensions.md
 * @category subcommands
 */
export const standalone: <Name extends string, Input, E, R>(
  self: Command<Name, Input, E, R>
) => Command<Name, Input, E, Early<R>> = change(() => ({ standalone: true }))

/**
 * Adds a switch that runs an effect in place of the command, as `--version` does. The switch works on every subcommand,
 * and on a line that has errors. It reads no variable and no config file. Where one of the program's own flags has the
 * same name or alias, that flag keeps it.
 *
 * @example
 * ```ts
 * const app = Command.make("app", { file: Arg.path("file") }, Output.print).pipe(
 *   Command.withAction(Flag.boolean("license"), Stdio.printLine("MIT"))
 * )
 * // $ app --license
 * // MIT
 * ```
 * @see docs/extensions.md
 * @category global flags
 */
export const withAction = <E2, R2>(
  flag: Flag<boolean>,
  action: Effect.Effect<unknown, E2, R2>
): (<Name extends string, Input, E, R>(
  self: Command<Name, Input, E, R>
) => Command<Name, Input, E | Own<E2>, R | AfterLoad<R2>>) => {
  if (!specOf(flag).isSwitch) broken(`the action ${labelOf(specOf(flag))} must be a Flag.boolean`)
  return change(({ builtIns }) => ({ builtIns: [...builtIns, { flag: specOf(flag), action }] }))
}

/**
 * Adds a flag whose value builds a layer around the whole run, standalone commands and error reports included, as
 * `--format` does. The flag is no part of the handler's input, and reads only the variables that it names. Where one of
 * the program's own flags has the same name, that flag keeps it.
 *
 * - With `prefixed`, the flag also reads the variable that the command's `Env.prefix` gives it.
 * - With `outermost`, its layer is also built around the layer of `Node.runMain`, and so may need only `Cli.World`.
 *
 * @example
 * ```ts
 * const status = Command.make("status", {}, () => Output.print({ state: "ok" })).pipe(
 *   Command.withGlobalFlag(Flag.boolean("yaml"), (isOn) => (isOn ? Output.layer("yaml") : Layer.empty))
 * )
 * // $ status --yaml
 * // state: ok
 * ```
 * @see docs/extensions.md
 * @category global flags
 */
export const withGlobalFlag = <A, Provided, E2, R1, R2>(
  flag: Flag<A, R1>,
  layer: (value: A) => Layer.Layer<Provided, E2, R2>,
  options?: { readonly prefixed?: boolean; readonly outermost?: boolean }
): (<Name extends string, Input, E, R>(
  self: Command<Name, Input, E, R>
) => Command<Name, Input, E | Own<E2>, Exclude<R, Provided | Early<Provided>> | Early<R1 | R2>>) => {
  const spec = checkGlobal(specOf(flag))
  const builtIn = {
    flag: options?.prefixed ? specWith(spec, { prefixed: true }) : spec,
    layer: erase(layer),
    outermost: options?.outermost
  }
  return change(({ builtIns }) => ({ builtIns: [...builtIns, builtIn] }), { applyGlobals })
}

/**
 * Makes a flag whose value any handler or layer can `yield*`, the layer of `Node.runMain` included. Add it to the tree
 * with `withGlobals`: reading a global flag that was not added is a defect. The flag needs a default. It reads
 * variables as other flags do, but no config file.
 *
 * @example
 * ```ts
 * const dryRun = Command.global(Flag.boolean("dry-run"))
 * const push = Command.make("push", {}, () =>
 *   Effect.gen(function* () {
 *     yield* Stdio.printLine((yield* dryRun) ? "would push" : "pushing")
 *   })
 * ).pipe(Command.withGlobals(dryRun))
 * // $ push --dry-run
 * // would push
 * ```
 * @see docs/commands.md
 * @category global flags
 */
export const global = <A>(flag: Flag<A, World>): Global<A> => newGlobal(specOf(flag))

/**
 * Adds flags made by `Command.global` to this command and its subcommands. It may stand at any place in the pipe. These
 * flags come before those of extensions.
 *
 * @example
 * ```ts
 * const region = Command.global(Flag.string("region").pipe(Flag.withDefault("eu")))
 * const where = Command.make("where", {}, () => Effect.flatMap(region, Stdio.printLine))
 * const app = Command.make("app").pipe(Command.withGlobals(region), Command.withSubcommands([where]))
 * // $ app where --region us
 * // us
 * ```
 * @see docs/commands.md
 * @category global flags
 */
export const withGlobals = (...globals: ReadonlyArray<Global<unknown>>): Extension =>
  change(
    ({ name, builtIns }) => {
      const values = new Set([...builtIns.filter(({ isValue }) => isValue), ...globals.map(builtInOf)])
      checkFlags(
        name,
        [...values].map(({ flag }) => flag)
      )
      return { builtIns: [...new Set([...values, ...builtIns])] }
    },
    { applyGlobals }
  )
