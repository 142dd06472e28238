/** Reads one of Effect's `Config`s, and puts its errors into words. */
import type { Variables } from "../shapes.js"

const missingVariable = /Expected (\S+) to exist in the process context/g

/** Effect 3's own message names the variable. Undefined for any other error. */
export const describeError = (error: unknown, _env: Variables): string | undefined =>
  Symbol.for("effect/ConfigError") in Object(error)
    ? Object(error).message.replace(missingVariable, "$1 is not set")
    : undefined

export { option as optionOf } from "effect/Config"
