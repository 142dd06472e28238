/** The name and the front matter of a skill, within the limits of the Agent Skills specification. */
import type { CommandInfo } from "../../Help.js"
import { oneLine } from "./outline.js"

const longestName = 64
const longestDescription = 1024

/** Small letters and digits, with single hyphens between them. */
export const slug = (text: string, ifEmpty: string): string =>
  text
    .normalize("NFKD")
    .replace(/\p{M}/gu, "")
    .toLowerCase()
    .replace(/[^a-z\d]+/g, "-")
    .replace(/^-/, "")
    .slice(0, longestName)
    .replace(/-$/, "") || ifEmpty

export const skillName = ({ path }: CommandInfo): string => slug(path.join("-"), "cli")

/** Cuts a text to a length, and never leaves half of a surrogate pair. */
const shortened = (text: string, length: number): string =>
  text.length <= length ? text : `${text.slice(0, length - 1).replace(/\p{Cs}$/u, "")}…`

/** What the program does, and when to use the skill. */
const descriptionOf = (info: CommandInfo): string => {
  const when = `Use when running or scripting the ${shortened(oneLine(info.path.join(" ")), 200)} command.`
  const what = oneLine(info.description).replace(/[\p{L}\p{N}]$/u, "$&.")
  return `${shortened(what, longestDescription - when.length - 1)} ${when}`.trim()
}

/**
 * A JSON string is a YAML string, apart from the characters that YAML forbids. Three hyphens are escaped too, since
 * some readers end the front matter wherever they find them.
 */
const quoted = (text: string): string =>
  JSON.stringify(text).replace(
    /[\ufeff\ufffe\uffff]|-(?=--)/g,
    (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`
  )

export const frontMatter = (info: CommandInfo): string =>
  ["---", `name: ${quoted(skillName(info))}`, `description: ${quoted(descriptionOf(info))}`, "---"].join("\n")
