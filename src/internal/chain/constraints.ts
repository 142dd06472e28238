/** `exclusive`, `requires` and `atLeastOne`, which judge by where each value came from. */
import * as Result from "#seam/Result"
import { describe } from "../../Source.js"
import { boolean } from "../../Value.js"
import type { CommandSpec } from "../describe/command.js"
import { labelOf, missingKind, type ParamSpec } from "../describe/param.js"
import { defaultOrigin } from "./decode.js"
import { type Found, isSetting, type LoadProblem } from "./found.js"
import { type Answers, impliedRank } from "./sources.js"

/** A switch that was turned off asks for nothing, and so conflicts with nothing. */
const given = (param: ParamSpec, answers: Answers | undefined): Found | undefined => {
  const found = answers?.found[0]
  const isOff = param.isSwitch && Result.getOrUndefined(boolean.decode(found?.texts.at(-1) ?? "")) === false
  return isOff ? undefined : found
}

const named = (param: ParamSpec, found: Found | undefined): string =>
  found !== undefined && isSetting(found.origin) ? `${labelOf(param)} (from ${describe(found.origin)})` : labelOf(param)

type AnswersOf = Map<ParamSpec, Answers>

/** Keeps the answers of the highest source in the group. Gives a conflict if that source has more than one. */
const applyExclusive = (group: ReadonlyArray<ParamSpec>, answers: AnswersOf): Array<LoadProblem> => {
  const foundFor = (param: ParamSpec): Found | undefined => given(param, answers.get(param))
  const rankOf = (param: ParamSpec): number => answers.get(param)?.rank ?? 0
  const rivals = group.filter(foundFor)
  const highest = Math.min(...rivals.map(rankOf))
  const tied = rivals.filter((param) => rankOf(param) === highest)
  for (const param of rivals) if (!tied.includes(param)) answers.delete(param)
  const winner = tied[0] && foundFor(tied[0])
  if (winner === undefined) return []

  // A switch that is on by default would otherwise stay on beside its rival.
  const isOnByDefault = (param: ParamSpec): boolean =>
    param.isSwitch && param.byDefault?.value === true && !answers.get(param)?.found.length
  for (const param of group.filter(isOnByDefault))
    answers.set(param, { found: [{ origin: winner.origin, texts: ["false"] }], rank: impliedRank })
  if (tied.length === 1) return []
  return [
    {
      kind: "conflict",
      parameter: tied[0]?.name,
      message: `${tied.map((param) => named(param, foundFor(param))).join(" and ")} cannot be used together`,
      inSettings: tied.every((param) => isSetting(foundFor(param)?.origin ?? defaultOrigin))
    }
  ]
}

const checkRequires = (param: ParamSpec, needed: ParamSpec, answers: AnswersOf): Array<LoadProblem> => {
  const found = given(param, answers.get(param))
  if (found === undefined || given(needed, answers.get(needed)) !== undefined) return []
  const message = `${labelOf(param)} requires ${labelOf(needed)}`
  return [{ kind: missingKind(needed), parameter: needed.name, message, origin: found.origin, inSettings: false }]
}

const checkAtLeastOne = (group: ReadonlyArray<ParamSpec>, answers: AnswersOf): Array<LoadProblem> =>
  group.some((param) => given(param, answers.get(param)))
    ? []
    : [{ kind: "missingOneOf", message: `give at least one of ${group.map(labelOf).join(", ")}`, inSettings: false }]

/** Removes from `answers` each value that a higher source's rival beats, and returns the problems that remain. */
export const applyConstraints = (spec: CommandSpec, answers: AnswersOf): Array<LoadProblem> => {
  const problems: Array<LoadProblem> = []
  for (const group of spec.exclusive) problems.push(...applyExclusive(group, answers))
  for (const [param, needed] of spec.requires) problems.push(...checkRequires(param, needed, answers))
  for (const group of spec.atLeastOne) problems.push(...checkAtLeastOne(group, answers))
  return problems
}
