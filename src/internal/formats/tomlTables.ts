/**
 * Puts TOML's tables in their places. Each is one entry under its whole dotted name: of the root, or of the latest
 * item of the `[[list]]` that it belongs to.
 */
import type { Entry, Node, Span } from "./tree.js"

interface Table {
  readonly header: Span
  readonly rows: Array<Entry>
  /** Its header has double brackets. */
  readonly isItem: boolean
}

/** The root, or an item of a list, which later tables may still add to. */
interface Scope {
  readonly entries: Array<Entry>
  readonly blocks: Array<Span>
  readonly lists: Map<string, { readonly items: Array<Node>; readonly blocks: Array<Span>; latest: Scope }>
}

export const newScope = (entries: Array<Entry> = []): Scope => ({ entries, blocks: [], lists: new Map() })

export const addTable = (scope: Scope, parts: ReadonlyArray<string>, table: Table): void => {
  const { header, rows } = table
  const span = { start: header.start, end: rows.at(-1)?.end ?? header.end }
  scope.blocks.push(span)
  for (let length = 1; length < parts.length; length++) {
    const outer = scope.lists.get(JSON.stringify(parts.slice(0, length)))
    if (outer === undefined) continue
    outer.blocks.push(span)
    addTable(outer.latest, parts.slice(length), table)
    return
  }
  const add = (value: Node): void =>
    void scope.entries.push({ key: parts.join("."), parts, keyEnd: header.end, value, ...span })
  if (!table.isItem) {
    add({ _tag: "Mapping", entries: rows, braced: false, ...span })
    return
  }
  const latest = newScope(rows)
  const list = scope.lists.get(JSON.stringify(parts)) ?? { items: [], blocks: [], latest }
  if (list.items.length === 0) add({ _tag: "List", items: list.items, blocks: list.blocks, ...span })
  scope.lists.set(JSON.stringify(parts), list)
  latest.blocks.push(span)
  list.latest = latest
  list.blocks.push(span)
  list.items.push({ _tag: "Mapping", entries: rows, braced: false, blocks: latest.blocks, ...span })
}
