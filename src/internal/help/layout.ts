/** Lays out a command's help for a given width. */

import type { CommandInfo, ParamInfo } from "../describe/info.js"
import { escapeControls } from "../text/escape.js"
import { type Paint, plain, type Theme } from "../text/theme.js"
import { type Ruler, type Word, words, wrapWith } from "../text/wrap.js"

/** How wide the help may be, and how its text is measured. */
export interface Page extends Ruler {
  readonly columns: number
}

interface Row {
  readonly term: string
  readonly text: ReadonlyArray<Word>
}

type Section = [title: string, rows: Array<Row>]

const indent = "  "
const gap = 2
/** A wider term stands on a line of its own. */
const widestTerm = 30
/** With less room than this beside the terms, every text goes below its term. */
const narrowestText = 28

/** Fills the page, less a margin of so many columns. */
const wrap = (content: ReadonlyArray<Word>, page: Page, margin = 0): Array<string> =>
  wrapWith(page, content, page.columns - margin)

const prose = (text: string | undefined, paint: Paint): Array<Word> =>
  words(escapeControls((text ?? "").replace(/[\t\r\n]/g, " ")), paint)

/** Wraps each line as a paragraph. An indented line is kept as the author laid it out. */
const paragraphs = (text: string, paint: Paint, page: Page): Array<string> =>
  text
    .trimEnd()
    .split(/\r?\n/)
    .flatMap((line) =>
      line === "" || /^\s/.test(line) ? [escapeControls(line.replaceAll("\t", "    "))] : wrap(prose(line, paint), page)
    )

const hanging = (content: ReadonlyArray<Word>, page: Page): Array<string> =>
  wrap(content, page, 2 * indent.length).map((line, index) => indent.repeat(index === 0 ? 1 : 2) + line)

const table = (rows: ReadonlyArray<Row>, termWidth: number, page: Page): Array<string> => {
  const { columns, width } = page
  const stacked = columns - indent.length - termWidth - gap < narrowestText
  const margin = " ".repeat(stacked ? 8 : indent.length + termWidth + gap)
  return rows.flatMap(({ term, text }) => {
    const lines = wrap(text, page, margin.length)
    const [first, ...others] = lines
    if (first === undefined || stacked || width(term) > termWidth) {
      const fits = indent.length + width(term) <= columns
      return [...(fits ? [indent + term] : splitTerm(term)), ...lines.map((line) => margin + line)]
    }
    return [indent + term + " ".repeat(termWidth + gap - width(term)) + first, ...others.map((line) => margin + line)]
  })
}

/** A term that is too wide for the terminal gives each of its words a line. */
const splitTerm = (term: string): Array<string> =>
  term
    .trim()
    .split(" ")
    .map((word, index) => indent.repeat(index === 0 ? 1 : 2) + word)

const notesOf = (param: ParamInfo): Array<string> =>
  [
    deprecation(param.deprecated),
    param.kind === "argument" && param.type !== "string" && param.choices === undefined && param.type,
    param.kind === "flag" && param.required && "required",
    param.kind === "flag" && param.repeated && "repeatable",
    param.choices !== undefined && `one of: ${param.choices.join(", ")}`,
    param.readsFile === true && "- for stdin",
    param.implicit !== undefined && `alone: ${param.implicit || '""'}`,
    param.commandLineOnly === true && "command line only",
    param.default !== undefined && `default: ${param.default}`,
    param.env.length > 0 && `env: ${param.env[0]}`
  ].filter((note) => typeof note === "string")

const paramText = (param: ParamInfo, theme: Theme, { columns, width }: Page): Array<Word> => {
  const room = Math.min(narrowestText, columns - 8)
  const notes = notesOf(param).flatMap((note, index, all): Array<Word> => {
    const text = escapeControls(`${index === 0 ? "(" : ""}${note}${index === all.length - 1 ? ")" : ";"}`)
    // A short note stays in one piece.
    return width(text) <= room ? [[text, theme.muted]] : words(text, theme.muted)
  })
  return [...prose(param.description, theme.description), ...notes]
}

const flagTerm = (flag: ParamInfo, paint: Paint, theme: Theme): string => {
  const short = flag.spellings.filter((name) => !name.startsWith("--"))
  const long = flag.spellings.filter((name) => name.startsWith("--"))
  const names = [...short, ...long.map((name) => (flag.negatable ? `--[no-]${name.slice(2)}` : name))]
  const placeholder = theme.placeholder(`<${escapeControls(flag.placeholder ?? "")}>`)
  const value =
    flag.placeholder === undefined
      ? ""
      : flag.implicit === undefined
        ? ` ${placeholder}`
        : `[${long.length > 0 ? "=" : ""}${placeholder}]`
  return `${short.length === 0 ? "    " : ""}${names.map((name) => paint(name)).join(", ")}${value}`
}

