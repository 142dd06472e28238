/** A program as an agent's skill. */
import type { CommandInfo, ParamInfo } from "../../Help.js"
import { frontMatter, skillName, slug } from "./frontMatter.js"
import { codeSpan, plain, writeBlock } from "./markup.js"
import { type Heading, lastGroup, oneLine, outline, type Page, uniqueNames } from "./outline.js"

/** One file of a skill. */
export interface SkillFile {
  /** Such as `ship/SKILL.md` or `ship/references/config.md`. */
  readonly file: string
  readonly text: string
}

/** The specification advises a SKILL.md of under 500 lines and 5,000 tokens. A token is about four characters. */
const isShort = (text: string): boolean => text.split("\n").length < 500 && text.length < 20_000

const joined = (parts: ReadonlyArray<string>): string => `${parts.join("\n\n")}\n`

const nameList = (pages: ReadonlyArray<Page>): string => pages.map(({ title }) => codeSpan(title)).join(", ")

const isBuiltIn = ({ standalone, group }: CommandInfo): boolean => standalone === true && group === lastGroup

/** The pages of the author's subcommands. A built-in command gets one line, in its parent's list. */
const ownPages = (pages: ReadonlyArray<Page>): Array<Page> => {
  const within = (info: CommandInfo): Array<CommandInfo> => [info, ...info.subcommands.flatMap(within)]
  const below = pages.slice(1)
  const builtIn = new Set(below.filter(({ info }) => isBuiltIn(info)).flatMap(({ info }) => within(info)))
  return below.filter(({ info }) => !builtIn.has(info))
}

/** The description comes first, and has no heading. */
const writePage = ({ title, sections }: Page, level: string, omitted: ReadonlyArray<Heading>): Array<string> => {
  const shown = sections.filter(({ heading }) => !omitted.includes(heading))
  const isDescription = ({ heading }: Page["sections"][number]): boolean => heading === "Description"
  return [
    `${level} ${plain(title)}`,
    ...[...shown.filter(isDescription), ...shown.filter((section) => !isDescription(section))].flatMap((section) => [
      ...(isDescription(section) ? [] : [`${level}# ${section.heading}`]),
      ...section.blocks.map((block) => writeBlock(block, level, ({ term }) => codeSpan(term)))
    ])
  ]
}

/** An agent pays for each line, so inherited flags are listed only where they are declared. */
const writeSubcommand = (page: Page): Array<string> => writePage(page, "##", ["Inherited flags"])

/** The words that ask a flag for JSON, if it has any. */
const jsonWords = ({ name, spellings, choices, placeholder, implicit }: ParamInfo): Array<string> => {
  if (name === "json" && placeholder === undefined) return [`${spellings[0]}`]
  const picksFormat = ["format", "output"].includes(name) && choices?.includes("json")
  return picksFormat ? [`${spellings[0]}${implicit === undefined ? " " : "="}json`] : []
}

const jsonAdvice = (top: CommandInfo, pages: ReadonlyArray<Page>): Array<string> => {
  const add = (words: string): string => `Add ${codeSpan(oneLine(words))}`
  const [everywhere] = [...top.flags, ...top.inheritedFlags].filter(({ local }) => !local).flatMap(jsonWords)
  if (everywhere !== undefined) return [`${add(everywhere)} to get results as JSON on stdout.`]
  const some = pages.flatMap((page) =>
    page.info.flags.flatMap(jsonWords).map((words) => `${add(words)} to ${codeSpan(page.title)} to get JSON.`)
  )
  return some.length > 0 ? some : ["No flag asks this program for JSON."]
}

const scriptingAdvice = (top: CommandInfo, pages: ReadonlyArray<Page>): Array<string> => {
  const picking = pages.filter(({ info }) => info.fields !== undefined)
  const hasNoInput = [...top.flags, ...top.inheritedFlags].some(({ spellings }) => spellings.includes("--no-input"))
  return [
    ...jsonAdvice(top, pages),
    ...(picking.length > 0 ? [`\`--fields\` picks what is printed by ${nameList(picking)}.`] : []),
    ...(hasNoInput ? ["Add `--no-input`, so that a question fails at once and does not wait for an answer."] : []),
    "A command also takes the flags of the commands above it. `--help` lists them all."
  ]
}

