/** Tells a descriptor by its brand, which also names the Halyard that made it. */
import { major } from "#seam/Major"
import { release } from "../seam/copies.js"

type Kind = "Command" | "Param"

/** What a brand holds. A descriptor of any copy with the same text can be read. */
export const maker = `Halyard ${release} for Effect ${major}`

export const brandOf = (kind: Kind): symbol => Symbol.for(`effect-halyard/${kind}`)

/** The descriptors of the first releases had no brand, and are known by one of their fields. */
const makerOf = (kind: Kind, value: object): unknown => {
  const isUnbranded = "pipe" in value && (kind === "Command" ? "providers" : "itemSteps") in value
  return Reflect.get(value, brandOf(kind)) ?? (isUnbranded ? "Halyard 0.2 or older" : undefined)
}

/** Says why a value is not the descriptor that was expected. */
export const whyNot = (kind: Kind, value: unknown): string => {
  const expected = kind === "Command" ? "a Command" : "a Flag or an Arg"
  const other = makerOf(kind, Object(value))
  if (other !== undefined)
    return `${expected} named "${Object(value).name}" was made by ${other}, which cannot mix with ${maker}: use one version of effect-halyard, and one of its entry points`
  const got = typeof value === "function" ? "a function: a step of a pipe may lack its ()" : typeof value
  return `expected ${expected}, and got ${got}`
}
