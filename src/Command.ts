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
 * @example const run = (input: Command.Infer<typeof inputs>) => Stdio.printLine(input.name)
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
 * Makes a command from its flags and arguments. The keys are those of the handler's input. A third argument is short
 * for `withHandler`.
 *
 * @example Command.make("greet", { name: Arg.string("name") }, ({ name }) => Stdio.printLine(`Hello, ${name}`))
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
 * A subcommand whose module is imported only when it is chosen. The parent's help shows `description`.
 *
 * @example Command.lazy("logs", "Show the logs", async () => (await import("./logs.js")).logs)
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
 * What the command does. A scope that it needs is closed when it ends.
 * Without a handler a command is a group, and shows its help when called bare.
 */
export const withHandler: Hook = (handler) => handledBy(erase(handler))

/**
 * As `withHandler`, for a handler that is imported only when it runs. Help, usage errors, docs and completion do without it.
 *
 * @example Command.withLazyHandler(async () => (await import("./deploy.js")).deploy)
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
 * @example Command.withResult(Schema.Struct({ id: Schema.Number }), () => Effect.succeed({ id: 7 }))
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
 * As `withResult`, for a handler that returns a `Stream` of the schema's type. Each value is printed as it comes.
 *
 * @example Command.withResultStream(Schema.Struct({ id: Schema.Number }), () => Stream.make({ id: 1 }, { id: 2 }))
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

/** Adds subcommands. They accept this command's flags, and may read its values with `Command.input`. */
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

/** Adds a subcommand that also runs when no other is named. If it is hidden, its flags show as this command's. */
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
 * Runs for a word that names no subcommand, with the words after it untouched. As for an action, no value is loaded
 * and no hook or layer runs. For the command with that path, `names` gives the words that it answers to, for help and
 * suggestions, and `help` shows the help of one of them, or declines.
 *
 * @example Command.withFallback(({ name }) => (name === "hi" ? Stdio.printLine("hello") : Command.decline))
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

/** In a fallback: leaves the word to the next fallback, the default subcommand, or the usual error. */
export const decline: Effect.Effect<never> = declining

/** The values of a command above the running one. It does not compile outside that command. */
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

/** Where a flag or argument of the running command, or of one above it, got its value. Give its name or its key. */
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

/** The flags that were typed and how often, under their canonical names. */
export const typedFlags: Effect.Effect<ReadonlyMap<string, number>, never, Invocation> = Effect.map(
  Invocation,
  ({ run }) => new Map([...typedOnPath(run.line.levels)].map(([name, texts]) => [name, texts.length]))
)

/**
 * Builds services from the command's input, once, for its hooks, handler and subcommands, and releases them
 * afterwards. Like `Effect.provide`, it meets the needs of what comes before it in the pipe.
 */
export const provide = <Part, Provided, E2, R2>(
  layer: Layer.Layer<Provided, E2, R2> | ((input: Part) => Layer.Layer<Provided, E2, R2>)
): (<Name extends string, E, R, Input = Part>(
  self: Command<Name, Input, E, R> & Accepting<Part>
) => Command<Name, Input, E | Own<E2>, Exclude<R, Provided> | Needs<R2, Name, Input>>) =>
  // The cast is safe because the engine calls the function with this command's own input.
  change(({ wrappers }) => ({ wrappers: [...wrappers, layer as Provider] }))

/**
 * Wraps the handler and the hooks, here and below, and the layers that come before it in the pipe. The errors and
 * services of the effect that it returns replace theirs.
 *
 * @example Command.around((run) => Effect.withSpan(run, "deploy"))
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
 * Runs after every run, here and below, however it ended: also after help, a usage error and a signal. It cannot change
 * the result, and its own failure is a warning. Its services come from outside the command tree.
 */
