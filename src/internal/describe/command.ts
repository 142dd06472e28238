/** The untyped spec of a command, as the engine reads it, and the checks that make a description sound. */

import type { Exit } from "effect/Exit"
import { type Pipeable, pipeArguments } from "effect/Pipeable"
import type * as Effect from "#seam/Effect"
import type * as Layer from "#seam/Layer"
import type { Report } from "../../CliError.js"
import type { Source } from "../../Source.js"
import type { Theme } from "../text/theme.js"
import type { Brought } from "./brought.js"
import type { CommandInfo } from "./info.js"
import { brandOf, maker, whyNot } from "./maker.js"
import { broken, checkName, dashed, isPlural, isRequired, labelOf, type ParamSpec } from "./param.js"
import type { ResultSpec } from "./result.js"
import type { ConfigSettings, EnvNaming } from "./settings.js"

/**
 * A command named `Name`, whose handler gets `Input`. It and its subcommands may fail with `E` and need `R`.
 * The root command is the program.
 */
export interface Command<out Name extends string, in out Input, out E = never, out R = never> extends Pipeable {
  readonly name: Name
  /** For the compiler only. */
  readonly "~types"?: { readonly input: Input; readonly error: E; readonly requirements: R }
}

/** Any command that fails with `E` and needs `R`. */
export interface Any<out E = unknown, out R = unknown> extends Pipeable {
  readonly name: string
  readonly "~types"?: { readonly input: unknown; readonly error: E; readonly requirements: R }
}

export type Values = Readonly<Record<string, unknown>>
export type Task<A = unknown> = Effect.Effect<A, unknown, unknown>
export type AnyLayer = Layer.Layer<never, unknown, unknown>
export type Provider = AnyLayer | ((input: Values) => AnyLayer)
/** What `Command.around` was given. */
export type Around = { readonly around: (run: Task, input: Values) => Task }
export type Precedence = ReadonlyArray<"flags" | "env" | "config" | Source<unknown, unknown>>

/** A flag outside the command's input, which yields its names to the author's flags. */
export interface BuiltIn {
  readonly flag: ParamSpec
  /** Runs in place of the command. */
  readonly action?: Task
  /** Wraps the whole run. */
  readonly layer?: (value: unknown) => AnyLayer
  /** The layer also wraps that of `Node.runMain`. */
  readonly outermost?: boolean | undefined
  /** The `--fields` of a result, which the commands below do not have. */
  readonly isOfResult?: boolean
  /** Made by `Command.global`. Its layer only holds its value. */
  readonly isValue?: boolean
}

/** A word that names no subcommand, and the words after it. */
export interface Unknown {
  readonly name: string
  readonly args: ReadonlyArray<string>
}

/** How a run ended. */
export interface Ending {
  /** A success wherever the exit code is 0. */
  readonly exit: Exit<void, unknown>
  readonly exitCode: number
  /** The names of the chosen command, from the program's own down, as far as the line could be read. */
  readonly path: ReadonlyArray<string>
}

/** All the fallbacks of a command, as one. Where they decline, `otherwise` runs. */
export interface Fallback {
  readonly run: (unknown: Unknown, otherwise: Task) => Task
  readonly names: (path: ReadonlyArray<string>) => Task<ReadonlyArray<string>>
  /** `names` gives every word that it answers to. */
  readonly listsAll: boolean
  readonly help: (unknown: Unknown, path: ReadonlyArray<string>, otherwise: Task) => Task
}

