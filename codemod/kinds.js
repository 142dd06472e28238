// Tells a function from an Effect and from a plain value, without types.
import { annotationOf, declarationOf, definitionOf, importOf, isName } from "./scope.js"
import { isFunction, itemsOf, pipeOf, returnsOf } from "./syntax.js"

const literals = /^(string|template_string|number|true|false|null|undefined|regex|object|array|(new|unary)_expression)$/
const globals = /^(process|Math|JSON|Number|String|Date|BigInt|Infinity|Array|Object)$/
const dataModules = /^(Option|Duration|Redacted|HashMap|HashSet|Chunk|DateTime|BigDecimal|LogLevel)$/

/** The words of `a.b(c).d`, and the node of the first. */
const pathOf = (node) => {
  if (node.is("call_expression")) return pathOf(node.field("function"))
  if (!node.is("member_expression")) return { head: node, members: [] }
  const { head, members } = pathOf(node.field("object"))
  return { head, members: [...members, node.field("property").text()] }
}

/** The dotted name of a member of one of Effect's modules, such as `Effect.succeed`, however it is imported. */
export const effectNameOf = (node) => {
  const { head, members } = pathOf(node)
  const imported = isName(head) ? importOf(head) : undefined
  const [whole, module] = /^effect(?:\/(\w+))?$/.exec(imported?.path ?? "") ?? []
  if (whole === undefined) return undefined
  return [module ?? imported.name, ...(module && members.length === 0 ? [imported.name] : members)].join(".")
}

const ofEffectsMember = (node, name) => {
  if (/^(Effect\.fn(Untraced)?|(Function\.)?flow)$/.test(name)) return "function"
  if (/^Effect\.(void|never)$/.test(name)) return "effect"
  if (dataModules.test(name.split(".")[0])) return "value"
  if (!/^(Effect|Config|Ref)\.(?!run)/.test(name)) return undefined
  return node.is("call_expression") ? "effect" : "function"
}

const ofType = (type) => {
  if (!type) return undefined
  if (type.is("function_type")) return "function"
  if (/^(Effect\.Effect|Config\.Config)</.test(type.text())) return "effect"
  return /^(string|number|boolean|bigint)(\[\])?$/.test(type.text()) ? "value" : undefined
}

const shared = (kinds) => (new Set(kinds).size === 1 ? kinds[0] : undefined)

const ofCall = (callee, seen) => {
  const called = definitionOf(callee)
  if (called.is("member_expression")) return called.field("property").text() === "of" ? "value" : undefined
  if (effectNameOf(called)?.startsWith("Effect.fn")) return "effect"
  if (!isFunction(called)) return undefined
  const type = called.field("return_type")
  return (type && ofType(itemsOf(type)[0])) ?? shared(returnsOf(called).map((result) => kindOf(result, seen)))
}

/** Whether it comes from an enum, from one of JavaScript's globals or from Node. */
const isPlain = (node) => {
  const { head } = pathOf(node)
  if (!isName(head)) return false
  const declaration = declarationOf(head)
  if (declaration) return declaration.is("enum_declaration")
  const path = importOf(head)?.path
  return path === undefined ? globals.test(head.text()) : /^(node:|(os|path)$)/.test(path)
}

/** "function", "effect" or "value". Undefined where the file does not show which. */
export const kindOf = (given, seen = []) => {
  const node = definitionOf(given)
  if (seen.includes(node.id())) return undefined
  const inner = (other) => kindOf(other, [...seen, node.id()])
  const declared = ofType(annotationOf(given)) ?? ofType(annotationOf(node))
  if (declared) return declared
  if (isFunction(node)) return "function"
  if (literals.test(node.kind())) return "value"
  if (node.is("ternary_expression")) return shared([node.field("consequence"), node.field("alternative")].map(inner))
  if (node.is("binary_expression")) {
    const picksOne = ["??", "||", "&&"].includes(node.field("operator").text())
    return picksOne ? inner(node.field("right")) : "value"
  }
  const pipe = pipeOf(node)
  if (pipe) return /^(Effect|Config)\.(?!run)/.test(effectNameOf(pipe.at(-1)) ?? "") ? "effect" : undefined
  const name = effectNameOf(node)
  if (name !== undefined) return ofEffectsMember(node, name)
  if (isPlain(node)) return "value"
  return node.is("call_expression") ? ofCall(node.field("function"), [...seen, node.id()]) : undefined
}
