/** How a dialect of INI writes a value and adds a key. */
import type { Dialect } from "./dialects.js"
import { append, type Editor, indentAt, insertBelow, type NewValue, overwrite, textsOf } from "./splice.js"

const escaped = ({ escapes }: Dialect, text: string, keepsQuotes: boolean): string => {
  if (escapes === undefined) return text
  const letterOf = (character: string): string | undefined =>
    Object.keys(escapes).find((letter) => escapes[letter] === character)
  const inner = Array.from(text, (character) =>
    letterOf(character) === undefined ? character : `\\${letterOf(character)}`
  ).join("")
  return keepsQuotes || /^\s|\s$|[#;\v\f]/.test(inner) ? `"${inner}"` : inner
}

interface Layout {
  /** The key and its separator. */
  readonly head: string
  /** The indentation of the key's line. */
  readonly indent: string
  /** The indentation of a value's further lines. */
  readonly deeper: string
  readonly keepsQuotes?: boolean
}

const settingLines = (
  dialect: Dialect,
  value: NewValue,
  { head, indent, deeper, keepsQuotes = false }: Layout
): string => {
  const texts = textsOf(value).map((text) => escaped(dialect, text, keepsQuotes))
  const lineOf = (text: string): string => (text === "" ? head.trimEnd() : head + text)
  if (dialect.lists === "repeated keys") return texts.map(lineOf).join(`\n${indent}`)
  const [first = "", ...more] = "text" in value ? value.text.split("\n") : ["", ...texts]
  return [lineOf(first), ...more.map((line) => line && deeper + line)].join("\n")
}

const headerOf = ({ hasSubsections }: Dialect, [name, ...rest]: ReadonlyArray<string>): string =>
  hasSubsections && rest.length > 0
    ? `[${name} "${rest.join(".").replace(/["\\]/g, "\\$&")}"]`
    : `[${[name, ...rest].join(".")}]`

/** `insert` takes the section as its owner, with the key alone as the path, or no owner and the whole path. */
export const dialectEditor = (dialect: Dialect): Editor => ({
  replace: (text, entry, value) => {
    const old = entry.value
    const indent = indentAt(text, entry.start) ?? dialect.indent
    const last = old._tag === "Scalar" ? old.lines?.at(-1) : undefined
    const before = text.slice(entry.start, old.start)
    const lacksSpace = text[entry.keyEnd] === " " && !before.endsWith(" ")
    const space = lacksSpace ? " " : ""
    const gap = old.start === entry.keyEnd ? " = " : space
    const deeper = (last && indentAt(text, last.start)) ?? `${indent}    `
    const keepsQuotes = /^".*"$/s.test(text.slice(old.start, old.end))
    return [overwrite(entry, settingLines(dialect, value, { head: before + gap, indent, deeper, keepsQuotes }))]
  },
  insert: (text, { owner }, path, value) => {
    const last = owner?.value._tag === "Mapping" ? owner.value.entries.at(-1) : undefined
    const indent = (last && indentAt(text, last.start)) ?? dialect.indent
    const lines = indent + settingLines(dialect, value, { head: `${path.at(-1)} = `, indent, deeper: `${indent}    ` })
    if (owner !== undefined) return [insertBelow(text, owner.end, lines)]
    const gap = text.trim() === "" || dialect.hasSubsections ? "" : "\n"
    return [append(text, `${gap}${headerOf(dialect, path.slice(0, -1))}\n${lines}`)]
  }
})
