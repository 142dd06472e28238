// Helps a program to note many facts, a line for each.
import { inspect } from "node:util"
import * as Node from "effect-halyard/Node"
import * as Effect from "#seam/Effect"
import { note } from "./main.js"
import * as platform from "./platform.js"

/** The layer of the side that is running. */
export const platformLayer = process.argv[2] === "halyard" ? Node.layer : platform.layer

const textOf = (value) => inspect(value, { depth: 6, breakLength: Infinity, compact: true })

/** An error's text and fields, without the stacks. */
const failureOf = (error) => {
  const { _tag, module, method, description, pathOrDescriptor, path, syscall, cause } = error.reason?._tag
    ? error.reason
    : error
  const fields = [error._tag, _tag, module, method, description, pathOrDescriptor, path, syscall, cause?.code]
  return `fails: ${error} (${fields.filter((field) => field !== undefined).join(" ")})`
}

/** Runs the effects in order, and notes each one's value or error under its name. */
export const noteEach = (effects) =>
  Effect.forEach(Object.entries(effects), ([name, effect]) =>
    Effect.flatMap(Effect.match(effect, { onFailure: failureOf, onSuccess: textOf }), (text) => note(name, text))
  )
