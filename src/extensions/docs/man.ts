/** Man pages, in the man(7) language that mandoc and groff both read. */
import type { CommandInfo } from "../../Help.js"
import { type Block, type Heading, oneLine, outline, type Page } from "./outline.js"

/** What the footer of a man page shows. */
export interface DocsOptions {
  /** A date such as `2025-03-14`, or a timestamp, whose time is dropped. */
  readonly date?: string | undefined
  readonly version?: string | undefined
}

/** One command's page. */
export interface ManPage {
  /** Such as `ship-deploy.1`. */
  readonly file: string
  readonly text: string
}

const headings: Partial<Record<Heading, string>> = {
  Usage: "Synopsis",
  Flags: "Options",
  "Inherited flags": "Inherited options",
  "Exit codes": "Exit status"
}

// Beside the backslash, these are the characters that a typesetter swaps for others, which a shell would not take.
const glyphs: Readonly<Record<string, string>> = {
  "\\": "\\e",
  "-": "\\-",
  "'": "\\(aq",
  '"': "\\(dq",
  "`": "\\(ga",
  "^": "\\(ha",
  "~": "\\(ti"
}

/** The result is ASCII, so that a page reads the same whichever encoding its reader assumes. */
const roff = (text: string): string =>
  text.replace(
    /[\\\-'"`^~]|[^ -~]/gu,
    (char) => glyphs[char] ?? `\\[u${char.codePointAt(0)?.toString(16).toUpperCase().padStart(4, "0")}]`
  )

/** A line that starts with a dot would be a request. */
const textLine = (line: string): string => (line === "" || line.startsWith(".") ? `\\&${line}` : line)

/** mandoc wants source lines of at most 80 bytes, unless they are one word. */
const filled = (text: string): Array<string> =>
  (roff(text).match(/\S.{0,75}(?= |$)|\S+/g) ?? []).map((line) => textLine(line.trimEnd()))

const blockLines = (block: Block, heading: Heading): Array<string> => {
  if (block.kind === "subheading") return [`.SS "${roff(block.text)}"`]
  if (block.kind === "list") {
    return block.entries.flatMap(({ term, text }) => [".TP", `\\fB${roff(term)}\\fR`, ...filled(text)])
  }
  if (block.kind === "prose") return block.lines.flatMap((line) => [".br", ...filled(line)]).with(0, ".PP")
  const lines = [".nf", ...block.lines.map((line) => textLine(roff(line))), ".fi"]
  return heading === "Examples" ? [".PP", ".RS 4", ...lines, ".RE"] : [".PP", ...lines]
}

/** A heading starts a paragraph by itself. */
const section = (heading: string, lines: ReadonlyArray<string>): Array<string> =>
  lines.length === 0 ? [] : [`.SH ${heading.toUpperCase()}`, ...lines.slice(lines[0] === ".PP" ? 1 : 0)]

/** The day as it was written, whatever the time zone. */
const dayOf = (date: string): string => {
  const iso = /^\d{4}-\d\d-\d\d/.exec(date)?.[0]
  const parsed = new Date(iso === undefined ? date : `${iso}T12:00`)
  if (Number.isNaN(parsed.getTime()))
    throw new RangeError(`"${date}" is no date for a man page: write it as YYYY-MM-DD`)
  return new Date(Date.UTC(parsed.getFullYear(), parsed.getMonth(), parsed.getDate())).toISOString().slice(0, 10)
}

/** Writes one page of an outline. */
export const manPage = (page: Page, { date = "1970-01-01", version = "" }: DocsOptions): ManPage => {
  // A title may hold no small letter, not even within an escape.
  const title = page.id
    .normalize("NFD")
    .replace(/\p{M}/gu, "")
    .toUpperCase()
    .replace(/[^ -~]/gu, "_")
  const source = oneLine(`${page.info.path[0]} ${version}`)
  const lines = [
    `.TH "${roff(title)}" 1 "${dayOf(date)}" "${roff(source)}" "User Commands"`,
    // A flag must not be hyphenated.
    ".nh",
    ".ad l",
    ...section("Name", filled(`${page.id} - ${page.summary || `the ${page.title} command`}`)),
    ...page.sections.flatMap(({ heading, blocks }) =>
      section(
        headings[heading] ?? heading,
        blocks.flatMap((block) => blockLines(block, heading))
      )
    ),
    ...section(
      "See also",
      page.related.map(({ id }, index, all) => `.BR ${roff(id)} (1)${index < all.length - 1 ? "," : ""}`)
    )
  ]
  return { file: `${page.id}.1`, text: `${lines.join("\n")}\n` }
}

/**
 * A man page for the command and for each subcommand, parents first. A page must have a date, and this function reads
 * no clock: without `date` it is 1970-01-01. It throws a `RangeError` when `date` is no date.
 *
 * @example
 * ```ts
 * const app = Command.make("app").pipe(Command.withSubcommands([Command.make("deploy")]))
 * const pages = toManPages(await Effect.runPromise(Help.describe(app)), { date: "2026-01-31", version: "1.2.0" })
 * pages.map(({ file }) => file) // => ["app.1", "app-deploy.1"]
 * ```
 * @see docs/extensions.md
 * @category documents
 */
export const toManPages = (info: CommandInfo, options: DocsOptions = {}): ReadonlyArray<ManPage> =>
  outline(info).map((page) => manPage(page, options))
