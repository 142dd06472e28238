/** Makes a run's line of the arguments of a call. */
import * as Result from "#seam/Result"
import type { Problem } from "../../CliError.js"
import type { Found } from "../chain/found.js"
import type { ParamSpec } from "../describe/param.js"
import type { Line } from "../parse/line.js"
import { lineFromValues } from "../run/fromValues.js"
import { quote } from "../text/escape.js"
import { suggest } from "../text/suggest.js"
import { isNullable, textsOf } from "./inputs.js"
import type { Tool } from "./tools.js"

const unknown = ({ properties }: Tool, name: string): Problem => {
  const known = [...properties.keys()]
  const near = suggest(name, known)
  const hint = near
    ? `did you mean ${near}?`
    : known.length > 0
      ? `the properties are ${known.join(", ")}`
      : "this tool takes none"
  return { kind: "unknownFlag", message: `unknown property ${quote(name)}`, hint }
}

/** On a command line the word `null` is null. Here a string is a string. */
const asString = (name: string): Found => ({
  origin: { _tag: "Flag", name },
  texts: [],
  decoded: { value: "null", at: 0, shown: false }
})

/** Its faults are the line's problems, so they fail together with those of the values. */
export const lineOf = (tool: Tool, given: Readonly<Record<string, unknown>>): Line => {
  const steps = tool.steps.map(({ spec, values }) => ({
    spec,
    values: new Map(values),
    given: new Map<ParamSpec, Found>()
  }))
  const problems: Array<Problem> = []
  const excused = new Set<ParamSpec>()
  for (const [name, value] of Object.entries(given)) {
    const { depth = -1, param } = tool.properties.get(name) ?? {}
    const step = steps[depth]
    if (param === undefined || step === undefined) {
      problems.push(unknown(tool, name))
      continue
    }
    const texts = textsOf(param, value)
    if (Result.isFailure(texts)) {
      problems.push({
        kind: "invalidValue",
        parameter: name,
        message: `invalid value for ${name}: ${Result.failureOf(texts)}`
      })
      excused.add(param)
    } else if (value === "null" && isNullable(param)) step.given.set(param, asString(param.name))
    // No field at all would be no answer.
    else if (name !== "fields" || Result.successOf(texts).length > 0) step.values.set(param, Result.successOf(texts))
  }
  return Object.assign(lineFromValues(steps), { problems, excused })
}
