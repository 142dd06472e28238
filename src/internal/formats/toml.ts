/** Reads TOML. */
import { parseDocument, type TomlDocument } from "@decimalturn/toml-patch"
import { addTable, newScope } from "./tomlTables.js"
import {
  type Entry,
  FormatError,
  limits,
  lineStarts,
  type Mapping,
  type Node,
  offsetOf,
  rootOf,
  type Span,
  tooDeep,
  tooLong
} from "./tree.js"

type Block = TomlDocument["cst"][number]
type Pair = Extract<Block, { readonly equals: number }>

// The library's own messages quote the file, which may hold secrets, so they are replaced.
const reasons: ReadonlyArray<readonly [RegExp, string]> = [
  [/already (been )?defined|redefine|cannot (add|extend)/i, "a key or table is given twice"],
  [/close of (multiline )?string/i, "a string is not closed"],
  [/escape/i, "a bad escape in double quotes; write a Windows path in single quotes"],
  [/expected value/i, "a value is missing"]
]

const syntaxError = (error: unknown, starts: ReadonlyArray<number>): FormatError => {
  const { line, column, message } = error as { line?: number; column?: number; message: string }
  if (error instanceof RangeError && message.includes("call stack")) return tooDeep()
  const detail = message.slice(message.lastIndexOf("\n") + 1)
  return new FormatError(
    reasons.find(([pattern]) => pattern.test(detail))?.[1] ?? "unexpected text in the TOML; text needs quotes",
    line === undefined ? undefined : offsetOf(starts, line, (column ?? 0) + 1)
  )
}

export const parseToml = (text: string): Mapping => {
  const starts = lineStarts(text)
  const spanOf = ({ loc }: Pick<Block, "loc">): Span => ({
    start: offsetOf(starts, loc.start.line, loc.start.column + 1),
    end: offsetOf(starts, loc.end.line, loc.end.column + 1)
  })
  const keyOf = (key: Pair["key"]): string => {
    if (key.value.length > limits.depth) throw tooDeep(spanOf(key).start)
    const name = key.value.join(".")
    if (name.length > limits.keyLength) throw tooLong(spanOf(key).start)
    return name
  }
  const entryOf = (pair: Pair, depth: number): Entry => {
    const value = convert(pair.value, depth + pair.key.value.length)
    const span = { start: spanOf(pair).start, end: value.end }
    return { key: keyOf(pair.key), parts: pair.key.value, keyEnd: spanOf(pair.key).end, value, ...span }
  }
  const convert = (value: Pair["value"], depth: number): Node => {
    const span = spanOf(value)
    if (depth > limits.depth) throw tooDeep(span.start)
    switch (value.type) {
      case "InlineTable":
        return { _tag: "Mapping", entries: value.items.map(({ item }) => entryOf(item, depth)), braced: true, ...span }
      case "InlineArray":
        // The library types an array's items loosely; they are values.
        return {
          _tag: "List",
          items: value.items.map(({ item }) => convert(item as Pair["value"], depth + 1)),
          ...span
        }
      case "String":
        return { _tag: "Scalar", text: value.value, ...span }
      default: {
        const written = text.slice(span.start, span.end)
        const digits = written.replaceAll("_", "")
        const decimal = /^0[xob]/.test(digits) ? String(BigInt(digits)) : digits
        const type = value.type === "Boolean" ? "boolean" : value.type === "DateTime" ? "date" : "number"
        return { _tag: "Scalar", text: written, decimal, type, ...span }
      }
    }
  }

  const checked = <A>(read: () => A): A => {
    try {
      return read()
    } catch (error) {
      throw syntaxError(error, starts)
    }
  }
  const document = checked(() => parseDocument(text))

  const top = newScope()
  for (const block of document.cst) {
    if (block.type === "KeyValue") top.entries.push(entryOf(block, 0))
    if (block.type !== "Table" && block.type !== "TableArray") continue
    const parts = block.key.item.value
    keyOf(block.key.item) // throws if the key is too deep or too long
    const rows = block.items.flatMap((item) => (item.type === "KeyValue" ? [entryOf(item, parts.length)] : []))
    addTable(top, parts, { header: spanOf(block.key), rows, isItem: block.type === "TableArray" })
  }
  // Building the value finds a key that is given twice. The limits are checked first, since they bound its cost.
  checked(() => document.toJsObject)
  return rootOf(text, top.entries)
}
