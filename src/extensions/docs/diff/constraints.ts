/** Finds the constraints that refuse a line which the old ones let through. */
import type { CommandInfo } from "../../../Help.js"
import { breakIf, type Finding, records, without } from "./change.js"
import { defaultOf, successorOf } from "./inputs.js"
import { labelOf } from "./params.js"

type Group = ReadonlyArray<string>

const isWithin = (group: Group, other: Group): boolean => without(group, other).length === 0

const pairsOf = (group: Group): Array<Group> =>
  group.flatMap((first, index) => group.slice(index + 1).map((second) => [first, second]))

export const compareConstraints = (old: CommandInfo, now: CommandInfo): Array<Finding> => {
  const oldLabels = new Map<string, string>()
  for (const param of [...old.args, ...old.flags]) {
    const successor = successorOf(param, old, now)
    if (successor !== undefined) oldLabels.set(labelOf(successor), labelOf(param))
  }
  /** The members that an old line can give, under their old names. */
  const known = (group: Group): Group => group.flatMap((label) => oldLabels.get(label) ?? [])
  const isHidden = (label: string): boolean => now.flags.some((flag) => flag.hidden && labelOf(flag) === label)
  const isUnsaved = (label: string): boolean => isHidden(label) && !oldLabels.has(label)
  const saved = (fact: "atLeastOne" | "exclusive" | "requires"): ReadonlyArray<Group> => old[fact] ?? []
  const current = (fact: "atLeastOne" | "exclusive" | "requires"): ReadonlyArray<Group> =>
    records(old, fact) ? (now[fact] ?? []) : []
  // A default subcommand that has become hidden lends its constraints to its parent.
  const lent = defaultOf(old)?.atLeastOne ?? []

  const atLeastOne = current("atLeastOne")
    .filter((group) => !group.every(isUnsaved) && !lent.some((other) => isWithin(other, group)))
    .filter((group) => !saved("atLeastOne").some((other) => isWithin(other, known(group))))
    .map((group) => `one of ${group.join(", ")} is now required`)
  const exclusive = current("exclusive")
    .flatMap((group) => pairsOf(known(group)))
    .filter((pair) => !saved("exclusive").some((other) => isWithin(pair, other)))
    .map((pair) => `${pair.join(" and ")} can no longer be given together`)
  const requires = current("requires")
    .filter((pair) => known(pair.slice(0, 1)).length > 0 && !pair.some(isUnsaved))
    .filter((pair) => !saved("requires").some((other) => other.join() === known(pair).join()))
    .map((pair) => pair.join(" now needs "))
  return [...atLeastOne, ...exclusive, ...requires].flatMap((message) => breakIf(true, message))
}