const destructiveAdvice = (pages: ReadonlyArray<Page>): string => {
  const destructive = pages.filter(({ info }) => info.destructive)
  if (destructive.length === 0) return "No command is marked as destructive."
  return `Without a terminal, these need \`--yes\`. Give it only when the user has agreed: ${nameList(destructive)}.`
}

const overview = (info: CommandInfo, pages: ReadonlyArray<Page>, omitted: ReadonlyArray<Heading>): Array<string> => [
  frontMatter(info),
  ...pages.slice(0, 1).flatMap((top) => writePage(top, "#", omitted)),
  "## Running it from a script",
  scriptingAdvice(info, pages)
    .map((advice) => `- ${advice}`)
    .join("\n"),
  "## Destructive commands",
  destructiveAdvice(pages)
]

/** The pages of each group. A command with subcommands is a group, and the others go by their heading in help. */
const groupsOf = (top: CommandInfo, pages: ReadonlyArray<Page>): Map<string, Array<Page>> => {
  const groups = new Map<string, Array<Page>>()
  for (const child of top.subcommands.filter((child) => !isBuiltIn(child))) {
    const title = oneLine(child.subcommands.length > 0 ? child.name : child.group) || "Commands"
    const members = pages.filter(({ info }) => info.path[top.path.length] === child.name)
    groups.set(title, [...(groups.get(title) ?? []), ...members])
  }
  return groups
}

/**
 * One SKILL.md that follows the Agent Skills specification, with each of the program's own commands. Descriptions are
 * taken as text, never as markup.
 *
 * @example
 * ```ts
 * const app = Command.make("app").pipe(Command.withDescription("Manage the fleet"))
 * const skill = toSkill(await Effect.runPromise(Help.describe(app)))
 * skill.split("\n", 2) // => ["---", 'name: "app"']
 * ```
 * @see docs/surface.md
 * @category documents
 */
export const toSkill = (info: CommandInfo): string => {
  const pages = outline(info)
  return joined([...overview(info, pages, []), ...ownPages(pages).flatMap(writeSubcommand)])
}

/**
 * The files of a skill, in a folder that has the skill's name. A skill that reaches 500 lines or 20,000 characters is
 * split into a short SKILL.md and a file in `references/` for each group of commands.
 *
 * @example
 * ```ts
 * const files = toSkillFiles(await Effect.runPromise(Help.describe(Command.make("app"))))
 * files.map(({ file }) => file) // => ["app/SKILL.md"]
 * ```
 * @see docs/surface.md
 * @category documents
 */
export const toSkillFiles = (info: CommandInfo): ReadonlyArray<SkillFile> => {
  const folder = skillName(info)
  const whole = toSkill(info)
  if (isShort(whole) || info.subcommands.length === 0) return [{ file: `${folder}/SKILL.md`, text: whole }]
  const pages = outline(info)
  const unique = uniqueNames(2)
  const references = [...groupsOf(info, ownPages(pages))].map(([title, members]) => {
    const path = `references/${unique(slug(title, "commands"))}.md`
    const highest = members.filter((page) => info.subcommands.includes(page.info))
    const summary = highest.length === 1 ? plain(highest[0]?.summary ?? "") : ""
    return {
      link: `- [${plain(title)}](${path}): ${nameList(highest)}${summary && `. ${summary}`}`,
      file: `${folder}/${path}`,
      text: joined([`# ${plain(title)}`, ...members.flatMap(writeSubcommand)])
    }
  })
  const builtIns = pages.filter((page) => info.subcommands.includes(page.info) && isBuiltIn(page.info))
  const short = joined([
    ...overview(info, pages, ["Commands"]),
    "## Commands",
    "Read a command's reference before you run it.",
    references.map(({ link }) => link).join("\n"),
    ...(builtIns.length > 0 ? [`\`--help\` describes the built-in commands: ${nameList(builtIns)}.`] : [])
  ])
  return [{ file: `${folder}/SKILL.md`, text: short }, ...references.map(({ file, text }) => ({ file, text }))]
}
