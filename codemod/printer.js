// Prints a tree as it was written, apart from the nodes that are rewritten and the comments that go above them.

export const mark = "TODO(halyard):"

const isInText = (node) => node.ancestors().some((outer) => /^(template_string|jsx_)/.test(outer.kind()))

const holders = ["program", "statement_block", "arguments", "object", "array", "class_body"]

/** The author's comments within a node that its new text lacks. */
const droppedComments = (node, text) =>
  node
    .findAll({ rule: { kind: "comment" } })
    .map((comment) => comment.text())
    .filter((comment) => !text.includes(comment))

/** `rewrite(node, printer)` gives a node's new text, or undefined to keep the node and look at its children. */
export const makePrinter = (source, rewrite) => {
  /** The comments that wait for a node above which they can stand. */
  let pending = []

  /** The white space before a node that starts its line, if a comment may stand above it. */
  const indentOf = (node) => {
    const start = node.range().start.index
    const before = source.slice(source.lastIndexOf("\n", start) + 1, start)
    if (node.parent()?.is("program")) return /^\s*/.exec(before)[0]
    const fits = before.trim() === "" && holders.includes(node.parent()?.kind()) && !isInText(node)
    return fits ? before : undefined
  }

  /** Prints a node with `each` for its children. */
  const printWith = (node, each) => {
    let text = ""
    let at = node.range().start.index
    for (const child of node.children()) {
      const { start, end } = child.range()
      text += source.slice(at, start.index) + each(child)
      at = end.index
    }
    return text + source.slice(at, node.range().end.index)
  }

  const print = (node) => {
    const outer = pending
    pending = []
    const rewritten = rewrite(node, printer)
    const text = rewritten ?? printWith(node, print)
    if (rewritten !== undefined) pending.push(...droppedComments(node, rewritten))
    const own = [...new Set(pending)]
    const indent = own.length > 0 ? indentOf(node) : undefined
    pending = indent === undefined ? [...outer, ...own] : outer
    if (indent === undefined) return text
    const newline = source.includes("\r\n") ? "\r\n" : "\n"
    return own.map((comment) => `${comment.trimEnd()}${newline}${indent}`).join("") + text
  }

  const printer = { print, printWith, note: (text) => void pending.push(`// ${mark} ${text}`) }
  return printer
}
