/** How the formats with `[headers]`, TOML and INI, write a value and add a key. */
import { doubleQuoted } from "../text/escape.js"
import {
  append,
  type Editor,
  indentAt,
  inline,
  insertAt,
  insertBelow,
  insertMember,
  type NewValue,
  overwrite,
  type Splice
} from "./splice.js"
import { type Entry, lineStart, type Mapping } from "./tree.js"

const isTable = (text: string, entry: Entry): boolean => text[entry.start] === "["

const usesDots = (text: string, into: Mapping, head: string | undefined): boolean =>
  into.entries.some((entry) => !isTable(text, entry) && entry.key.startsWith(`${head}.`))

const newTable = (text: string, name: string, lines: string): Splice =>
  append(text, `${text.trim() === "" ? "" : "\n"}[${name}]\n${lines}`)

/**
 * Adds lines after a table's last setting. If the root has no setting yet, they go before the first table and its
 * comments, but after a `#:schema` line.
 */
const addLines = (text: string, into: Mapping, owner: Entry | undefined, lines: (indent: string) => string): Splice => {
  const below = into.entries.findLast((entry) => !isTable(text, entry)) ?? owner
  const indent = (below && indentAt(text, below.start)) ?? ""
  if (below !== undefined) return insertBelow(text, below.end, indent + lines(indent))
  const [table] = into.entries
  if (table === undefined) return append(text, lines(""))
  let offset = lineStart(text, table.start)
  while (offset > 0 && /^(;|#(?!:))/.test(text.slice(lineStart(text, offset - 1), offset)))
    offset = lineStart(text, offset - 1)
  return insertAt(offset, `${lines("")}\n`)
}

const tomlKey = (path: ReadonlyArray<string>): string =>
  path.map((part) => (/^[\w-]+$/.test(part) ? part : doubleQuoted(part))).join(".")

export const toml: Editor = {
  replace: (_, entry, value) => [overwrite(entry.value, inline(value, doubleQuoted))],
  insert: (text, { root, owner, around }, path, value) => {
    const pair = (key: ReadonlyArray<string>): string => `${tomlKey(key)} = ${inline(value, doubleQuoted)}`
    const into = owner?.value._tag === "Mapping" ? owner.value : root
    if (into.braced) return insertMember(text, into, () => pair(path))
    const above = owner?.parts ?? []
    // A dotted key may not reach into a table that a header has opened, as `[a.b.c]` has opened `a.b`.
    const isOpened = around.entries.some(({ parts }) => [...above, path[0]].every((part, at) => parts?.[at] === part))
    if (path.length === 1 || usesDots(text, into, path[0]) || (owner !== undefined && !isOpened))
      return [addLines(text, into, owner, () => pair(path))]
    return around === root ? [newTable(text, tomlKey([...above, ...path.slice(0, -1)]), pair(path.slice(-1)))] : []
  }
}

/** Quotes a text if `quote` asks for it, or if a reader would otherwise trim it or take part of it for a comment. */
const iniText = (text: string, quote?: string): string => {
  if (quote !== undefined && !text.includes(quote)) return quote + text + quote
  if (quote === undefined && !/^["';#\s]|\s$|\s[;#]/.test(text)) return text
  return text.includes('"') ? `'${text}'` : `"${text}"`
}

/** A list repeats its key, and the further lines of a text are indented. */
const iniLines = (head: string, value: NewValue, indent: string): string => {
  if (!("text" in value))
    return value.map(({ text, quote }) => (head + iniText(text, quote)).trimEnd()).join(`\n${indent}`)
  const lines = value.text.split("\n").map((line) => iniText(line, value.quote))
  return (head + lines.join(`\n${indent}    `)).trimEnd()
}

/** `=` or ` = `, as the file has it. */
const iniSeparator = (text: string): string => (/^[ \t]*[^\s;#=[]+=/m.test(text) && !text.includes(" = ") ? "=" : " = ")

const iniHeader = (text: string, [head, ...rest]: ReadonlyArray<string>): string =>
  rest.length > 0 && text.includes(`[${head} "`) ? `${head} "${rest.join(".")}"` : [head, ...rest].join(".")

export const ini: Editor = {
  replace: (text, entry, value) => {
    const old = entry.value
    const indent = indentAt(text, entry.start) ?? ""
    const last = old._tag === "Scalar" ? old.lines?.at(-1) : undefined
    if (last !== undefined && !("text" in value) && value.length > 0)
      return [
        overwrite(old, value.map((item) => iniText(item.text, item.quote)).join(`\n${indentAt(text, last.start)}`))
      ]
    const isSpaced = text[entry.keyEnd] === " " || text[old.start - 1] === ":"
    const space = old.start === old.end && isSpaced ? " " : ""
    const gap = old.start === entry.keyEnd ? iniSeparator(text) : space
    const lines = iniLines(text.slice(entry.start, old.start) + gap, value, last === undefined ? indent : "")
    return [overwrite(entry, lines + (/[;#]/.test(text[entry.end] ?? "") ? " " : ""))]
  },
  insert: (text, { root, owner }, path, value) => {
    const lines = (key: ReadonlyArray<string>, indent: string): string =>
      iniLines(key.join(".") + iniSeparator(text), value, indent)
    const into = owner?.value._tag === "Mapping" ? owner.value : root
    // The dots of npm's `//example.com/:token` make no section.
    const isSection = path.length > 1 && /^[\p{L}\p{N}_][^/]*$/u.test(path[0] ?? "") && !usesDots(text, root, path[0])
    if (owner !== undefined || !isSection) return [addLines(text, into, owner, (indent) => lines(path, indent))]
    return [newTable(text, iniHeader(text, path.slice(0, -1)), lines(path.slice(-1), ""))]
  }
}
