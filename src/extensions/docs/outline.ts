/** What the docs say about each command, before any markup. */
import type { CommandInfo, ParamInfo } from "../../Help.js"

/** A term and what it means. A term that names another command has that command's `page`. */
export interface Entry {
  readonly term: string
  readonly text: string
  readonly page?: string | undefined
}

/** Prose, whose lines may be wrapped and not joined; code, which stays as it is; or a list. No line holds a control. */
export type Block =
  | { readonly kind: "prose" | "code"; readonly lines: ReadonlyArray<string> }
  | { readonly kind: "list"; readonly entries: ReadonlyArray<Entry> }

/** The names of a page. */
interface Link {
  /** Such as `ship-deploy`: unique in the tree, and safe as a file's name. */
  readonly id: string
  /** Such as `ship deploy`. */
  readonly title: string
}

/** All about one command. */
export interface Page extends Link {
  readonly info: CommandInfo
  /** The description on one line. */
  readonly summary: string
  /** None is empty. */
  readonly sections: ReadonlyArray<{ readonly heading: Heading; readonly blocks: ReadonlyArray<Block> }>
  /** The parent, then the subcommands. */
  readonly related: ReadonlyArray<Link>
}

/** The sections of a page, in order. */
const headings = [
  "Usage",
  "Description",
  "Aliases",
  "Commands",
  "Arguments",
  "Flags",
  "Inherited flags",
  "Environment",
  "Exit codes",
  "Examples"
] as const
export type Heading = (typeof headings)[number]

