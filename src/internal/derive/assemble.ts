/** Puts the values of the flags together, and decodes them with the schema. */
import * as Effect from "#seam/Effect"
import * as Result from "#seam/Result"
import { complaintsOf, decoderOf } from "#seam/SchemaCodec"
import type { Origin } from "../../Source.js"
import { defaultOrigin, problemOf } from "../chain/decode.js"
import type { LoadProblem, Work } from "../chain/found.js"
import { inputAt } from "../describe/command.js"
import { isRequired, type ParamSpec } from "../describe/param.js"
import { type Loaded, missingProblem } from "../load/load.js"
import type { Complaint } from "../seam/schemaView.js"
import { type Leaf, leavesOf, type Member } from "./fields.js"
import { reasonFor } from "./wording.js"

/** Stands for a value whose problem is known. With it, the struct's own checks do not judge half of the values. */
const failed: unique symbol = Symbol("failed")

/** The leaf's parameter as the author has left it. */
export const paramAt = ({ chain }: Pick<Loaded, "chain">, leaf: Leaf): ParamSpec =>
  inputAt(chain.level.spec, leaf.key) ?? leaf.param

const originOf = (loaded: Loaded, leaf: Leaf): Origin => loaded.origins.get(paramAt(loaded, leaf)) ?? defaultOrigin

const leafValue = (loaded: Loaded, leaf: Leaf): unknown => {
  const value = loaded.input[leaf.key]
  const wasDue = originOf(loaded, leaf)._tag !== "Default" || isRequired(paramAt(loaded, leaf))
  return value === undefined && wasDue ? failed : value
}

export const isRecord = (value: unknown): value is Readonly<Record<string, unknown>> =>
  typeof value === "object" && value !== null && !Array.isArray(value)

/** `base` is what `--input` holds there, which may have keys beyond the fields. An absent value gives an empty list. */
const built = (loaded: Loaded, member: Member, base: unknown): Array<unknown> => {
  if (member._tag === "Leaf") {
    const value = leafValue(loaded, member)
    return value !== undefined ? [value] : member.empty ? [member.empty.value] : []
  }
  const isGiven = leavesOf(member).some((leaf) => loaded.input[leaf.key] !== undefined)
  if (!isGiven && member.field.isOptional && base === undefined) return []
  const others = new Map(Object.entries(isRecord(base) ? base : {}))
  const own = member.members.flatMap((one) => {
    const values = built(loaded, one, others.get(one.field.name))
    others.delete(one.field.name)
    return values.map((value) => [one.field.name, value] as const)
  })
  return [Object.fromEntries([...own, ...others])]
}

export const encodedOf = (loaded: Loaded, root: Member, base: unknown): unknown => built(loaded, root, base)[0]

/** What is wrong with the value of a leaf, with the place that gave it. */
export const leafProblem = (loaded: Loaded, leaf: Leaf, reason: string): LoadProblem => {
  const [param, origin] = [paramAt(loaded, leaf), originOf(loaded, leaf)]
  const isInput = loaded.chain.level.given?.get(param)?.origin === origin
  return problemOf(param, { origin, texts: [], isInput }, { reason })
}

const problemsOf = (
  loaded: Loaded,
  root: Member,
  complaints: ReadonlyArray<Complaint>,
  origin?: Origin
): Array<LoadProblem> => {
  const leaves = leavesOf(root)
  const groups = new Map<Leaf | undefined, Array<Complaint>>()
  for (const { path, message } of complaints) {
    const leaf = leaves.find((one) =>
      one.path.every(({ name, key }, depth) => [name, key].includes(String(path[depth])))
    )
    groups.set(leaf, [...(groups.get(leaf) ?? []), { path: path.slice(leaf?.path.length ?? 0), message }])
  }
  const hasFailure = leaves.some((leaf) => leafValue(loaded, leaf) === failed)
  return [...groups].flatMap(([leaf, own]): Array<LoadProblem> => {
    if (leaf === undefined)
      return hasFailure ? [] : [{ kind: "invalidInput", message: reasonFor(own), origin, inSettings: false }]
    const [value, param] = [leafValue(loaded, leaf), paramAt(loaded, leaf)]
    const reason = reasonFor(own, param.value.secret)
    if (value === failed) return []
    return [
      value === undefined && reason === "it is missing"
        ? missingProblem(loaded.chain, param)
        : leafProblem(loaded, leaf, reason)
    ]
  })
}

/** Undefined after adding to `problems`. `origin` is that of `--input`. */
export function* decoded(
  loaded: Loaded,
  root: Member,
  encoded: unknown,
  problems: Array<LoadProblem>,
  origin: Origin | undefined
): Work<unknown> {
  const result = yield* Effect.result(Effect.suspend(() => decoderOf(root.field.ast)(encoded)))
  if (Result.isSuccess(result)) return Result.successOf(result)
  problems.push(...problemsOf(loaded, root, complaintsOf(Result.failureOf(result)), origin))
  return undefined
}
