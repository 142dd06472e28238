// Recognises a use of an imported name, such as `Flag.string("x")` or the type `Command.Command.Any`.
import { isShadowed } from "./scope.js"
import { itemsOf } from "./syntax.js"

const paths = ["identifier", "type_identifier", "member_expression", "nested_identifier", "nested_type_identifier"]

const headOf = (node) => (node.isLeaf() ? node : headOf(node.child(0)))

/** The words of a dotted name, without its comments. Any other part is an empty word. */
const wordsOf = (node) => {
  if (node.isLeaf()) return [node.text()]
  return paths.includes(node.kind()) ? itemsOf(node).flatMap(wordsOf) : [""]
}

const calleeOf = (node) => {
  if (node.is("call_expression")) return node.field("function")
  if (node.is("new_expression")) return node.field("constructor")
  return node.is("generic_type") ? node.field("name") : node
}

/** Gives the binding, the dotted name of the member, and the arguments if it is called. */
export const referenceAt = (node, bindings) => {
  const inner = calleeOf(node)
  // `GlobalFlag.setting(id)(options)` is one use.
  const isCurried = node.is("call_expression") && /\.[sS]etting$/.test(inner.field("function")?.text() ?? "")
  const callee = isCurried ? calleeOf(inner) : inner
  if (!paths.includes(callee.kind())) return undefined
  const [local, ...members] = wordsOf(callee)
  const binding = bindings.find((candidate) => candidate.local === local)
  if (binding === undefined || !members.every((member) => /^\w+$/.test(member))) return undefined
  if (members.at(-1) === "pipe" || isShadowed(headOf(callee))) return undefined
  const list = node.field("arguments")
  return {
    binding,
    callee,
    members,
    isCurried,
    name: [binding.module, binding.member ?? [], members].flat().join("."),
    args: list ? itemsOf(list) : undefined,
    isType: callee.is("nested_type_identifier") || callee.is("type_identifier")
  }
}