export interface CommandSpec {
  readonly name: string
  /** Every command that is piped from one `make` shares this list, so `Command.input` finds its parent by it. */
  readonly inputs: ReadonlyArray<ParamSpec>
  /** The key of each input in the handler's record. */
  readonly keys: ReadonlyArray<string>
  /** Those among the inputs, and the config flag that `withConfig` adds. */
  readonly flags: ReadonlyArray<ParamSpec>
  readonly args: ReadonlyArray<ParamSpec>
  readonly builtIns: ReadonlyArray<BuiltIn>
  /** @internal */
  readonly brought: Brought
  /** By name and alias, in the order given. */
  readonly children: ReadonlyMap<string, CommandSpec>
  readonly aliases: ReadonlyArray<string>
  readonly examples: ReadonlyArray<{ readonly command: string; readonly description: string | undefined }>
  /** What wraps its hooks, its handler and its subcommands, innermost first. */
  readonly wrappers: ReadonlyArray<Provider | Around>
  readonly preRun: ReadonlyArray<(input: Values) => Task>
  readonly postRun: ReadonlyArray<(input: Values) => Task>
  readonly confirmations: ReadonlyArray<string | ((input: Values) => unknown)>
  readonly onExit: ReadonlyArray<(ending: Ending) => Task>
  readonly validators: ReadonlyArray<(input: Values) => string | undefined | Task>
  readonly exclusive: ReadonlyArray<ReadonlyArray<ParamSpec>>
  readonly requires: ReadonlyArray<readonly [given: ParamSpec, needed: ParamSpec]>
  readonly atLeastOne: ReadonlyArray<ReadonlyArray<ParamSpec>>
  /** The name of the child that runs when no other is named. */
  readonly defaultChild?: string
  readonly fallback?: Fallback
  readonly group?: string | undefined
  /** The advice to give; empty when there is none. */
  readonly deprecated?: string | undefined
  /** What `Testing.run` checks first. */
  readonly testChecks?: ReadonlyArray<Effect.Effect<unknown>>
  readonly handler?: (input: Values) => Task
  readonly result?: ResultSpec | undefined
  /** Set where the result's schema has been read, for help or for a description. */
  readonly resultFacts?: Pick<CommandInfo, "fields" | "output">
  /** Set on a lazy command: imports the real one. */
  readonly load?: () => Promise<CommandSpec>
  readonly description?: string | undefined
  readonly details?: string
  /** What `--fields` can pick, here and below. */
  readonly fields?: ReadonlyArray<string>
  readonly usage?: ReadonlyArray<string>
  readonly help?: (text: string, info: CommandInfo) => string
  /** As `help`, for the commands below too. */
  readonly inheritedHelp?: (text: string, info: CommandInfo) => string
  readonly hidden?: boolean
  readonly standalone?: boolean
  /** It changes nothing. */
  readonly readOnly?: boolean
  /** Sets of secrets of the commands above, by their keys. A run needs one of each set. */
  readonly needsOneOf?: ReadonlyArray<ReadonlyArray<string>>
  /** The one of its wrappers that is the `lazyLayer` of `Node.runMain`. */
  readonly lazyLayer?: () => AnyLayer
  readonly withoutPrompts?: boolean
  /** The words that a switch takes as its value, here and below, and what each means. */
  readonly booleanWords?: ReadonlyMap<string, boolean>
  readonly env?: EnvNaming
  readonly config?: ConfigSettings
  readonly precedence?: Precedence
  readonly exitCodes?: ReadonlyMap<string, number>
  readonly renderError?: (report: Report) => string
  readonly theme?: Partial<Theme>
}

/** A command is its own spec. As a flag does, it holds only what differs from the usual. */
class Descriptor {
  pipe(): unknown {
    // biome-ignore lint/complexity/noArguments: pipeArguments takes the arguments object
    return pipeArguments(this, arguments)
  }
}

const usual: Omit<CommandSpec, "name"> = {
  inputs: [],
  keys: [],
  flags: [],
  args: [],
  builtIns: [],
  brought: {},
  children: new Map(),
  aliases: [],
  examples: [],
  wrappers: [],
  preRun: [],
  postRun: [],
  confirmations: [],
  onExit: [],
  validators: [],
  exclusive: [],
  requires: [],
  atLeastOne: []
}
const brand = brandOf("Command")
Object.assign(Descriptor.prototype, usual, { [brand]: maker })

/** A copy with changes. What neither has is as usual. */
export const commandWith = (spec: Pick<CommandSpec, "name">, change: Partial<CommandSpec>): CommandSpec =>
  Object.assign(new Descriptor(), spec, change) as Descriptor & CommandSpec

// The typed command meets the untyped engine here. The engine calls each function of a spec with the values of that
// spec's own inputs, and each combinator states in its signature the errors and requirements that it adds.
export const commandOf = <C>(spec: CommandSpec): C => spec as C

export const erase = <Input, B>(f: (input: Input) => B): ((input: unknown) => B) => f as (input: unknown) => B

export const commandSpec = (command: Any): CommandSpec =>
  Object(command)[brand] === maker ? (command as Any & CommandSpec) : broken(whyNot("Command", command))

export const answersTo = (flag: ParamSpec, name: string): boolean => flag.name === name || flag.aliases.includes(name)

/** It searches the list. Most of a program's commands never run, and building a table for each would slow the start. */
export const flagNamed = (spec: CommandSpec, name: string): ParamSpec | undefined =>
  spec.flags.find((flag) => answersTo(flag, name))

export const checkFlags = (command: string, flags: ReadonlyArray<ParamSpec>): ReadonlyArray<ParamSpec> => {
  const names = flags.map((flag) => flag.name)
  for (const { aliases } of flags) if (aliases.length > 0) names.push(...aliases)
  const twice = names.find((name, index) => names.indexOf(name) < index)
  return twice === undefined ? flags : broken(`"${command}" declares ${dashed(twice)} twice`)
}

