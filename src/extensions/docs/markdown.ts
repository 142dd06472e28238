/** A reference in Markdown, for CommonMark and for GitHub. */
import type { CommandInfo } from "../../Help.js"
import { codeSpan, plain, writeBlock } from "./markup.js"
import { type Block, outline, type Page, uniqueNames } from "./outline.js"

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

/**
 * One Markdown document, with a part for the command and for each subcommand. Descriptions are taken as text, never as
 * markup.
 *
 * @example
 * ```ts
 * const app = Command.make("app").pipe(Command.withDescription("Manage the fleet"))
 * const markdown = toMarkdown(await Effect.runPromise(Help.describe(app)))
 * markdown.split("\n", 3) // => ["# app", "", "Manage the fleet"]
 * ```
 * @see docs/extensions.md
 * @category documents
 */
export const toMarkdown = (info: CommandInfo): string => {
  const pages = outline(info)
  const anchors = anchorsOf(pages)
  const link = (label: string, page: string | undefined): string =>
    page === undefined ? codeSpan(label) : `[${codeSpan(label)}](#${anchors.get(page)})`
  const parts = pages.flatMap(({ title, sections, related }, index) => {
    const level = index === 0 ? "#" : "##"
    const parent = index === 0 ? undefined : related[0]
    const written = (blocks: ReadonlyArray<Block>): Array<string> =>
      blocks.map((block) => writeBlock(block, level, ({ term, page }) => link(term, page)))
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
