// Writes the `check` of a prompt. `value(answer)` gives the code of what the library would have checked.
import { effectNameOf } from "../kinds.js"
import { definitionOf } from "../scope.js"
import { isFunction, itemsOf, parametersOf, returnsOf } from "../syntax.js"

const branchesOf = (node) => {
  if (node.is("parenthesized_expression")) return branchesOf(itemsOf(node)[0])
  return node.is("ternary_expression")
    ? ["consequence", "alternative"].flatMap((side) => branchesOf(node.field(side)))
    : [node]
}

/** Whether the file shows that a `validate` only fails or gives its parameter back. */
const keepsAnswer = (node) => {
  const fn = node && definitionOf(node)
  if (!fn || !isFunction(fn)) return false
  const name = parametersOf(fn)[0]?.text()
  const assignments = fn.findAll({ rule: { kind: "assignment_expression" } })
  const keeps = (result) => {
    if (!result.is("call_expression")) return false
    const member = effectNameOf(result)
    return (
      member === "Effect.fail" ||
      (member === "Effect.succeed" && itemsOf(result.field("arguments"))[0]?.text() === name)
    )
  }
  return !assignments.some((one) => one.field("left").text() === name) && returnsOf(fn).flatMap(branchesOf).every(keeps)
}

/** An option's code, or `otherwise` where it is not given. */
export const orElse = (option, otherwise) => {
  if (option === undefined) return otherwise
  return option.isOptional ? `(${operand(option)} ?? ${otherwise})` : operand(option)
}

/** An option's code, in brackets where an operator could split it. */
const operand = ({ node, isInPlace, print }) =>
  isInPlace && /^(binary|ternary|as|satisfies)_expression$/.test(node.kind()) ? `(${print()})` : print()

const checkWith = (use, value, steps) => {
  const answer = use.fresh("answer")
  return `(${answer}) => ${use.to("Effect.succeed")}(${value(answer)}).pipe(${steps.join(", ")})`
}

export const validateCheck = (use, validate, value = (answer) => answer) => {
  if (validate === undefined) return undefined
  if (!keepsAnswer(validate.node)) {
    use.note("check only accepts or refuses: if validate changed the answer, change it after the prompt")
  }
  return checkWith(use, value, [
    `${use.to("Effect.flatMap")}(${orElse(validate, use.to("Effect.succeed"))})`,
    `${use.to("Effect.match")}({ onFailure: (complaint) => complaint, onSuccess: () => undefined })`
  ])
}

export const rangeCheck = (use, { min, max }, value) => {
  const answer = use.fresh("answer")
  const limit = (option, sign, words, open) => {
    if (option === undefined) return ""
    const bound = orElse(option, open)
    const shown = /^-?[\d.]+$/.test(bound) ? `"expected ${words} ${bound}"` : `\`expected ${words} \${${bound}}\``
    return `${value(answer)} ${sign} ${bound} ? ${shown} : `
  }
  const limits = limit(min, "<", "at least", "-Infinity") + limit(max, ">", "at most", "Infinity")
  return limits === "" ? undefined : `(${answer}) => (${limits}undefined)`
}

/** The library's `filter` gets a file's name without its folder, and gives a boolean or an Effect of one. */
export const filterCheck = (use, filter) =>
  filter &&
  checkWith(use, (answer) => `${answer}.replace(/^.*[\\\\/]/, "")`, [
    `${use.to("Effect.map")}(${orElse(filter, "(() => true)")})`,
    `${use.to("Effect.flatMap")}((fits) => (typeof fits === "boolean" ? ${use.to("Effect.succeed")}(fits) : fits))`,
    `${use.to("Effect.map")}((fits) => (fits ? undefined : "that cannot be chosen"))`
  ])
