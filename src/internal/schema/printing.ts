/** Changes a schema so that Effect's encoder gives what is to be printed, and Effect's JSON Schema says the same. */
import * as Redacted from "effect/Redacted"
import {
  type Ast,
  converted,
  jsonCodecOf,
  lacksJsonForm,
  mapParts,
  typeNameOf,
  typeSideOf,
  unnamed,
  viewOf
} from "#seam/SchemaTree"
import { toData } from "../output/data.js"
import type { Form } from "../seam/schemaView.js"
import { mask } from "../text/escape.js"
import { isOption, isScalar, isSecret, secretsIn, someValueOf } from "./kinds.js"

/** `"data"` is for JSON and YAML. `"cells"` is for people and spreadsheets, and shows values as `Output.print` does. */
export type Purpose = "data" | "cells"

const maskedWhole = (ast: Ast): Ast => converted(typeSideOf(ast), "string", () => mask)

/** A transformation takes secrets in and leaves fewer, so it has put one where it cannot be found again. */
const swallowsSecrets = (ast: Ast): boolean => {
  const view = viewOf(ast)
  if (view._tag !== "Wrapped") return false
  const before = Math.max(0, ...view.decoded.map((part) => secretsIn(part)))
  return before > 0 && before > secretsIn(view.inner)
}

/** What `toData` makes of a type for which Effect has no JSON form. */
const formOf = (ast: Ast): Form<Ast> => {
  const view = viewOf(ast)
  const [only, other] = view._tag === "Declared" ? view.parameters : []
  if (isScalar(ast)) return "string"
  if (only === undefined || other !== undefined) return "any"
  if (isOption(ast)) return { nullOr: only }
  return /Chunk|Set|List/.test(typeNameOf(ast) ?? "") ? { listOf: only } : "any"
}

/** YAML would write a bigint as a number. */
const toText = (value: unknown): string => String(toData(value))

const withoutTag = (encoded: unknown): unknown => {
  const { _tag, value } = Object(encoded)
  return _tag === "Some" ? value : _tag === "None" ? null : encoded
}

const revealed = (ast: Ast, change: (part: Ast) => Ast): Ast => {
  const view = viewOf(ast)
  if (view._tag !== "Declared") return mapParts(ast, (part) => (isSecret(part) ? revealed(part, change) : change(part)))
  const opened = mapParts(ast, (part) => jsonCodecOf(change(part)))
  const inside = viewOf(opened)
  const form = inside._tag === "Declared" && inside.parameters[0] ? { same: inside.parameters[0] } : "any"
  return converted(opened, form, (secret) => Redacted.value(secret as Redacted.Redacted<unknown>))
}

/** `reveal` has the paths of the secrets that are meant to be shown. */
export const forPrinting = (root: Ast, purpose: Purpose, reveal: ReadonlyArray<string>): Ast => {
  const known = new Map<Ast, Ast>()

  /** `path` is undefined where no secret at or below it is revealed. There, one change serves for every place. */
  const visit = (ast: Ast, path: string | undefined, isInOption = false): Ast => {
    if (path !== undefined) return unnamed(change(ast, path, isInOption))
    if (!known.has(ast)) known.set(ast, change(ast, undefined, false))
    return known.get(ast) as Ast
  }

  const below = (path: string | undefined, key: string | undefined): string | undefined => {
    if (path === undefined || key === undefined || key === "*") return path
    const whole = path === "" ? key : `${path}.${key}`
    return reveal.some((shown) => `${shown}.`.startsWith(`${whole}.`)) ? whole : undefined
  }

  const change = (ast: Ast, path: string | undefined, isInOption: boolean): Ast => {
    const isRevealed = path !== undefined && reveal.includes(path)
    if (isSecret(ast)) return isRevealed ? revealed(ast, (part) => visit(part, undefined)) : maskedWhole(ast)
    if (!isRevealed && swallowsSecrets(ast)) return maskedWhole(ast)
    if (purpose === "cells" && isScalar(ast)) return converted(typeSideOf(ast), "any", toData)
    // The `value` of a tagged `Option` is no step of a path.
    const isTagged = isInOption || (isOption(ast) && someValueOf(ast) !== undefined)
    const changed = mapParts(ast, (part, key) =>
      isTagged ? visit(part, path, key === undefined) : visit(part, below(path, key))
    )
    if (lacksJsonForm(changed)) return converted(changed, formOf(changed), isScalar(ast) ? toText : toData)
    return purpose === "cells" && isOption(ast) ? converted(jsonCodecOf(changed), "any", withoutTag) : changed
  }

  return jsonCodecOf(visit(root, reveal.length > 0 ? "" : undefined))
}
