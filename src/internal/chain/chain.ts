/** The settings in force for each command on a path, and the names under which a parameter is looked up. */
import type { Precedence } from "../describe/command.js"
import type { ParamSpec } from "../describe/param.js"
import type { FileSource } from "../describe/settings.js"
import { commandName, type Level, pathOf } from "../parse/line.js"

export interface Chain {
  readonly levels: ReadonlyArray<Level>
  readonly level: Level
  /** The commands whose typed flags it may take, nearest first. A standalone command's `--file` is not the root's. */
  readonly above: ReadonlyArray<Level>
  readonly order: ReadonlyArray<Precedence[number] | "fallbackConfig">
  /** What a variable's name starts with, most specific first: `SHIP_DEPLOY_`, `SHIP_`. */
  readonly envPrefixes: ReadonlyArray<string>
  /** The files, and the command that named them. */
  readonly config: { readonly files: ReadonlyArray<FileSource>; readonly holder: Level } | undefined
  /** What a key starts with, most specific first: `deploy.`, then nothing. */
  readonly sections: ReadonlyArray<string>
  /** A standalone command's parameters read env and config only where asked to. */
  readonly standalone: boolean
}

const usualOrder: Chain["order"] = ["flags", "env", "config", "fallbackConfig"]

export const envName = (name: string): string =>
  name
    .replace(/([a-z\d])([A-Z])/g, "$1_$2")
    .replace(/[^A-Za-z\d\u00c0-\uffff]+/g, "_")
    .toUpperCase()

const sectionsBelow = (levels: ReadonlyArray<Level>): Array<string> => {
  const sections = [""]
  for (const name of pathOf(levels)) sections.unshift(`${sections[0]}${name}.`)
  return sections
}

/** One chain for each level. A level has the settings of the nearest command at or above it that sets them. */
export const chainsOf = (levels: ReadonlyArray<Level>): Array<Chain> => {
  let order = usualOrder
  let envPrefixes: ReadonlyArray<string> = []
  let config: Chain["config"]
  let sections: ReadonlyArray<string> = [""]
  let standalone = false
  let top = 0
  return levels.map((level, depth) => {
    const { spec } = level
    if (spec.precedence !== undefined) order = [...spec.precedence, "fallbackConfig"]
    standalone ||= spec.standalone === true
    if (spec.env !== undefined) {
      const name = envName(spec.env.prefix ?? levels[0]?.spec.name ?? "").replace(/_$/, "")
      envPrefixes = sectionsBelow(levels.slice(depth)).map((section) => (name && `${name}_`) + envName(section))
    }
    if (spec.config !== undefined && spec.config.files.length > 0) {
      config = { files: spec.config.files, holder: level }
      sections = sectionsBelow(levels.slice(depth))
    }
    if (spec.standalone) top = depth
    const above = levels.slice(top, depth).reverse()
    return { levels, level, above, order, envPrefixes, config, sections, standalone }
  })
}

export const commandNameOf = ({ levels, level }: Chain): string =>
  commandName(levels.slice(0, levels.indexOf(level) + 1))

/** Arguments, built-in flags and the flags of standalone commands read only what they name themselves. */
const followsCommand = ({ level, standalone }: Chain, param: ParamSpec): boolean =>
  param.kind === "key" ||
  (!standalone && !(param.commandLineOnly || param.readsOnlyNamed) && level.spec.flags.includes(param))

/** The variables that a parameter reads, first one first. `names` are the spellings of its own name to try. */
export const variablesOf = (
  chain: Chain,
  param: ParamSpec,
  prefixes: ReadonlyArray<string> = chain.envPrefixes,
  names: ReadonlyArray<string> = [param.name]
): ReadonlyArray<string> =>
  param.env ??
  (prefixes.length > 0 && (param.prefixed || followsCommand(chain, param))
    ? prefixes.flatMap((prefix) => names.map((name) => prefix + envName(name)))
    : [])

/** For a secret, the variables beside these that may name a file which holds it. */
export const fileVariablesOf = (param: ParamSpec, names: ReadonlyArray<string>): Array<string> =>
  param.value.secret ? names.map((name) => `${name}_FILE`) : []

/** The one variable to tell a user of: the author's first, else the most general. */
export const mainVariable = (chain: Chain, param: ParamSpec): string | undefined =>
  param.env?.[0] ?? variablesOf(chain, param).at(-1)

const isConfigFlag = (chain: Chain, param: ParamSpec): boolean =>
  chain.config?.files.some(({ place }) => place.kind === "flag" && place.flag === param) === true

/** The key under which files and the author's sources are asked; undefined when they are not. */
export const keyOf = (chain: Chain, param: ParamSpec): string | undefined =>
  param.configKey ?? (followsCommand(chain, param) && !isConfigFlag(chain, param) ? param.name : undefined)

/** Every name that a file may use for a parameter, without its section. */
export const keyNamesOf = (chain: Chain, param: ParamSpec): ReadonlyArray<string> => {
  const key = keyOf(chain, param)
  return key === undefined ? [] : param.configKey === undefined ? [key, ...param.aliases] : [key]
}
