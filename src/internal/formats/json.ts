/** Reads JSON, with comments and trailing commas. */
import { parse, type ValueNode } from "@humanwhocodes/momoa"
import {
  asRoot,
  checkDistinct,
  FormatError,
  limits,
  type Mapping,
  type Node,
  type Span,
  skipTrivia,
  tooDeep
} from "./tree.js"

const spanOf = ({ loc }: Pick<ValueNode, "loc">): Span => ({ start: loc.start.offset, end: loc.end.offset })

const convert = (text: string, node: ValueNode, depth: number): Node => {
  const { start, end } = spanOf(node)
  if (depth > limits.depth) throw tooDeep(start)
  switch (node.type) {
    case "Object": {
      const entries = node.members.map((member) => ({
        ...spanOf(member),
        key: member.name.type === "String" ? member.name.value : member.name.name,
        keyEnd: spanOf(member.name).end,
        value: convert(text, member.value, depth + 1)
      }))
      checkDistinct(entries)
      return { _tag: "Mapping", entries, braced: true, start, end }
    }
    case "Array":
      return { _tag: "List", items: node.elements.map(({ value }) => convert(text, value, depth + 1)), start, end }
    case "Null":
      return { _tag: "Null", start, end }
    default:
      return { _tag: "Scalar", text: node.type === "String" ? node.value : text.slice(start, end), start, end }
  }
}

export const parseJson = (text: string): Mapping => {
  if (skipTrivia(text, 0) === text.length) return asRoot(text, undefined)
  let body: ValueNode
  try {
    body = parse(text, { mode: "jsonc", allowTrailingCommas: true }).body
  } catch (error) {
    if (error instanceof RangeError) throw tooDeep()
    // The library's message quotes the text.
    const { offset, message } = error as { offset?: number; message: string }
    const ended = message.startsWith("Unexpected end") || offset === undefined || offset >= text.length
    throw new FormatError(
      ended ? "the JSON ends too early" : "unexpected text in the JSON",
      ended ? text.trimEnd().length : offset
    )
  }
  return asRoot(text, convert(text, body, 0))
}
