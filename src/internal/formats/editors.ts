/** How each built-in format writes a value and adds a key. */
import { doubleQuoted } from "../text/escape.js"
import { yamlText } from "../text/yamlText.js"
import type { FormatName } from "./choose.js"
import { dotenv, plain } from "./lineEditors.js"
import {
  append,
  blockComment,
  type Editor,
  indentAt,
  inline,
  insertAt,
  insertBelow,
  insertMember,
  type NewValue,
  overwrite,
  removeSpan
} from "./splice.js"
import { ini, toml } from "./tableEditors.js"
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
    // A YAML tag described the old value, so it is replaced together with that value.
    if (old._tag === "Other") return [overwrite({ start: afterColon(text, entry), end: old.end }, ` ${written}`)]
    if (old._tag !== "List" || text[old.start] !== "-")
      return [overwrite(old, [written, blockComment(text, old) ?? []].flat().join(" "))]
    if ("text" in value || value.length === 0)
      return [insertAt(afterColon(text, entry), ` ${written}`), removeSpan(text, old)]
    return [overwrite(old, value.map((item) => `- ${inline(item, yamlText)}`).join(`\n${columnOf(text, old.start)}`))]
  },
  insert: (text, { root, owner, around }, path, value) => {
    const step = stepOf(text)
    const into = owner?.value ?? root
    if (owner !== undefined && into._tag !== "Mapping") {
      if (around.braced) return [overwrite(into, ` { ${yamlMember(path, value, step, undefined)} }`)]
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

export const editors: Readonly<Record<FormatName, Editor>> = { json, yaml, toml, plain, dotenv, ini }
