/** Chooses the quotes of a value in an INI file that has no dialect, for the sake of that file's other readers. */
import type { Document } from "../config/document.js"
import { EditRefused, type Literal, type NewValue } from "../formats/splice.js"
import type { Node } from "../formats/tree.js"

/** MySQL, npm and PHP end a bare value at a `#` or a `;` within it. */
const cutsAtComments = /(\.cnf|[\\/](\.npmrc|my\.ini|php\.ini|\.user\.ini))$/i

const quoteOf = ({ text }: Document, node: Node | undefined): string | undefined => {
  const first = node?._tag === "Scalar" ? (node.lines?.[0] ?? node) : undefined
  return first && /^(["']).*\1$/.exec(text.slice(first.start, first.end))?.[1]
}

const isWordy = ({ text }: Literal): boolean => /^[\w./-]*$/.test(text)

/** `old` is the value that is replaced. */
export const withQuotes = (document: Document, old: Node | undefined, value: NewValue): NewValue => {
  const kept = quoteOf(document, old)
  const mayBeIni = document.format === "plain" && old?._tag === "Scalar" && old.warning !== undefined
  if (mayBeIni && kept !== undefined && ![value].flat().every(isWordy))
    throw new EditRefused(
      'the value would lose its quotes, which are text in the plain format; add a first line "; INI"'
    )
  if (document.format !== "ini" || document.dialect !== undefined) return value
  const knowsQuotes =
    cutsAtComments.test(document.path) || document.items.some(({ entry }) => quoteOf(document, entry.value))
  const quoted = (literal: Literal): Literal => ({
    ...literal,
    quote: kept ?? (knowsQuotes && /[#;]/.test(literal.text) ? '"' : undefined)
  })
  return "text" in value ? quoted(value) : value.map(quoted)
}
