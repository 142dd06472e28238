// Writes docs/reference/ from the doc comments: a page for each public module, and an index.
import { readFileSync } from "node:fs"
import { join } from "node:path"
import { format } from "./format.js"
import { publicApi } from "./publicApi.js"
import { signaturesOf } from "./signatures.js"

const notice = "<!-- Written by `npm run generate`, from the doc comments in src/. -->"

const pageOf = ({ name }) => `${name.replace("/", "-")}.md`
const fenced = (code) => `\`\`\`ts\n${code}\n\`\`\``
const capitalized = (text) => text[0].toUpperCase() + text.slice(1)
const markdown = (blocks) => `${blocks.flat(Number.POSITIVE_INFINITY).filter(Boolean).join("\n\n")}\n`
const table = (header, rows) =>
  [header, header.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n")

/** Gives GitHub's anchor for each heading of a page in turn. A repeat gets a number. */
const anchors = () => {
  const counts = new Map()
  return (heading) => {
    const slug = heading
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-")
    const count = counts.get(slug) ?? 0
    counts.set(slug, count + 1)
    return count === 0 ? slug : `${slug}-${count}`
  }
}

/** Constructors come first and types last. Other categories keep the order of the source. */
const groupsOf = (items) => {
  const categoryOf = (item) => (item.isValue ? (item.category ?? "other") : "types")
  const rank = (category) => ({ constructors: -1, types: 1 })[category] ?? 0
  return [...new Set(items.map(categoryOf))]
    .sort((a, b) => rank(a) - rank(b))
    .map((category) => ({ title: capitalized(category), items: items.filter((item) => categoryOf(item) === category) }))
}

const importOf = ({ name, isNamespace, items }, index) => {
  if (index.includes(`* as ${name} `)) return `import { ${name} } from "effect-halyard"`
  const names = isNamespace ? `* as ${name}` : `{ ${items.find(({ isValue }) => isValue).name} }`
  return `import ${names} from "effect-halyard/${name}"`
}

const modulePage = (module, { signatures, index, linkTo }) => {
  const groups = groupsOf(module.items)
  const headingOf = ({ name }) => (module.isNamespace ? `${module.name}.${name}` : name)
  const anchor = anchors()
  anchor(module.name)
  const contents = groups.map(({ title, items }) => {
    const group = `[${title}](#${anchor(title)})`
    return `- ${group}: ${items.map((item) => `[\`${item.name}\`](#${anchor(headingOf(item))})`).join(", ")}`
  })
  const section = (item) => [
    `### ${headingOf(item)}`,
    fenced(signatures.get(item)),
    item.text,
    item.examples.map(({ major, code }) => [major && `On Effect ${major}:`, fenced(code)]),
    item.see.length > 0 && `Guide: ${item.see.map(linkTo).join(", ")}`
  ]
  return markdown([
    notice,
    `# ${module.name}`,
    module.text,
    fenced(importOf(module, index)),
    "The [index](README.md) lists the other modules, and explains how to read an example.",
    contents.join("\n"),
    groups.map(({ title, items }) => [`## ${title}`, items.map(section)])
  ])
}

const indexPage = (modules) => {
  const summary = ({ text }) => text.split(/(?<=\.)\s/)[0].replaceAll("\n", " ")
  const rows = modules.map((module) => [`[${module.name}](${pageOf(module)})`, summary(module)])
  const template = readFileSync(new URL("referenceIndex.md", import.meta.url), "utf8")
  return markdown([notice, template.trim().replace("<!-- modules -->", () => table(["Module", "Holds"], rows))])
}

/** The text of each page, by its path, for the package in `folder`. `dist` holds its declarations. */
export const reference = (folder, dist) => {
  const read = (path) => readFileSync(join(folder, path), "utf8")
  const modules = publicApi(folder, dist)
  const shared = {
    signatures: signaturesOf(modules.flatMap(({ items }) => items)),
    index: read("src/index.ts"),
    linkTo: (page) => `[${page.slice("docs/".length)}](../${page.slice("docs/".length)})`
  }
  const pages = [
    ["docs/reference/README.md", indexPage(modules)],
    ...modules.map((module) => [`docs/reference/${pageOf(module)}`, modulePage(module, shared)])
  ]
  return Object.fromEntries(pages.map(([path, text]) => [path, format(path, text)]))
}
