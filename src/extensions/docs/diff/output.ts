/** Compares what a command prints as JSON with what it printed. */
import type { CommandInfo } from "../../../Help.js"
import { type Shape, shapeOf, typeText } from "../shape.js"
import { additionIf, breakIf, compareNames, type Finding, records } from "./change.js"

const typesBeyond = (shape: Shape, { types }: Shape): Array<string> =>
  [...shape.types].filter(
    (type) => !types.has(type) && !types.has("any") && !(type === "integer" && types.has("number"))
  )

/** A reader copes with fewer types than it had, and not with more. */
const compareTypes = (old: Shape, now: Shape, label: string): Array<Finding> => {
  const message = `the type of ${label} changed from ${typeText(old)} to ${typeText(now)}`
  if (typesBeyond(now, old).length > 0) return breakIf(true, message)
  const hasValues = old.values !== undefined && now.values !== undefined
  return [
    ...additionIf(typesBeyond(old, now).length > 0, message),
    ...(hasValues ? compareNames(old.values, now.values, (value) => `the value ${value} of ${label}`) : [])
  ]
}

const compareSchemas = (oldRoot: unknown, newRoot: unknown): Array<Finding> => {
  // Each pair of definitions is compared once, where it is met first. That also ends a recursion.
  const compared = new Set<string>()
  const findings: Array<Finding> = []
  const queue = [{ old: [oldRoot] as ReadonlyArray<unknown>, now: [newRoot] as ReadonlyArray<unknown>, path: "" }]
  for (const pair of queue) {
    const { path } = pair
    const [old, now] = [shapeOf(pair.old, oldRoot), shapeOf(pair.now, newRoot)]
    const id = JSON.stringify([pair.old, pair.now])
    if (old.references.size + now.references.size > 0 && compared.has(id)) continue
    compared.add(id)
    const follow = (before: ReadonlyArray<unknown> = [], after: ReadonlyArray<unknown> = [], step: string): void => {
      if (before.length > 0 && after.length > 0) queue.push({ old: before, now: after, path: path + step })
    }
    const labelOf = (step: string): string => {
      const whole = (path + step).replace(/^(\[\])*\./, "").replaceAll("[].", ".")
      return /^(\[|$)/.test(whole) ? `the result${whole}` : `the field ${whole}`
    }
    findings.push(...compareTypes(old, now, labelOf("")))
    if (old.required !== undefined && now.required !== undefined) {
      findings.push(...compareNames([...old.fields.keys()], [...now.fields.keys()], (key) => labelOf(`.${key}`)))
      for (const [key, before] of old.fields) {
        const isNowOptional = old.required.includes(key) && now.fields.has(key) && !now.required.includes(key)
        findings.push(...breakIf(isNowOptional, `${labelOf(`.${key}`)} is now optional`))
        follow(before, now.fields.get(key), `.${key}`)
      }
      findings.push(...breakIf(old.others.length > 0 && now.others.length === 0, `${labelOf(".*")} is gone`))
    }
    for (const [index, before] of old.slots.entries()) {
      const after = now.slots[index] ?? now.items
      findings.push(...breakIf(now.types.has("array") && after.length === 0, `${labelOf(`[${index}]`)} is gone`))
      follow(before, after, `[${index}]`)
    }
    follow(old.items, [...now.slots.slice(old.slots.length).flat(), ...now.items], "[]")
    follow(old.others, now.others, ".*")
  }
  return findings
}

export const bothHaveOutput = (old: CommandInfo, now: CommandInfo): boolean =>
  old.output !== undefined && now.output !== undefined

export const compareOutput = (old: CommandInfo, now: CommandInfo): Array<Finding> =>
  bothHaveOutput(old, now)
    ? [
        ...breakIf(!old.streams !== !now.streams, `its result is ${now.streams ? "now" : "no longer"} a stream`),
        ...compareSchemas(old.output, now.output)
      ]
    : [
        ...breakIf(old.output !== undefined, "its declared result is gone"),
        ...additionIf(records(old, "output") && now.output !== undefined, "it now declares its result"),
        ...compareNames(old.fields, now.fields, (field) => `the field ${field}`)
      ]
