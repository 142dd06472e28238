/** How each built-in format writes a value and adds a key. */
import type { FormatName } from "./choose.js"
import {
  append,
  blockComment,
  doubleQuoted,
  type Editor,
  indentAt,
  inline,
  insertAt,
  insertBelow,
  insertMember,
  type NewValue,
  overwrite,
  removeSpan,
  textsOf
} from "./splice.js"
import { beforeBreak, type Entry, lineStart } from "./tree.js"

/** One level of indentation, as the file has it. */
const stepOf = (text: string): string => /^[ \t]+(?=["'\w])/m.exec(text)?.[0] ?? "  "

const jsonMember = (
  [key, ...rest]: ReadonlyArray<string>,
  value: NewValue,
  step: string,
  indent: string | undefined
): string => {
  const name = doubleQuoted(key ?? "")
  if (rest.length === 0) return `${name}: ${inline(value, doubleQuoted)}`
  return `${name}: ${jsonObject(rest, value, step, indent)}`
}

const jsonObject = (path: ReadonlyArray<string>, value: NewValue, step: string, indent: string | undefined): string =>
  indent === undefined
    ? `{ ${jsonMember(path, value, step, undefined)} }`
    : `{\n${indent}${step}${jsonMember(path, value, step, indent + step)}\n${indent}}`

const json: Editor = {
  replace: (_, entry, value) => [overwrite(entry.value, inline(value, doubleQuoted))],
  insert: (text, { root, owner }, path, value) => {
    const step = stepOf(text)
    const into = owner?.value ?? root
    if (owner === undefined && !root.braced) return [append(text, jsonObject(path, value, step, ""))]
    if (into._tag !== "Mapping" || text.slice(into.start + 1, into.end - 1).trim() === "") {
      return [overwrite(into, jsonObject(path, value, step, owner === undefined ? "" : indentAt(text, owner.start)))]
    }
    return insertMember(text, into, (indent) => jsonMember(path, value, step, indent))
  }
}

/** Unquoted only where every YAML reader, of version 1.1 too, takes it for this text. */
const yamlText = (text: string): string =>
  /^([\p{L}_/]|\d+[dhmsw])[\p{L}\p{N}_./@+ -]*$/u.test(text) &&
  !text.endsWith(" ") &&
  !/^(true|false|yes|no|on|off|y|n|null)$/i.test(text)
    ? text
    : doubleQuoted(text)

const yamlMember = (
  [key, ...rest]: ReadonlyArray<string>,
  value: NewValue,
  step: string,
  indent: string | undefined
): string => {
  const name = yamlText(key ?? "")
  if (rest.length === 0) return `${name}: ${inline(value, yamlText)}`
  return indent === undefined
    ? `${name}: { ${yamlMember(rest, value, step, undefined)} }`
    : `${name}:\n${indent}${step}${yamlMember(rest, value, step, indent + step)}`
}

const afterColon = (text: string, entry: Entry): number => text.indexOf(":", entry.keyEnd) + 1

const columnOf = (text: string, offset: number): string => " ".repeat(offset - lineStart(text, offset))

const yaml: Editor = {
  replace: (text, entry, value) => {
    const old = entry.value
    const written = inline(value, yamlText)
    if (old.start === old.end) return [insertAt(afterColon(text, entry), ` ${written}`)]
    // A tag goes with the value that it was for.
    if (old._tag === "Other") return [overwrite({ start: afterColon(text, entry), end: old.end }, ` ${written}`)]
    if (old._tag !== "List" || text[old.start] !== "-")
      return [overwrite(old, [written, blockComment(text, old) ?? []].flat().join(" "))]
    if ("text" in value || value.length === 0)
      return [insertAt(afterColon(text, entry), ` ${written}`), removeSpan(text, old)]
    return [overwrite(old, value.map((item) => `- ${inline(item, yamlText)}`).join(`\n${columnOf(text, old.start)}`))]
  },
  insert: (text, { root, owner, inBraces }, path, value) => {
    const step = stepOf(text)
    const into = owner?.value ?? root
    if (owner !== undefined && into._tag !== "Mapping") {
      if (inBraces) return [overwrite(into, ` { ${yamlMember(path, value, step, undefined)} }`)]
      const indent = columnOf(text, owner.start) + step
      const cleared = into.start === into.end ? [] : [removeSpan(text, into)]
      return [...cleared, insertBelow(text, owner.end, indent + yamlMember(path, value, step, indent))]
    }
    if (into._tag !== "Mapping") return []
    if (into.braced) return insertMember(text, into, () => yamlMember(path, value, step, undefined))
    if (into.entries.length === 0) return [append(text, yamlMember(path, value, step, ""))]
    const indent = columnOf(text, into.start)
    const last = beforeBreak(text, into.end)
    return [insertBelow(text, last, indent + yamlMember(path, value, step, indent))]
  }
}

const tomlKey = (path: ReadonlyArray<string>): string =>
  path.map((part) => (/^[\w-]+$/.test(part) ? part : doubleQuoted(part))).join(".")

const toml: Editor = {
  replace: json.replace,
  insert: (text, { root, owner }, path, value) => {
    const pair = (key: ReadonlyArray<string>): string => `${tomlKey(key)} = ${inline(value, doubleQuoted)}`
    const into = owner?.value._tag === "Mapping" ? owner.value : root
    if (into.braced) return insertMember(text, into, () => pair(path))
    const isTable = (entry: Entry): boolean => text[entry.start] === "["
    const last = into.entries.findLast((entry) => !isTable(entry))
    const below = last ?? owner
    const usesDots = into.entries.some((entry) => !isTable(entry) && entry.key.startsWith(`${path[0]}.`))
    if (owner === undefined && path.length > 1 && !usesDots) {
      return [append(text, `${text.trim() === "" ? "" : "\n"}[${tomlKey(path.slice(0, -1))}]\n${pair(path.slice(-1))}`)]
    }
    if (below !== undefined) return [insertBelow(text, below.end, (indentAt(text, below.start) ?? "") + pair(path))]
    // A key of the root goes before the first table, and before its comment, but not before `#:schema`.
    const [table] = root.entries
    if (table === undefined) return [append(text, pair(path))]
    let offset = lineStart(text, table.start)
    while (offset > 0 && /^#(?!:)/.test(text.slice(lineStart(text, offset - 1), offset)))
      offset = lineStart(text, offset - 1)
    return [insertAt(offset, `${pair(path)}\n`)]
  }
}

/** Without its `=`, a line could not hold an empty value or one that starts with `=`. */
const plainSeparator = (text: string, usual: string): string =>
  /^(=|$)/.test(text) && !usual.includes("=") ? " = " : usual

const plain: Editor = {
  replace: (text, entry, value) => {
    const usual = text.slice(entry.keyEnd, entry.value.start) || " "
    const lines = textsOf(value).map((item) => (entry.key + plainSeparator(item, usual) + item).trimEnd())
    return [overwrite(entry, lines.join(`\n${indentAt(text, entry.start) ?? ""}`))]
  },
  insert: (text, _, path, value) => [
    append(
      text,
      textsOf(value)
        .map((item) => (path.join(".") + plainSeparator(item, " ") + item).trimEnd())
        .join("\n")
    )
  ]
}

/** Single quotes where they do, since a shell or Compose would expand a `$` between double ones. */
const dotenvText = (value: NewValue): string => {
  const text = textsOf(value).join(",")
  if (/^[\w./:@,+=-]+$/.test(text)) return text
  if (!/['\r\n]/.test(text)) return `'${text}'`
  return `"${text
    .replace(/["\\$]/g, "\\$&")
    .replaceAll("\n", "\\n")
    .replaceAll("\r", "\\r")}"`
}

const dotenv: Editor = {
  replace: (text, entry, value) => [
    overwrite(entry.value, (/[=:]/.test(text.slice(entry.keyEnd, entry.value.start)) ? "" : "=") + dotenvText(value))
  ],
  insert: (text, _, path, value) => [append(text, `${path.join("_")}=${dotenvText(value)}`)]
}

export const editors: Readonly<Record<FormatName, Editor>> = { json, yaml, toml, plain, dotenv }
