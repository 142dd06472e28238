/** Reads the facts about a command off its description. */

import { type Chain, chainsOf, keyNamesOf, keyOf, variablesOf } from "../chain/chain.js"
import { type CommandSpec, childrenOf, fromStandalone } from "../describe/command.js"
import { defaultTexts } from "../describe/defaults.js"
import type { CommandInfo, ParamInfo } from "../describe/info.js"
import { dashed, isPlural, isRequired, labelOf, type ParamSpec } from "../describe/param.js"
import { booleanWordsOf, commandName, findFlag, helpFlag, type Level, newLevel, withDefaults } from "../parse/line.js"
import { mask, maskPasswords } from "../text/escape.js"

const completionOf = ({ complete, value, isSwitch }: ParamSpec): ParamInfo["completion"] => {
  if (complete !== undefined) return "dynamic"
  if (value.choices !== undefined) return "choices"
  return isSwitch || value.path === undefined ? "none" : value.path === "directory" ? "directory" : "file"
}

const placeholderOf = (param: ParamSpec): string | undefined => {
  if (param.kind === "argument") return param.placeholder ?? param.name
  return param.isSwitch ? undefined : (param.placeholder ?? (param.shape === "map" ? "key=value" : param.value.name))
}

/** A section that is named after a hidden command is left out. */
const configKeysOf = (chain: Chain, param: ParamSpec, withHidden: boolean): Array<string> | undefined => {
  const names = keyNamesOf(chain, param)
  if (chain.config === undefined || names.length === 0) return undefined
  const firstHidden = withHidden ? -1 : chain.levels.findIndex(({ spec }, depth) => depth > 0 && spec.hidden)
  const sections = firstHidden === -1 ? chain.sections : chain.sections.slice(chain.levels.length - firstHidden)
  return sections.flatMap((section) => names.map((name) => section + name))
}

export const paramInfo = (
  chain: Chain,
  param: ParamSpec,
  names: ReadonlyArray<string>,
  withHidden: boolean
): ParamInfo => {
  const texts = param.value.secret ? undefined : defaultTexts(param)
  const variables = variablesOf(chain, param)
  return {
    kind: param.kind === "argument" ? "argument" : "flag",
    name: param.name,
    spellings: names.map(dashed),
    type: param.shape === "count" ? "count" : param.shape === "map" ? "key=value" : param.value.name,
    placeholder: placeholderOf(param),
    description: param.description,
    required: isRequired(param),
    repeated: param.shape !== "single",
    rest: param.shape === "rest",
    negatable: param.isSwitch && (param.isNegatable ?? param.byDefault?.value === true),
    default:
      texts === undefined || texts.length === 0
        ? undefined
        : texts.map((text) => maskPasswords(text) || '""').join(", "),
    choices: param.value.choices,
    env: param.env ?? variables.toReversed(),
    configKey: chain.config === undefined ? undefined : keyOf(chain, param),
    secret: param.value.secret === true,
    deprecated: param.deprecated,
    completion: completionOf(param),
    implicit: param.value.secret && param.implicit !== undefined ? mask : param.implicit,
    group: param.group,
    commandLineOnly: param.commandLineOnly,
    readsFile: param.readsFile,
    repeat: param.shape === "list" ? param.repeat : undefined,
    configKeys: configKeysOf(chain, param, withHidden),
    hidden: param.hidden
  }
}

/** The flags of one level that can still be reached at the end of the path. */
const reachableFlags = (chain: Chain, withHidden: boolean, last: ReadonlyArray<ParamSpec> = []): Array<ParamInfo> =>
  [...chain.level.spec.flags, ...chain.level.spec.builtIns.map(({ flag }) => flag), ...last].flatMap((flag) => {
    const names = [flag.name, ...flag.aliases].filter((name) => {
      const match = findFlag(chain.levels, name)
      return match?.flag === flag && (match.level === chain.level || flag === helpFlag)
    })
    return (flag.hidden && !withHidden) || names.length === 0 ? [] : [paramInfo(chain, flag, names, withHidden)]
  })

const argumentUsage = (arg: ParamSpec): string => {
  const name = placeholderOf(arg)
  return `${isRequired(arg) ? `<${name}>` : `[${name}]`}${isPlural(arg) ? "..." : ""}`
}

/** The command that runs where no subcommand is named, if any does. A lazy default subcommand is taken to. */
const runnerOf = (levels: ReadonlyArray<Level>): CommandSpec | undefined => {
  const path = withDefaults(levels)
  const { spec } = path.at(-1) as Level
  const isLazyDefault = path.length > levels.length && spec.load !== undefined
  return spec.handler !== undefined || isLazyDefault ? spec : undefined
}