/** Spells out, as help does, the controls and the marks that reorder text. Half a surrogate pair is spelled too. */
const visible = (text: string): string =>
  text.replace(/[\p{Cc}\p{Cs}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu, (control) => {
    const code = control.charCodeAt(0).toString(16)
    return code.length > 2 ? `\\u${code}` : `\\x${code.padStart(2, "0")}`
  })

export const oneLine = (text = ""): string => visible(text.replace(/[ \t\r\n]+/g, " ").trim())

const linesOf = (text: string): Array<string> =>
  text.split(/\r?\n/).map((line) => visible(line.replaceAll("\t", "    ").trimEnd()))

const code = (text: string): Array<Block> =>
  text.trim() === "" ? [] : [{ kind: "code", lines: linesOf(text.trimEnd()) }]

/** An empty line ends a paragraph. Indented lines are code, even with empty lines between them. */
const paragraphs = (text = ""): Array<Block> => {
  const runs =
    linesOf(text)
      .join("\n")
      .match(/^ .*(?:\n+ .*)*|^[^ \n].*(?:\n[^ \n].*)*/gm) ?? []
  return runs.map((run) => ({ kind: run.startsWith(" ") ? "code" : "prose", lines: run.split("\n") }))
}

const list = (entries: ReadonlyArray<Entry>): Array<Block> =>
  entries.length === 0
    ? []
    : [{ kind: "list", entries: entries.map((e) => ({ ...e, term: oneLine(e.term), text: oneLine(e.text) })) }]

const termOf = (param: ParamInfo): string => {
  if (param.kind === "argument") return `<${param.placeholder ?? param.name}>${param.repeated ? "..." : ""}`
  const short = param.spellings.filter((name) => !name.startsWith("--"))
  const long = param.spellings.filter((name) => name.startsWith("--"))
  const names = [...short, ...long.map((name) => (param.negatable ? `--[no-]${name.slice(2)}` : name))].join(", ")
  return param.placeholder === undefined ? names : `${names} <${param.placeholder}>`
}

const paramEntry = (param: ParamInfo): Entry => {
  const notes = [
    param.deprecated !== undefined && `deprecated${param.deprecated && `: ${param.deprecated}`}`,
    ![undefined, param.type].includes(param.placeholder) && param.type !== "string" && !param.choices && param.type,
    param.required && "required",
    param.kind === "flag" && param.repeated && "repeatable",
    param.choices !== undefined && `one of: ${param.choices.join(", ")}`,
    param.default !== undefined && `default: ${param.default}`,
    param.configKey !== undefined && `config key: ${param.configKey}`
  ].filter((note) => typeof note === "string")
  return { term: termOf(param), text: `${param.description ?? ""} ${notes.length > 0 ? `(${notes.join("; ")})` : ""}` }
}

const variableEntries = (param: ParamInfo): Array<Entry> => {
  if (param.env.length === 0) return []
  const label = param.spellings[0] ?? termOf(param)
  const files = { term: param.env.map((name) => `${name}_FILE`).join(", "), text: `Names a file that holds ${label}` }
  return [{ term: param.env.join(", "), text: `Sets ${label}` }, ...(param.secret ? [files] : [])]
}

/** The author's codes among Halyard's own, which a mapping of the same tag replaces. */
const exitEntries = ({ exitCodes }: CommandInfo): Array<Entry> => {
  const usual = new Map<string, readonly [code: number, text: string]>([
    ["", [0, "Success"]],
    ["_", [1, "An error that has no code of its own"]],
    ["UsageError", [2, "A wrong command line, or a missing value"]],
    ["SettingsError", [78, "A bad environment variable or config file"]]
  ])
  for (const { tag, code } of exitCodes) usual.set(tag, [code, usual.get(tag)?.[1] ?? tag])
  return [...usual.values()].sort(([a], [b]) => a - b).map(([code, text]) => ({ term: String(code), text }))
}

const sectionsOf = (
  info: CommandInfo,
  isTop: boolean,
  ids: ReadonlyMap<CommandInfo, string>
): Record<Heading, Array<Block>> => ({
  Usage: code(info.usage.join("\n")),
  Description: [...paragraphs(info.description), ...paragraphs(info.details)],
  Aliases: paragraphs(info.aliases.join(", ")),
  Commands: list(
    info.subcommands.map((child) => ({
      term: [child.name, ...child.aliases].join(", "),
      text: child.description ?? "",
      page: ids.get(child)
    }))
  ),
  Arguments: list(info.args.map(paramEntry)),
  Flags: list(info.flags.map(paramEntry)),
  "Inherited flags": list(info.inheritedFlags.map(paramEntry)),
  Environment: list([...info.args, ...info.flags, ...info.inheritedFlags].flatMap(variableEntries)),
  "Exit codes": list(isTop || info.exitCodes.length > 0 ? exitEntries(info) : []),
  Examples: info.examples.flatMap(({ command, description }) => [...paragraphs(description), ...code(command)])
})

/** Gives each name back, or with a number from `first` up when it was given before, in whatever case. */
export const uniqueNames = (first: number): ((name: string) => string) => {
  const taken = new Set<string>()
  return (name) => {
    let unique = name
    for (let n = first; taken.has(unique.toLowerCase()); n++) unique = `${name}-${n}`
    taken.add(unique.toLowerCase())
    return unique
  }
}

/** A page for each command, parents first. */
export const outline = (top: CommandInfo): Array<Page> => {
  const walk = (info: CommandInfo, above: Array<CommandInfo>): Array<[CommandInfo, Array<CommandInfo>]> => [
    [info, [...above, ...info.subcommands]],
    ...info.subcommands.flatMap((child) => walk(child, [info]))
  ]
  const commands = walk(top, [])
  // `a b-c` and `a b c` would share a name.
  const unique = uniqueNames(2)
  const safe = ({ path }: CommandInfo): string => path.join("-").replace(/[^\p{L}\p{M}\p{N}._+@-]/gu, "_")
  const ids = new Map(commands.map(([info]) => [info, unique(safe(info))]))
  const named = (info: CommandInfo): Link => ({ id: ids.get(info) ?? safe(info), title: oneLine(info.path.join(" ")) })
  return commands.map(([info, related]) => {
    const content = sectionsOf(info, info === top, ids)
    return {
      ...named(info),
      info,
      summary: oneLine(info.description),
      sections: headings
        .map((heading) => ({ heading, blocks: content[heading] }))
        .filter(({ blocks }) => blocks.length > 0),
      related: related.map(named)
    }
  })
}
