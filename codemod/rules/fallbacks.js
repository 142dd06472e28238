// What stands in for a missing value. The libraries take the first step that gives one, and Halyard the last.
import { kindOf } from "../kinds.js"
import { omitted } from "../printer.js"
import { definitionOf } from "../scope.js"
import { stepsBefore } from "../steps.js"
import { fieldsOf } from "../syntax.js"
import { step } from "./forms.js"

const describes = ({ member }) => /^with(Alias|Description|Metavar|PseudoName|Hidden)$/.test(member)

const mayBeEmpty = ({ member, args: [first] }) => {
  if (member === "atLeast" || member === "between") return first !== undefined && definitionOf(first).text() === "0"
  if (member !== "variadic" || first === undefined) return /^(repeated|atMost|variadic)$/.test(member)
  const options = fieldsOf(definitionOf(first))
  return options !== undefined && (options.min === undefined || definitionOf(options.min).text() === "0")
}

const isSwitchOf3 = (use, { member }) => use.isEffect3 && member === "boolean"

/** Whether the value is never missing after these steps, so that the library never used a later fallback. */
const isSettled = (use, steps) =>
  steps.some((one) => /^(optional|withDefault)$/.test(one.member) || mayBeEmpty(one) || isSwitchOf3(use, one))

const leftOut = (use, what, node) => {
  const code = node.text().replace(/\s+/g, " ")
  use.note(`${what} ${code} is left out: the library never used it, since the steps before it always give a value`)
  return omitted
}

/** Halyard resolves and checks a path's fallback like a typed path, unless a step comes between them. */
const asWritten = (use, module, steps) => {
  const [first, ...rest] = steps
  const isPath = /^(path|file|directory|fileText)$/i.test(first.member)
  if (!isPath || !rest.every((one) => describes(one) || /^(atLeast|between|variadic)$/.test(one.member))) return ""
  return `${use.to(`${module}.map`)}((value) => value /* so that the fallback is neither resolved nor checked */), `
}

/** `false` for a switch and `[]` for a list, which is what each gives anyway. */
const isEmptyValue = (use, steps, value) => {
  const [first, second, ...rest] = steps.filter((one) => !describes(one))
  if (second === undefined) return isSwitchOf3(use, first) && value.text() === "false"
  return rest.length === 0 && mayBeEmpty(second) && value.text() === "[]"
}

const withDefault = (module) =>
  step(1, (use, value) => {
    const steps = stepsBefore(use, 1)
    const isEmpty = isEmptyValue(use, steps, definitionOf(value))
    if (isSettled(use, steps) && !isEmpty) return leftOut(use, "the default", value)
    // Only `effect/cli` runs a default that is an Effect.
    const kind = use.isEffect3 ? "value" : kindOf(value)
    if (kind === "effect") return undefined
    if (kind === undefined)
      use.note("this default is taken for a plain value: if it is an Effect, use optional, and run it in the handler")
    const isNothing = isEmpty || /^(null|undefined|""|'')$/.test(value.text())
    return `${isNothing ? "" : asWritten(use, module, steps)}${use.to(`${module}.withDefault`)}(${use.print(value)})`
  })

/** In `@effect/cli` a fallback Config goes beneath the defaults that come right before it, a switch's own included. */
const beneathDefaults = (steps) => {
  const last = steps.findLastIndex((one) => !describes(one) && !/^with(Default|FallbackConfig)$/.test(one.member))
  const member = steps[last]?.member ?? ""
  if (member === "") return []
  return steps.slice(0, member === "optional" || member === "boolean" ? last : last + 1)
}

const withFallbackConfig = (module) =>
  step(1, (use, config) => {
    const steps = stepsBefore(use, 1)
    if (isSettled(use, use.isEffect3 ? beneathDefaults(steps) : steps)) {
      return leftOut(use, "the fallback", config)
    }
    return `${asWritten(use, module, steps)}${use.to(`${module}.withFallbackConfig`)}(${use.print(config)})`
  })

const optional = (module) =>
  step(0, (use) =>
    isSettled(use, stepsBefore(use, 0))
      ? `${use.to(`${module}.map`)}(${use.to("Option.some")})`
      : use.to(`${module}.optional`)
  )

export const fallbacks = (module) => ({
  withDefault: withDefault(module),
  withFallbackConfig: withFallbackConfig(module),
  optional: optional(module)
})