export const onExit = <R2>(
  hook: (ending: Ending) => Effect.Effect<unknown, unknown, R2>
): (<Name extends string, Input, E, R>(
  self: Command<Name, Input, E, R>
) => Command<Name, Input, E, R | ExitNeeds<R2>>) =>
  change((spec) => ({ onExit: [...spec.onExit, hook] }), { runExitHooks })

/** Runs before the handler, also a subcommand's. Hooks go from the root to the chosen command. */
export const withPreRun: Hook = (hook) => change(({ preRun }) => ({ preRun: [...preRun, erase(hook)] }))

/** Runs after the handler has succeeded, also a subcommand's. Hooks go from the chosen command back to the root. */
export const withPostRun: Hook = (hook) => change(({ postRun }) => ({ postRun: [...postRun, erase(hook)] }))

/** Checks the whole input before any hook runs. A message that it returns is a usage error. */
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
 * Marks the command as destructive, here and below, and adds `-y, --yes`. Without that flag a terminal is asked the
 * message, and a no exits with 1; anywhere else it is a usage error. With no message there is no question.
 *
 * @example Command.withConfirmation(({ name }) => `Remove ${name}?`)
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
 * Adds `--fields a,b.c`, here and below, which picks and orders the fields of what `Output` prints. Dots lead into a
 * record within a record.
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

/** At most one of these inputs. A higher source beats a lower one's value; two from one source are an error. */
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

/** Some source must give one of these inputs. A default does not count. */
export const atLeastOne: Constraint = (...keys) =>
  change((spec) => ({ atLeastOne: [...spec.atLeastOne, keys.map((key) => inputNamed(spec, key))] }), {
    applyConstraints
  })

/** When a source gives the first input, some source must give the others. A default does not count. */
export const requires: Constraint = (key, ...needed) =>
  change(
    (spec) => ({
      requires: [...spec.requires, ...needed.map((other) => [inputNamed(spec, key), inputNamed(spec, other)] as const)]
    }),
    { applyConstraints }
  )

/** One line, for the command's help and its parent's. */
export const withDescription = (description: string): Extension => relabel(() => ({ description }))

/** Longer text for the command's own help. Lines that start with white space are not wrapped. */
export const withDetails = (details: string): Extension => change(() => ({ details }))

/** Replaces the usage lines of the help. */
export const withUsage = (...usage: readonly [string, ...Array<string>]): Extension => change(() => ({ usage }))

/** Adds a whole command line to the help, such as `ship deploy api`. */
export const withExample = (command: string, description?: string): Extension =>
  change(({ examples }) => ({ examples: [...examples, { command, description }] }))

/** More names for a subcommand. */
export const withAlias = (...names: readonly [string, ...Array<string>]): Extension =>
  relabel(({ aliases }) => ({ aliases: [...aliases, ...names.map((name) => checkName("command", name))] }))

/**
 * Another name, for a command that was derived or is shared.
 *
 * @example Command.make("list-all").pipe(Command.withName("ls"))
 */
export const withName = <const Name extends string>(
  name: Name
): (<Input, E, R>(self: Command<string, Input, E, R>) => Command<Name, Input, E, R>) =>
  change(() => ({ name: checkName("command", name) }))

/** The heading that its parent lists it under. Headings come in the order of first use, and `More commands` last. */
export const withGroup = (title: string): Extension => relabel(() => ({ group: title }))

/** Warns when the command or one below it runs, with advice such as `use 'app remove'`. */
export const deprecated = (advice = ""): Extension => relabel(() => ({ deprecated: advice }))

/** Leaves the command out of help, docs, completion and suggestions. It still runs. */
export const hidden: Extension = relabel(() => ({ hidden: true }))

/**
 * Replaces the command's help with a text, or with what a function makes of the usual text and the facts. With
 * `inherit` it does so for the commands below too, whose own `withHelp` then gets its result as the usual text.
 */
