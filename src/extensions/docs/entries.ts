/** The entries of a page's lists: what is said of one command, parameter, variable or exit code. */
import type { CommandInfo, ParamInfo } from "../../Help.js"

/** A term and what it means. A term that names another command has that command's `page`. */
export interface Entry {
  readonly term: string
  readonly text: string
  readonly page?: string | undefined
}

const termOf = (param: ParamInfo): string => {
  if (param.kind === "argument") return `<${param.placeholder ?? param.name}>${param.repeated ? "..." : ""}`
  const short = param.spellings.filter((name) => !name.startsWith("--"))
  const long = param.spellings.filter((name) => name.startsWith("--"))
  const names = [...short, ...long.map((name) => (param.negatable ? `--[no-]${name.slice(2)}` : name))].join(", ")
  if (param.placeholder === undefined) return names
  if (param.implicit === undefined) return `${names} <${param.placeholder}>`
  return `${names}[${long.length > 0 ? "=" : ""}<${param.placeholder}>]`
}

export const deprecation = (advice: string): string => `deprecated${advice && `: ${advice}`}`

const withNotes = (description = "", notes: ReadonlyArray<string | false>): string => {
  const said = notes.filter((note) => note !== false)
  return said.length === 0 ? description : `${description} (${said.join("; ")})`
}

export const commandEntry = (child: CommandInfo, parent: CommandInfo): Entry => ({
  term: [child.name, ...child.aliases].join(", "),
  text: withNotes(child.description, [
    child.name === parent.defaultSubcommand && "default",
    child.destructive === true && "destructive",
    child.deprecated !== undefined && deprecation(child.deprecated)
  ])
})

export const paramEntry = (param: ParamInfo, command: CommandInfo): Entry => {
  const notes = [
    param.deprecated !== undefined && deprecation(param.deprecated),
    ![undefined, param.type].includes(param.placeholder) && param.type !== "string" && !param.choices && param.type,
    param.required && "required",
    param.kind === "flag" && param.repeated && "repeatable",
    param.choices !== undefined && `one of: ${param.choices.join(", ")}`,
    param.readsFile === true && "- for stdin",
    param.implicit !== undefined && `alone: ${param.implicit || '""'}`,
    param.commandLineOnly === true && "command line only",
    param.local === true && command.subcommands.length > 0 && "only without a command",
    param.default !== undefined && `default: ${param.default}`,
    param.configKey !== undefined && `config key: ${param.configKey}`
  ]
  return { term: termOf(param), text: withNotes(param.description, notes) }
}

export const variableEntries = (param: ParamInfo): Array<Entry> => {
  if (param.env.length === 0) return []
  const label = param.spellings[0] ?? termOf(param)
  const files = { term: param.env.map((name) => `${name}_FILE`).join(", "), text: `Names a file that holds ${label}` }
  return [{ term: param.env.join(", "), text: `Sets ${label}` }, ...(param.secret ? [files] : [])]
}

/** The author's codes among Halyard's own, which a mapping of the same tag replaces. */
export const exitEntries = ({ exitCodes }: CommandInfo): Array<Entry> => {
  const usual = new Map<string, readonly [code: number, text: string]>([
    ["", [0, "Success"]],
    ["_", [1, "An error that has no code of its own"]],
    ["UsageError", [2, "A wrong command line, or a missing value"]],
    ["SettingsError", [78, "A bad environment variable or config file"]]
  ])
  for (const { tag, code } of exitCodes) usual.set(tag, [code, usual.get(tag)?.[1] ?? tag])
  return [...usual.values()].sort(([a], [b]) => a - b).map(([code, text]) => ({ term: String(code), text }))
}
