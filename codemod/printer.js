// Prints a tree as it was written, apart from the nodes that are rewritten and the comments that go above them.

export const mark = "TODO(halyard):"

/** The new text of a pipe's step that is left out. Its comma goes with it. */
export const omitted = "\0omitted\0"

const isInText = (node) => node.ancestors().some((outer) => /^(template_string|jsx_)/.test(outer.kind()))

const holders = ["program", "statement_block", "arguments", "object", "array", "class_body"]

/** The author's comments within a node that its new text lacks. */
const droppedComments = (node, text) =>
  node
    .findAll({ rule: { kind: "comment" } })
    .map((comment) => comment.text())
    .filter((comment) => !text.includes(comment))

/** The parser counts a comment after a function's `}` to the function, where it would swallow what a rule writes next. */
const endsInLineComment = (node) => {
  const last = node.children().at(-1)
  return last ? endsInLineComment(last) : node.is("comment") && node.text().startsWith("//")
}

/** `rewrite(node, printer)` gives a node's new text, or undefined to keep the node and look at its children. */
export const makePrinter = (source, rewrite) => {
  /** The comments that wait for a node above which they can stand. */
  let pending = []
  const newline = source.includes("\r\n") ? "\r\n" : "\n"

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
    let dropsComma = false
    for (const child of node.children()) {
      const { start, end } = child.range()
      const own = dropsComma && child.is(",") ? "" : each(child)
      if (!child.is("comment")) dropsComma = own.endsWith(omitted)
      text += source.slice(at, start.index) + own.replace(omitted, "")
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
    return own.map((comment) => `${comment.trimEnd()}${newline}${indent}`).join("") + text
  }

  /** Prints a node, with `write` for the `targets` within it. */
  const printAround = (node, targets, write) => {
    if (targets.some((target) => target.id() === node.id())) return write(node)
    const holdsTarget = targets.some((target) => target.ancestors().some((outer) => outer.id() === node.id()))
    return holdsTarget ? printWith(node, (child) => printAround(child, targets, write)) : print(node)
  }

  const closed = (node, text) => (!node.is("comment") && endsInLineComment(node) ? text + newline : text)

  const printer = {
    print: (node) => closed(node, print(node)),
    printAround: (node, targets, write) => closed(node, printAround(node, targets, write)),
    printWith,
    note: (text) => void pending.push(`// ${mark} ${text}`)
  }
  return { print }
}