const checkArgument = (command: string, earlier: ReadonlyArray<ParamSpec>, arg: ParamSpec): void => {
  for (const other of earlier) {
    const pair = `in "${command}", ${labelOf(arg)} follows ${labelOf(other)}`
    if (other.name === arg.name) broken(`"${command}" declares ${labelOf(arg)} twice`)
    if (other.shape === "rest") broken(`${pair}, which takes all the remaining words`)
    if (isPlural(other)) {
      if (isPlural(arg) || !isRequired(arg)) broken(`${pair}: only required single arguments can follow a repeated one`)
    } else if (!isRequired(other) && isRequired(arg)) {
      broken(`${pair}: a required argument cannot follow an optional one`)
    }
  }
}

const isFlag = (param: ParamSpec): boolean => param.kind === "flag"

export const newCommand = (name: string, keys: CommandSpec["keys"], inputs: CommandSpec["inputs"]): CommandSpec => {
  const named = { name: checkName("command", name) }
  if (inputs.every(isFlag)) return commandWith(named, { keys, inputs, flags: checkFlags(name, inputs) })
  const args = inputs.filter((param) => !isFlag(param))
  for (const [index, arg] of args.entries()) checkArgument(name, args.slice(0, index), arg)
  return commandWith(named, { keys, inputs, flags: checkFlags(name, inputs.filter(isFlag)), args })
}

/** The command with another parameter in the place of one of its inputs. */
export const withInputReplaced = (spec: CommandSpec, old: ParamSpec, param: ParamSpec): CommandSpec => {
  const swap = (one: ParamSpec): ParamSpec => (one === old ? param : one)
  const { inputs, flags, args } = newCommand(spec.name, spec.keys, spec.inputs.map(swap))
  return commandWith(spec, {
    inputs,
    args,
    flags: checkFlags(spec.name, [...flags, ...spec.flags.filter((flag) => !spec.inputs.includes(flag))]),
    exclusive: spec.exclusive.map((group) => group.map(swap)),
    atLeastOne: spec.atLeastOne.map((group) => group.map(swap)),
    requires: spec.requires.map(([given, needed]) => [swap(given), swap(needed)])
  })
}

export const addChildren = (parent: CommandSpec, added: ReadonlyArray<CommandSpec>): CommandSpec["children"] => {
  const children = new Map(parent.children)
  const claim = (name: string, child: CommandSpec): void => {
    if (children.has(name)) broken(`"${parent.name}" has two subcommands called "${name}"`)
    children.set(name, child)
  }
  for (const child of added) {
    claim(child.name, child)
    for (const alias of child.aliases) claim(alias, child)
  }
  return children
}

export const inputAt = ({ inputs, keys }: CommandSpec, key: string): ParamSpec | undefined => inputs[keys.indexOf(key)]

export const defaultChildOf = ({ defaultChild, children }: CommandSpec): CommandSpec | undefined =>
  defaultChild === undefined ? undefined : children.get(defaultChild)

/** Each subcommand once, in the order given. */
export const childrenOf = (spec: CommandSpec): Array<CommandSpec> => [...new Set(spec.children.values())]

/** The command with each subcommand changed, under the same names. */
export const mapChildren = (spec: CommandSpec, f: (child: CommandSpec) => CommandSpec): CommandSpec => {
  const changed = new Map(childrenOf(spec).map((child) => [child, f(child)]))
  return commandWith(spec, {
    children: new Map([...spec.children].map(([name, child]) => [name, changed.get(child) ?? child]))
  })
}

/** Imports a lazy command. It keeps the names under which its parent lists it. */
export const realize = async (spec: CommandSpec): Promise<CommandSpec> => {
  if (spec.load === undefined) return spec
  const real = await realize(await spec.load())
  if (real.name !== spec.name) broken(`the lazy command "${spec.name}" loaded a command called "${real.name}"`)
  const { aliases, description, group = real.group, deprecated = real.deprecated } = spec
  return commandWith(real, { aliases, description, group, deprecated, hidden: spec.hidden === true })
}

/** In JavaScript, nothing stops an `async` function where a check is wanted, and its promise would count as a pass. */
export const notPromised = <A>(result: A, what: string): A =>
  result instanceof Promise ? broken(`the function of ${what} gave a promise: it cannot be async`) : result

export const isExitCode = (code: unknown): code is number =>
  typeof code === "number" && Number.isInteger(code) && code >= 1 && code <= 255

/** Of a path of commands, those that run: from the nearest standalone one down, else all. */
export const fromStandalone = <A>(path: ReadonlyArray<A>, specAt: (item: A) => CommandSpec): ReadonlyArray<A> => {
  const nearest = path.findLastIndex((item) => specAt(item).standalone)
  return path.slice(Math.max(0, nearest))
}
