// The combinators of flags and arguments. `module` is Halyard's: `Flag` or `Arg`.
import { kindOf } from "../kinds.js"
import { definitionOf } from "../scope.js"
import { pipeOf } from "../syntax.js"
import { applied, each, objectOf, renamed, renamedStep, step } from "./forms.js"

const counted = (module, ...keys) =>
  step(keys.length, (use, ...counts) => {
    const options = Object.fromEntries(keys.map((key, index) => [key, use.print(counts[index])]))
    return `${use.to(`${module}.repeated`)}(${keys.length === 0 ? "" : objectOf(options)})`
  })

/** Its options may be left out, so a lone argument is the options in a pipe's step, and else the subject. */
const variadic = (use) => {
  const isStep = pipeOf(use.node.parent().parent() ?? use.node)?.some(
    (part, index) => index > 0 && part.id() === use.node.id()
  )
  const hasOptions =
    use.args?.length === 2 || (use.args?.length === 1 && (isStep || definitionOf(use.args[0]).is("object")))
  return hasOptions ? renamedStep("Arg.repeated")(use) : counted("Arg")(use)
}

const withAlias = step(1, (use, alias) => `${use.to("Flag.withAlias")}(${use.print(alias).replace(/^(["'])-+/, "$1")})`)

/** The message is a function of the value there, and a text here. */
const filter = (module) =>
  step(2, (use, predicate, message) => {
    const value = use.fresh("value")
    const fail = `(${value}) => ${use.to("Effect.filterOrFail")}(${use.to("Effect.succeed")}(${value}), ${use.print(predicate)}, ${use.print(message)})`
    return `${use.to(`${module}.mapEffect`)}(${fail})`
  })

/** `onNone` is a function of the value in `effect/cli`, and a text in `@effect/cli`. */
const filterMap = (module) =>
  step(2, (use, f, onNone) => {
    const value = use.fresh("value")
    const reason = use.isEffect3 ? use.print(onNone) : applied(use, onNone, value)
    const cases = `{ onNone: () => ${use.to("Effect.fail")}(${reason}), onSome: ${use.to("Effect.succeed")} }`
    return `${use.to(`${module}.mapEffect`)}((${value}) => ${use.to("Option.match")}(${applied(use, f, value)}, ${cases}))`
  })

/** A function that the file does not show may still fail as `@effect/cli` wants, and Halyard cannot word that. */
const noteFailure = (use, fn) => {
  if (use.isEffect3 && fn && kindOf(fn) !== "function") {
    use.note("fail with a string, or with an error that has a message, in place of a ValidationError or a HelpDoc")
  }
}

const mapEffect = (module) => (use) => {
  noteFailure(use, use.args?.at(-1))
  return renamedStep(`${module}.mapEffect`)(use)
}

const mapTryCatch = (module) =>
  step(2, (use, f, onError) => {
    noteFailure(use, onError)
    const value = use.fresh("value")
    const attempt = `${use.to("Effect.try")}({ try: () => ${applied(use, f, value)}, catch: ${use.print(onError)} })`
    return `${use.to(`${module}.mapEffect`)}((${value}) => ${attempt})`
  })

export const combinators = (module) => ({
  ...each("Flag Options Argument Args", renamed(`${module}.${module}`)),
  ...each("withMetavar withPseudoName", renamedStep(`${module}.withPlaceholder`)),
  withDescription: renamedStep(`${module}.withDescription`),
  withSchema: renamedStep(`${module}.withSchema`),
  map: renamedStep(`${module}.map`),
  mapEffect: mapEffect(module),
  mapTryCatch: mapTryCatch(module),
  filter: filter(module),
  filterMap: filterMap(module),
  repeated: counted(module),
  atLeast: counted(module, "min"),
  atMost: counted(module, "max"),
  between: counted(module, "min", "max"),
  ...(module === "Flag" ? { withAlias, withHidden: renamedStep("Flag.hidden", 0) } : { variadic })
})
