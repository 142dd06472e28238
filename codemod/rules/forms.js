// The shapes that rules share. A rule gives the new text of a use, or undefined to leave it to a comment.
import { omitted } from "../printer.js"
import { definitionOf } from "../scope.js"
import { isFunction, parametersOf } from "../syntax.js"

/** The same arguments under another name. */
export const renamed = (name) => (use) => use.calling(use.to(name))

/**
 * A combinator with `arity` arguments of its own, which `write(use, ...args)` turns into steps of a pipe.
 * Halyard's are data-last only, so a data-first call becomes a pipe.
 */
export const step = (arity, write) => (use) => {
  const args = use.args ?? []
  if (args.length === arity) return write(use, ...args)
  if (args.length !== arity + 1) return undefined
  const steps = write(use, ...args.slice(1))
  if (steps === omitted) return use.print(args[0])
  return steps && `${use.subject(args[0])}.pipe(${steps})`
}

/** A combinator that keeps its arguments. */
export const renamedStep = (name, arity = 1) =>
  step(arity, (use, ...args) => {
    if (arity === 0) return use.to(name)
    if (use.args.length === arity) return use.calling(use.to(name))
    return `${use.to(name)}(${args.map(use.print).join(", ")})`
  })

/** A call of the author's function, which may declare no parameter. */
export const applied = (use, fn, argument) => {
  const definition = definitionOf(fn)
  if (!isFunction(definition) || parametersOf(definition).length > 0) return `${use.subject(fn)}(${argument})`
  return fn.is("arrow_function") && fn.field("body").is("string") ? use.print(fn.field("body")) : `${use.subject(fn)}()`
}

/** A type that is spelled as a union. */
export const world = (use) => `(${use.to("Cli.World")} | ${use.to("Cli.Platform")})`

/** An object literal of the entries whose value is defined. */
export const objectOf = (entries) => {
  const given = Object.entries(entries).filter(([, value]) => value !== undefined)
  return `{ ${given.map(([key, value]) => (key === value ? key : `${key}: ${value}`)).join(", ")} }`
}

/** One rule under each of the names in a text. */
export const each = (names, rule) => Object.fromEntries(names.split(" ").map((name) => [name, rule]))
