// The combinators of flags and arguments. `module` is Halyard's: `Flag` or `Arg`.
import { each, objectOf, renamed, renamedStep, step } from "./forms.js"

const counted = (module, ...keys) =>
  step(keys.length, (use, ...counts) => {
    const options = Object.fromEntries(keys.map((key, index) => [key, use.print(counts[index])]))
    return `${use.to(`${module}.repeated`)}(${keys.length === 0 ? "" : objectOf(options)})`
  })

/** Its options may be left out, so the first argument tells whether the call is data-first. */
const variadic = (use) => {
  const hasOptions = use.args?.length === 2 || use.args?.[0]?.is("object")
  return hasOptions ? renamedStep("Arg.repeated")(use) : counted("Arg")(use)
}

const withAlias = step(1, (use, alias) => `${use.to("Flag.withAlias")}(${use.print(alias).replace(/^(["'])-+/, "$1")})`)

/** The message is a function of the value there, and a text here. */
const filter = (module) =>
  step(2, (use, predicate, message) => {
    const fail = `(value) => ${use.to("Effect.filterOrFail")}(${use.to("Effect.succeed")}(value), ${use.print(predicate)}, ${use.print(message)})`
    return `${use.to(`${module}.mapEffect`)}(${fail})`
  })

const withDefault = (module) => (use) => {
  if (/^Effect\./.test(use.args?.at(-1)?.text() ?? "")) return undefined
  return renamedStep(`${module}.withDefault`)(use)
}

const mapEffect = (module) => (use) => {
  if (use.isEffect3) use.note("fail with a string, or with an error that has a message, in place of a ValidationError")
  return renamedStep(`${module}.mapEffect`)(use)
}

export const combinators = (module) => ({
  ...each("Flag Options Argument Args", renamed(`${module}.${module}`)),
  ...each("withMetavar withPseudoName", renamedStep(`${module}.withPlaceholder`)),
  withDescription: renamedStep(`${module}.withDescription`),
  withFallbackConfig: renamedStep(`${module}.withFallbackConfig`),
  withSchema: renamedStep(`${module}.withSchema`),
  map: renamedStep(`${module}.map`),
  optional: renamedStep(`${module}.optional`, 0),
  withDefault: withDefault(module),
  mapEffect: mapEffect(module),
  filter: filter(module),
  repeated: counted(module),
  atLeast: counted(module, "min"),
  atMost: counted(module, "max"),
  between: counted(module, "min", "max"),
  ...(module === "Flag" ? { withAlias, withHidden: renamedStep("Flag.hidden", 0) } : { variadic })
})
