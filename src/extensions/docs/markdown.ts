/** A reference in Markdown, for CommonMark and for GitHub. */
import type { CommandInfo } from "../../Help.js"
import type { Entry } from "./entries.js"
import { type Block, outline, type Page, uniqueNames } from "./outline.js"

/** Escapes what is markup anywhere, and then what is markup at the start of a line. `a_b` is neither. */
const plain = (text: string): string =>
  text
    .replace(/[\\`*[\]<>|#~&$]|(?<![a-z\d])_|_(?![a-z\d])/gi, "\\$&")
    .replace(/^[-+=:]/, "\\$&")
    .replace(/^(\d+)([.)])(?= |$)/, "$1\\$2")

/** More backticks in a row than the text has. */
const fenceFor = (text: string, fewest: number): string =>
  "`".repeat((text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length + 1), fewest))

const codeSpan = (text: string): string => {
  const fence = fenceFor(text, 1)
  return fence.length === 1 ? `\`${text}\`` : `${fence} ${text} ${fence}`
}

/** Where each page's heading is, by GitHub's rule. Every heading counts, since a repeated one gets a number. */
const anchorsOf = (pages: ReadonlyArray<Page>): Map<string, string> => {
  const unique = uniqueNames(1)
  const claim = (heading: string): string =>
    unique(
      heading
        .toLowerCase()
        .replace(/[^\p{L}\p{M}\p{N} _-]/gu, "")
        .replaceAll(" ", "-")
    )
  const anchors = new Map<string, string>()
  for (const { id, title, sections } of pages) {
    anchors.set(id, claim(title))
    for (const { heading, blocks } of sections) {
      if (heading !== "Description") claim(heading)
      for (const block of blocks) if (block.kind === "subheading") claim(block.text)
    }
  }
  return anchors
}

/** One document, with a part for the command and for each one below it. Descriptions are text, never markup. */
export const toMarkdown = (info: CommandInfo): string => {
  const pages = outline(info)
  const anchors = anchorsOf(pages)
  const link = (label: string, page: string | undefined): string =>
    page === undefined ? codeSpan(label) : `[${codeSpan(label)}](#${anchors.get(page)})`
  const item = ({ term, text, page }: Entry): string => `- ${link(term, page)}${text && `: ${plain(text)}`}`
  const write = (block: Block, level: string): string => {
    if (block.kind === "subheading") return `${level}## ${plain(block.text)}`
    if (block.kind === "list") return block.entries.map(item).join("\n")
    if (block.kind === "prose") return block.lines.map(plain).join("\\\n")
    const text = block.lines.join("\n")
    const fence = fenceFor(text, 3)
    return `${fence}text\n${text}\n${fence}`
  }
  const parts = pages.flatMap(({ title, sections, related }, index) => {
    const level = index === 0 ? "#" : "##"
    const parent = index === 0 ? undefined : related[0]
    const written = (blocks: ReadonlyArray<Block>): Array<string> => blocks.map((block) => write(block, level))
    return [
      `${level} ${plain(title)}`,
      ...sections.flatMap(({ heading, blocks }) => (heading === "Description" ? written(blocks) : [])),
      ...sections.flatMap(({ heading, blocks }) =>
        heading === "Description" ? [] : [`${level}# ${heading}`, ...written(blocks)]
      ),
      ...(parent === undefined ? [] : [`See also ${link(parent.title, parent.id)}.`])
    ]
  })
  return `${parts.join("\n\n")}\n`
}
