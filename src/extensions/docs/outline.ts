/** What the docs say about each command, before any markup. */
import type { CommandInfo } from "../../Help.js"
import { commandEntry, deprecation, type Entry, exitEntries, paramEntry, variableEntries } from "./entries.js"
import { kindOf, resultEntries } from "./resultEntries.js"
import { shapeOf } from "./shape.js"

/**
 * Prose, whose lines may be wrapped and not joined; code, which stays as it is; a list; or the author's heading for
 * the list after it. No line holds a control.
 */
export type Block =
  | { readonly kind: "prose" | "code"; readonly lines: ReadonlyArray<string> }
  | { readonly kind: "list"; readonly entries: ReadonlyArray<Entry> }
  | { readonly kind: "subheading"; readonly text: string }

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
  "Result",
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

/** The extensions' heading, which comes after the author's. */
export const lastGroup = "More commands"

/** The items that belong right under `section`, then the others under their headings, in the order of first use. */
const grouped = <Item extends { readonly group?: string | undefined }>(
  section: Heading,
  items: ReadonlyArray<Item>,
  entryOf: (item: Item) => Entry
): Array<Block> => {
  const titleOf = ({ group }: Item): string => oneLine(group) || section
  const under = (title: string): Array<Block> => list(items.filter((item) => titleOf(item) === title).map(entryOf))
  const titles = [...new Set(items.map(titleOf))]
    .filter((title) => title !== section)
    .sort((a, b) => Number(a === lastGroup) - Number(b === lastGroup))
  return [...under(section), ...titles.flatMap((text): Array<Block> => [{ kind: "subheading", text }, ...under(text)])]
}

const sentence = (text: string): Block => ({ kind: "prose", lines: [oneLine(text)] })

const destructiveNote = "This command is destructive. It asks first at a terminal, and elsewhere needs --yes."

const fallbackNote = "A word that names no command may go to a fallback, such as a plugin, with the words after it."

const resultBlocks = ({ output, streams }: CommandInfo): Array<Block> => {
  if (output === undefined) return []
  const kind = kindOf(shapeOf([output], output), output)
  return [sentence(`As JSON${streams ? ", on each line" : ""}: ${kind}.`), ...list(resultEntries(output))]
}

const sectionsOf = (
  info: CommandInfo,
  isTop: boolean,
  ids: ReadonlyMap<CommandInfo, string>
): Record<Heading, Array<Block>> => ({
  Usage: [
    ...code(info.usage.join("\n")),
    ...(info.atLeastOne ?? []).map((names) => sentence(`Give at least one of ${names.join(", ")}.`))
  ],
  Description: [
    ...paragraphs(info.description),
    ...(info.deprecated === undefined ? [] : [sentence(`This command is ${deprecation(info.deprecated)}`)]),
    ...(info.destructive ? [sentence(destructiveNote)] : []),
    ...paragraphs(info.details)
  ],
  Aliases: paragraphs(info.aliases.join(", ")),
  Commands: [
    ...(info.hasFallback ? [sentence(fallbackNote)] : []),
    ...grouped("Commands", info.subcommands, (child) => ({ ...commandEntry(child, info), page: ids.get(child) }))
  ],
  Arguments: list(info.args.map((arg) => paramEntry(arg, info))),
  Flags: grouped("Flags", info.flags, (flag) => paramEntry(flag, info)),
  "Inherited flags": list(info.inheritedFlags.map((flag) => paramEntry(flag, info))),
  Result: resultBlocks(info),
  Environment: list([...info.args, ...info.flags, ...info.inheritedFlags].flatMap(variableEntries)),
  "Exit codes": list(isTop || info.exitCodes.length > 0 ? exitEntries(info) : []),
  Examples: info.examples.flatMap(({ command, description }) => [...paragraphs(description), ...code(command)])
})

/** Makes names unique, whatever their case. A name that was given before gets a number, counted from `first`. */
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