const usageOf = (
  levels: ReadonlyArray<Level>,
  flags: ReadonlyArray<ParamInfo>,
  hasChildren: boolean
): Array<string> => {
  const runner = runnerOf(levels)
  const { spec } = levels.at(-1) as Level
  const name = commandName(levels)
  const required = flags
    .filter((flag) => flag.required)
    .map(({ spellings, placeholder, implicit }) =>
      implicit === undefined ? `${spellings[0]} <${placeholder}>` : `${spellings[0]}[=<${placeholder}>]`
    )
  const args = (runner ?? spec).args.map(argumentUsage)
  const own = [name, ...required, "[flags]", ...args].join(" ")
  if (!hasChildren) return [own]
  return runner === undefined ? [[name, "[flags]", ...args, "<command>"].join(" ")] : [own, `${name} [flags] <command>`]
}

/** The hidden default subcommands that stand for a command, each as the end of its own path. */
const standIns = (levels: ReadonlyArray<Level>): Array<Chain> => {
  const path = withDefaults(levels)
  const firstShown = path.findIndex(({ spec }, depth) => depth >= levels.length && !spec.hidden)
  return chainsOf(firstShown === -1 ? path : path.slice(0, firstShown)).slice(levels.length)
}

/** The labels of each constraint that names at least `fewest` parameters that may be shown. */
const constraintLabels = (
  groups: ReadonlyArray<ReadonlyArray<ParamSpec>>,
  fewest: number,
  withHidden: boolean
): Array<Array<string>> | undefined => {
  const shown = groups
    .map((group) => group.filter((param) => withHidden || !param.hidden).map(labelOf))
    .filter((labels) => labels.length >= fewest)
  return shown.length === 0 ? undefined : shown
}

/** The command at the end of a path, with its subcommands down to `depth`. */
export const commandInfo = (levels: ReadonlyArray<Level>, depth: number, withHidden = false): CommandInfo => {
  const chains = chainsOf(levels)
  const own = chains.at(-1) as Chain
  const { spec } = own.level
  const children = childrenOf(spec).filter((child) => withHidden || !child.hidden)
  const hidden = standIns(levels)
  const last = hidden.at(-1) ?? own
  const specs = [spec, ...hidden.map(({ level }) => level.spec)]
  const inForce = [...levels.map((level) => level.spec), ...specs]
  const local = hidden.flatMap((chain) => reachableFlags(chain, withHidden)).map((flag) => ({ ...flag, local: true }))
  const shared = reachableFlags(own, withHidden, [helpFlag])
  // Where both declare a name, the parent's stands for the two.
  const flags = [...local.filter(({ name }) => !shared.some((other) => other.name === name)), ...shared]
  const hasChildren = children.length > 0 || spec.fallback !== undefined
  const booleanWords = booleanWordsOf([...levels, ...hidden.map(({ level }) => level)])
  const codes = new Map(specs.flatMap(({ exitCodes = [] }) => [...exitCodes]))
  return {
    name: spec.name,
    path: levels.map((level) => level.spec.name),
    aliases: spec.aliases,
    description: spec.description,
    details: spec.details,
    usage: spec.usage ?? usageOf(levels, flags, hasChildren),
    runnable: last.level.spec.handler !== undefined,
    args: last.level.spec.args.map((arg) => ({
      ...paramInfo(last, arg, [], withHidden),
      ...(last !== own && { local: true })
    })),
    flags,
    inheritedFlags: chains
      .slice(0, -1)
      .reverse()
      .flatMap((chain) => reachableFlags(chain, withHidden))
      // A standalone command does not load the commands above it.
      .map((flag) => (own.standalone ? { ...flag, required: false } : flag)),
    examples: specs.flatMap(({ examples }) => examples),
    exitCodes: [...codes].map(([tag, code]) => ({ code, tag })).sort((a, b) => a.code - b.code),
    subcommands:
      depth === 0 ? [] : children.map((child) => commandInfo([...levels, newLevel(child)], depth - 1, withHidden)),
    group: spec.group,
    deprecated: spec.deprecated,
    defaultSubcommand: withHidden || hidden.length === 0 ? spec.defaultChild : undefined,
    hasFallback: spec.fallback && true,
    destructive:
      fromStandalone(inForce, (one) => one).some(({ confirmations }) => confirmations.length > 0) || undefined,
    fields: last.level.spec.result
      ? last.level.spec.resultFacts?.fields
      : inForce.findLast(({ fields }) => fields)?.fields,
    output: last.level.spec.resultFacts?.output,
    streams: last.level.spec.result?.isStream || undefined,
    standalone: own.standalone || undefined,
    booleanWords: booleanWords && [...booleanWords.keys()],
    atLeastOne: constraintLabels(
      specs.flatMap(({ atLeastOne }) => atLeastOne),
      1,
      withHidden
    ),
    exclusive: constraintLabels(
      specs.flatMap(({ exclusive }) => exclusive),
      2,
      withHidden
    ),
    requires: constraintLabels(
      specs.flatMap(({ requires }) => requires),
      2,
      withHidden
    ),
    keys: spec.config?.keys.map((key) => paramInfo(own, key, [], withHidden)),
    hidden: withHidden ? spec.hidden : undefined
  }
}