export const withHelp = (
  help: string | ((text: string, info: CommandInfo) => string),
  options?: { readonly inherit?: boolean }
): Extension => {
  const rewrite = typeof help === "string" ? (): string => help : help
  return change(() => (options?.inherit ? { inheritedHelp: rewrite } : { help: rewrite }))
}

/** Lets flags read variables, here and below: `Env.prefix("APP")` or `Env.unprefixed`. */
export const withEnv = (env: EnvNaming): Extension => change(() => ({ env }))

/** Adds config files, highest first, and declares keys that have no flag. They hold here and below. */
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
 * Orders the sources, highest first, here and below. The command line comes first unless it is listed, and `"env"`
 * and `"config"` come last unless they are. Defaults always come after all.
 *
 * @example Command.withPrecedence("config", "env", vault)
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

/** Maps the tagged errors of what comes before it in the pipe to exit codes. Leaving one out does not compile. */
export const withExitCodes = <E>(
  codes: NoInfer<ExitCodes<E>>
): (<Name extends string, Input, R>(self: Command<Name, Input, E, R>) => Command<Name, Input, E, R>) => {
  const entries = Object.entries(codes).map(([tag, code]): [string, number] =>
    isExitCode(code) ? [tag, code] : broken(`the exit code of ${tag} must be from 1 to 255, and is ${code}`)
  )
  return change(({ exitCodes = [] }) => ({ exitCodes: new Map([...exitCodes, ...entries]) }))
}

/** Replaces the text that is printed for a failure, here and below. An empty text prints nothing. */
export const withErrorRenderer = (renderError: (report: Report) => string): Extension => change(() => ({ renderError }))

/** Changes roles of the theme, here and below. */
export const withTheme = (theme: Partial<Theme>): Extension =>
  change((spec) => ({ theme: { ...spec.theme, ...theme } }))

/** Never asks for a missing value, here or below. A handler's own prompts still run. */
export const withoutPrompts: Extension = change(() => ({ withoutPrompts: true }))

/** Those of `@effect/cli` and of `effect/cli`, which agree. */
const booleanWords = new Map([
  ...["true", "yes", "y", "on", "1"].map((word) => [word, true] as const),
  ...["false", "no", "n", "off", "0"].map((word) => [word, false] as const)
])

/**
 * Lets a switch take a following `true`, `yes`, `y`, `on`, `1`, `false`, `no`, `n`, `off` or `0` as its value, here and
 * below, as in Effect's CLI libraries.
 *
 * @example Command.make("rm", { force: Flag.boolean("force") }).pipe(Command.withBooleanWords) // rm --force false
 */
export const withBooleanWords: Extension = change(() => ({ booleanWords }))

/**
 * Runs the command and its subcommands without the commands above: their values are not loaded, their hooks and
 * layers do not run, and no config file is read up front. Its flags read only the variables that they name.
 * This is for commands such as `version`, which must work when the rest cannot.
 */
export const standalone: <Name extends string, Input, E, R>(
  self: Command<Name, Input, E, R>
) => Command<Name, Input, E, Early<R>> = change(() => ({ standalone: true }))

/**
 * Adds a switch that runs an effect in place of the command, as `--version` does. It works at any depth, wins over
 * errors, reads neither env nor config, and yields each of its names to an author's flag.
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
 * `--format` does. It is no part of the input, reads only the variables that it names, and yields to an author's flag.
 * With `prefixed` it reads the variable that its command's prefix gives. With `outermost` its layer is also built around
 * that of `Node.runMain`, and so can need only the world.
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
 * A flag whose value any handler or layer can `yield*`, once `withGlobals` has added it. It needs a default, and reads
 * variables as its command's flags do, but no config file.
 *
 * @example const verbose = Command.global(Flag.boolean("verbose"))
 */
export const global = <A>(flag: Flag<A, World>): Global<A> => newGlobal(specOf(flag))

/** Adds global flags, here and below, at any place in the pipe. They come before the flags of extensions. */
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
