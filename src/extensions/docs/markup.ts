/** Writes text as Markdown, so that none of it is read as markup. */
import type { Entry } from "./entries.js"
import type { Block } from "./outline.js"

/** Escapes what is markup anywhere. `a_b` is none. */
const escaped = (text: string): string => text.replace(/[\\`*[\]<>|#~&$]|(?<![a-z\d])_|_(?![a-z\d])/gi, "\\$&")

/** What GitHub makes a link of. It ends before a sentence's punctuation, and before a bracket that it has not opened. */
const bareUrl =
  /\b((?:(?:https?|ftp):\/\/|www\.)(?:[^\s<>()"]|\([^\s<>()]*\))*(?:[^\s<>()"'`?!.,:;*_~\]]|\([^\s<>()]*\)))/i

/** A bare URL would take in the backslash of an escape or of a line break, so each is written as a link. */
const linked = (url: string): string =>
  /^www|&#?\w+;/i.test(url)
    ? `[${escaped(url)}](<${url.replace(/^www/i, "http://$&").replace(/[\\&]/g, "\\$&")}>)`
    : `<${url}>`

/** Text that shows as it is, at the start of a line too. */
export const plain = (text: string): string =>
  text
    .split(bareUrl)
    .map((part, index) => (index % 2 === 0 ? escaped(part) : linked(part)))
    .join("")
    .replaceAll("![", "\\![")
    .replace(/^[-+=:]/, "\\$&")
    .replace(/^(\d+)([.)])(?= |$)/, "$1\\$2")

/** More backticks in a row than the text has. */
const fenceFor = (text: string, fewest: number): string =>
  "`".repeat((text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length + 1), fewest))

export const codeSpan = (text: string): string => {
  const fence = fenceFor(text, 1)
  return fence.length === 1 ? `\`${text}\`` : `${fence} ${text} ${fence}`
}

/** `level` is the `#` or `##` of the page's title. `writeTerm` may make a link of a list's term. */
export const writeBlock = (block: Block, level: string, writeTerm: (entry: Entry) => string): string => {
  const item = (entry: Entry): string => `- ${writeTerm(entry)}${entry.text && `: ${plain(entry.text)}`}`
  if (block.kind === "subheading") return `${level}## ${plain(block.text)}`
  if (block.kind === "list") return block.entries.map(item).join("\n")
  if (block.kind === "prose") return block.lines.map(plain).join("\\\n")
  const text = block.lines.join("\n")
  const fence = fenceFor(text, 3)
  return `${fence}text\n${text}\n${fence}`
}
