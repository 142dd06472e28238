/** Reads JSON, with comments and trailing commas. */
import { printParseErrorCode, visit } from "jsonc-parser"
import {
  asRoot,
  checkDistinct,
  type Entry,
  FormatError,
  limits,
  type Mapping,
  type Node,
  tooDeep,
  typeOf
} from "./tree.js"

const reasons: Readonly<Record<string, string>> = {
  CommaExpected: "a comma is missing",
  ColonExpected: "a colon is missing",
  InvalidSymbol: "unexpected text in the JSON; keys and text need double quotes",
  InvalidEscapeCharacter: "a bad escape; a backslash is written twice",
  UnexpectedEndOfString: "a string is not closed"
}

/** An object or array whose end has not come yet. */
interface Open {
  readonly start: number
  readonly entries: Array<Entry>
  readonly items: Array<Node>
  /** The key whose value comes next. */
  key?: Omit<Entry, "value" | "end">
}

/** JSON has no comments, so people write `"//"` keys. A single one may be meant as a key, and stays one. */
const withComments = (entries: ReadonlyArray<Entry>): ReadonlyArray<Entry> => {
  const settings = entries.filter(({ key }) => key !== "//")
  checkDistinct(settings)
  if (entries.length - settings.length < 2) return entries
  return entries.map((entry) => (entry.key === "//" ? { ...entry, isComment: true } : entry))
}

export const parseJsonNode = (text: string): Node | undefined => {
  const top: Open = { start: 0, entries: [], items: [] }
  const outer: Array<Open> = []
  let open = top

  const add = (value: Node): void => {
    if (open.key === undefined) open.items.push(value)
    else open.entries.push({ ...open.key, value, end: value.end })
  }
  const begin = (start: number): void => {
    if (outer.push(open) > limits.depth + 1) throw tooDeep(start)
    open = { start, entries: [], items: [] }
  }
  const end = (value: Node): void => {
    open = outer.pop() ?? top
    add(value)
  }

  visit(
    text,
    {
      onObjectBegin: begin,
      onArrayBegin: begin,
      onObjectProperty: (key, start, length) => {
        open.key = { key, start, keyEnd: start + length }
      },
      onObjectEnd: (offset) => {
        end({ _tag: "Mapping", entries: withComments(open.entries), braced: true, start: open.start, end: offset + 1 })
      },
      onArrayEnd: (offset) => end({ _tag: "List", items: open.items, start: open.start, end: offset + 1 }),
      onLiteralValue: (value: unknown, start, length) => {
        const span = { start, end: start + length }
        // A number keeps the digits that were written.
        const written = typeof value === "string" ? value : text.slice(start, span.end)
        add(
          value === null ? { _tag: "Null", ...span } : { _tag: "Scalar", text: written, type: typeOf(value), ...span }
        )
      },
      onError: (code, offset) => {
        if (offset >= text.length) throw new FormatError("the JSON ends too early", text.trimEnd().length)
        throw new FormatError(reasons[printParseErrorCode(code)] ?? "unexpected text in the JSON", offset)
      }
    },
    { allowTrailingComma: true, allowEmptyContent: true }
  )
  return top.items[0]
}

export const parseJson = (text: string): Mapping => asRoot(text, parseJsonNode(text))
