// `Command.provide` and its like. Each takes a thing, or a function of the input that gives one.
import { kindOf } from "../kinds.js"
import { definitionOf } from "../scope.js"
import { fieldsOf, isFunction, returnsOf } from "../syntax.js"
import { renamedStep, step } from "./forms.js"

/** `layerOf(text)` makes the layer of what the function gives. */
const fromFunction = (use, fn, layerOf) => {
  if (isFunction(fn) && !fn.field("return_type") && !/^(async\b|function\s*\*)/.test(fn.text())) {
    return use.printAround(fn, returnsOf(fn), (result) => layerOf(use.print(result)))
  }
  const given = use.fresh("given")
  return `${use.to("flow")}(${use.print(fn)}, (${given}) => ${layerOf(given)})`
}

const providing = (maker, arity, thing) =>
  step(arity, (use, ...args) => {
    const given = args.at(-1)
    const layerOf = (text) => `${use.to(maker)}(${[...args.slice(0, -1).map(use.print), text].join(", ")})`
    const kind = kindOf(given)
    if (kind === undefined) {
      use.note(
        `this is taken for ${thing}: if it is a function f, write Command.provide((input) => ${maker}(${arity === 2 ? "Tag, " : ""}f(input)))`
      )
    }
    return `${use.to("Command.provide")}(${kind === "function" ? fromFunction(use, given, layerOf) : layerOf(use.print(given))})`
  })

/** Halyard's takes a layer or a function too, but not the `{ local }` that may follow in `effect/cli`. */
const provide = (use) => {
  const hasOptions = use.args?.length > 1 && fieldsOf(definitionOf(use.args.at(-1))) !== undefined
  return hasOptions ? undefined : renamedStep("Command.provide")(use)
}

export const providers = {
  provide,
  provideEffect: providing("Layer.effect", 2, "an Effect"),
  provideSync: providing("Layer.succeed", 2, "the service"),
  provideEffectDiscard: providing("Layer.effectDiscard", 1, "an Effect")
}
