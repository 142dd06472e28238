/** Reads the facts about a command off its description. */

import { type Chain, chainsOf, keyOf, variablesOf } from "../chain/chain.js"
import { childrenOf } from "../describe/command.js"
import { defaultTexts } from "../describe/defaults.js"
import type { CommandInfo, ParamInfo } from "../describe/info.js"
import { dashed, isPlural, isRequired, type ParamSpec } from "../describe/param.js"
import { commandName, findFlag, helpFlag, type Level, newLevel } from "../parse/line.js"
import { maskPasswords } from "../text/escape.js"

const completionOf = ({ complete, value, isSwitch }: ParamSpec): ParamInfo["completion"] => {
  if (complete !== undefined) return "dynamic"
  if (value.choices !== undefined) return "choices"
  return isSwitch || value.path === undefined ? "none" : value.path === "directory" ? "directory" : "file"
}

const placeholderOf = (param: ParamSpec): string | undefined => {
  if (param.kind === "argument") return param.placeholder ?? param.name
  return param.isSwitch ? undefined : (param.placeholder ?? (param.shape === "map" ? "key=value" : param.value.name))
}

const paramInfo = (chain: Chain, param: ParamSpec, names: ReadonlyArray<string>): ParamInfo => {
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
    negatable: param.isSwitch && param.fallback?.value === true,
    default:
      texts === undefined || texts.length === 0
        ? undefined
        : texts.map((text) => maskPasswords(text) || '""').join(", "),
    choices: param.value.choices,
    env: param.env ?? variables.toReversed(),
    configKey: chain.config === undefined ? undefined : keyOf(chain, param),
    secret: param.value.secret === true,
    deprecated: param.deprecated,
    completion: completionOf(param)
  }
}

/** The flags of one level that can still be reached at the end of the path. */
const reachableFlags = (chain: Chain, last: ReadonlyArray<ParamSpec> = []): Array<ParamInfo> =>
  [...chain.level.spec.flags, ...chain.level.spec.builtIns.map(({ flag }) => flag), ...last].flatMap((flag) => {
    const names = [flag.name, ...flag.aliases].filter((name) => {
      const match = findFlag(chain.levels, name)
      return match?.flag === flag && (match.level === chain.level || flag === helpFlag)
    })
    return flag.hidden || names.length === 0 ? [] : [paramInfo(chain, flag, names)]
  })

const argumentUsage = (arg: ParamSpec): string => {
  const name = placeholderOf(arg)
  return `${isRequired(arg) ? `<${name}>` : `[${name}]`}${isPlural(arg) ? "..." : ""}`
}

const usageOf = (
  levels: ReadonlyArray<Level>,
  flags: ReadonlyArray<ParamInfo>,
  hasChildren: boolean
): Array<string> => {
  const { spec } = levels.at(-1) as Level
  const name = commandName(levels)
  const required = flags.filter((flag) => flag.required).map((flag) => `${flag.spellings[0]} <${flag.placeholder}>`)
  const args = spec.args.map(argumentUsage)
  const own = [name, ...required, "[flags]", ...args].join(" ")
  if (!hasChildren) return [own]
  return spec.handler === undefined
    ? [[name, "[flags]", ...args, "<command>"].join(" ")]
    : [own, `${name} [flags] <command>`]
}

/** The command at the end of a path, with its subcommands down to `depth`. */
export const commandInfo = (levels: ReadonlyArray<Level>, depth: number): CommandInfo => {
  const chains = chainsOf(levels)
  const own = chains.at(-1) as Chain
  const { spec } = own.level
  const children = childrenOf(spec).filter((child) => !child.hidden)
  const flags = reachableFlags(own, [helpFlag])
  const codes = new Map(levels.flatMap((level) => [...(level.spec.exitCodes ?? [])]))
  return {
    name: spec.name,
    path: levels.map((level) => level.spec.name),
    aliases: spec.aliases,
    description: spec.description,
    details: spec.details,
    usage: spec.usage ?? usageOf(levels, flags, children.length > 0),
    runnable: spec.handler !== undefined,
    args: spec.args.map((arg) => paramInfo(own, arg, [])),
    flags,
    inheritedFlags: chains
      .slice(0, -1)
      .reverse()
      .flatMap((chain) => reachableFlags(chain))
      // A standalone command does not load the commands above it.
      .map((flag) => (own.standalone ? { ...flag, required: false } : flag)),
    examples: spec.examples,
    exitCodes: own.standalone ? [] : [...codes].map(([tag, code]) => ({ code, tag })).sort((a, b) => a.code - b.code),
    subcommands: depth === 0 ? [] : children.map((child) => commandInfo([...levels, newLevel(child)], depth - 1))
  }
}
