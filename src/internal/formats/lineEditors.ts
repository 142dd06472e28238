/** How the plain format and dotenv write a value and add a key. */
import { append, type Editor, EditRefused, indentAt, overwrite, textsOf } from "./splice.js"

/** Without its `=`, a line could not hold an empty value or one that starts with `=`. */
const plainLine = (key: string, usual: string, text: string): string => {
  const needsEquals = (text === "" || text.startsWith("=")) && !usual.includes("=")
  return (key + (needsEquals ? " = " : usual) + text).trimEnd()
}

export const plain: Editor = {
  replace: (text, entry, value) => {
    const usual = text.slice(entry.keyEnd, entry.value.start) || " "
    const lines = textsOf(value).map((item) => plainLine(entry.key, usual, item))
    return [overwrite(entry, lines.join(`\n${indentAt(text, entry.start) ?? ""}`))]
  },
  // A file of `name=value` lines may have other readers, which need the `=`.
  insert: (text, { root }, path, value) => {
    const last = root.entries.map(({ keyEnd, value }) => text.slice(keyEnd, value.start)).findLast(Boolean) ?? " "
    const spaced = last.includes("=") ? " = " : " "
    const usual = last === "=" ? last : spaced
    const lines = textsOf(value).map((item) => plainLine(path.join("."), usual, item))
    return [append(text, lines.join("\n"))]
  }
}

const escaped = (text: string): string =>
  `"${text
    .replace(/["\\$]/g, (sign) => `\\${sign}`)
    .replaceAll("\n", "\\n")
    .replaceAll("\r", "\\r")}"`

/**
 * The first quoting that holds the text with no escape but `\n`, the only one that Node's `parseEnv` and the `dotenv`
 * package both know. A shell or Compose would expand a `$` between double quotes and a shell would run what stands
 * between backticks, so those come last, and never in a file that has `export` lines.
 */
const dotenvText = (text: string, file: string): string => {
  const isSourced = /^[ \t]*export\s/m.test(file)
  if (isSourced && text.includes("`") && /['\r]/.test(text))
    throw new EditRefused("a shell that reads this file would run what follows the value's backtick")
  if (/^[\w./:@,+=-]+$/.test(text)) return text
  if (text.includes("\r")) return escaped(text)
  if (!/['\n]/.test(text)) return `'${text}'`
  if (!/["\\$`]/.test(text)) return escaped(text)
  if (!text.includes("'")) return `'${text}'`
  if (isSourced) return escaped(text)
  if (!/"|\\([nrt\\$\n]|$)/.test(text)) return `"${text.replaceAll("\n", "\\n")}"`
  return text.includes("`") ? escaped(text) : `\`${text}\``
}

export const dotenv: Editor = {
  replace: (text, { keyEnd, value: old }, value) => {
    const separator = /[=:]/.test(text.slice(keyEnd, old.start)) ? "" : "="
    const gap = text[old.end] === "#" ? " " : ""
    return [overwrite(old, separator + dotenvText(textsOf(value).join(","), text) + gap)]
  },
  insert: (text, _, path, value) => [append(text, `${path.join("_")}=${dotenvText(textsOf(value).join(","), text)}`)]
}