/** The extensions' heading, which comes after the author's. */
const lastHeading = "More commands"

/** Items by their headings, in the order of first use. `usual` are the titles for those that have none. */
const byHeading = <Item extends { readonly group?: string | undefined }>(
  items: ReadonlyArray<Item>,
  usual: ReadonlyArray<string>,
  titleOf: (item: Item) => string
): Array<[string, Array<Item>]> => {
  const titles = [...new Set([...usual, ...items.flatMap(({ group }) => group ?? [])])]
  return titles
    .sort((a, b) => Number(a === lastHeading) - Number(b === lastHeading))
    .map((title) => [title, items.filter((item) => (item.group ?? titleOf(item)) === title)])
}

const deprecation = (advice: string | undefined): string | false =>
  advice !== undefined && `deprecated${advice && `: ${advice}`}`

/** `plugins` are the names that the command's fallback answers to. */
export const layOut = (info: CommandInfo, plugins: ReadonlyArray<string>, theme: Theme, page: Page): string => {
  const commandRow = (command: CommandInfo): Row => ({
    term: [command.name, ...command.aliases].map((name) => theme.command(name)).join(", "),
    text: [
      ...prose(command.description, theme.description),
      ...prose(
        [command.name === info.defaultSubcommand && "default", deprecation(command.deprecated)]
          .filter(Boolean)
          .join("; ")
          .replace(/^.+$/s, "($&)"),
        theme.muted
      )
    ]
  })
  const flagRow =
    (paint: Paint) =>
    (flag: ParamInfo): Row => ({ term: flagTerm(flag, paint, theme), text: paramText(flag, theme, page) })
  const argumentRow = (arg: ParamInfo): Row => ({
    term: theme.flag(`<${escapeControls(arg.placeholder ?? arg.name)}>${arg.repeated ? "..." : ""}`),
    text: paramText(arg, theme, page)
  })
  /** Sections that share one column of terms. */
  const tables = (...sections: Array<Section>): Array<Array<string>> => {
    const widths = sections.flatMap(([, rows]) => rows.map(({ term }) => page.width(term)))
    const termWidth = widths.reduce((most, size) => (size > most && size <= widestTerm ? size : most), 0)
    return sections.map(([title, rows]) => section(title, table(rows, termWidth, page)))
  }
  const section = (title: string, lines: ReadonlyArray<string>): Array<string> =>
    lines.length === 0 ? [] : [theme.heading(`${escapeControls(title)}:`), ...lines]
  const isGroup = (command: CommandInfo): boolean => command.subcommands.length > 0

  const blocks = [
    info.description === undefined ? [] : paragraphs(info.description, theme.description, page),
    info.deprecated === undefined
      ? []
      : paragraphs(`This command is ${deprecation(info.deprecated)}`, theme.warning, page),
    section(
      "Usage",
      info.usage.flatMap((line) => hanging(prose(line, plain), page))
    ),
    info.details === undefined ? [] : paragraphs(info.details, theme.description, page),
    section("Aliases", hanging(prose(info.aliases.join(", "), theme.command), page)),
    ...tables(
      ...byHeading(info.subcommands, ["Groups", "Commands"], (command) =>
        isGroup(command) ? "Groups" : "Commands"
      ).map(([title, commands]): Section => [title, commands.map(commandRow)]),
      ["Plugins", plugins.map((name) => ({ term: theme.command(escapeControls(name)), text: [] }))]
    ),
    ...tables(
      ["Arguments", info.args.map(argumentRow)],
      ...byHeading(info.flags, ["Flags"], () => "Flags").map(
        ([title, flags]): Section => [title, flags.map(flagRow(theme.flag))]
      ),
      ["Inherited flags", info.inheritedFlags.map(flagRow(theme.inheritedFlag))]
    ),
    (info.atLeastOne ?? []).flatMap((names) =>
      wrap(prose(`Give at least one of ${names.join(", ")}.`, theme.description), page)
    ),
    section(
      "Examples",
      info.examples.flatMap(({ command, description }) => [
        ...wrap(prose(description, theme.muted), page, 4).map((line) => `${indent}${theme.muted("#")} ${line}`),
        // A command is not wrapped, so that it can be copied.
        ...command.split("\n").map((line) => indent + escapeControls(line))
      ])
    ),
    ...tables([
      "Exit codes",
      info.exitCodes.map(({ code, tag }) => ({
        term: String(code),
        text: prose(tag === "_" ? "any other error" : tag, theme.description)
      }))
    ]),
    info.subcommands.length === 0
      ? []
      : wrap(prose(`Run '${info.path.join(" ")} <command> --help' for more about a command.`, theme.muted), page)
  ]
  return `${blocks
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.join("\n"))
    .join("\n\n")}\n`
}
