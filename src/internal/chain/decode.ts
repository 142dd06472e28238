/** Turns a source's text into a parameter's value. Text from every source takes this one way. */

import * as Effect from "#seam/Effect"
import * as Result from "#seam/Result"
import type { Origin } from "../../Source.js"
import type { Decoders } from "../describe/brought.js"
import { broken, labelOf, type ParamSpec, type Shape, type Step, specWith } from "../describe/param.js"
import { quote } from "../text/escape.js"
import { masked, remember } from "../text/secrets.js"
import { suggest } from "../text/suggest.js"
import { type Found, isSetting, type LoadProblem, type Run, type Work } from "./found.js"

export type Checked = Result.Result<unknown, string>

/** A refusal: what was expected, and of which text when one is to blame. */
export interface Refusal {
  readonly reason: string
  readonly index?: number
  /** The text to blame, where no source gave it. */
  readonly text?: string | undefined
}

export type Decoded = Result.Result<unknown, ReadonlyArray<Refusal>>

/** A step may make a secret of a plain text, as `map(Redacted.make)` does. */
export function* applySteps(run: Run, steps: ReadonlyArray<Step>, start: Checked, from = 0): Work<Checked> {
  let result = start
  for (let index = from; index < steps.length && Result.isSuccess(result); index++) {
    const next = (steps[index] as Step)(Result.successOf(result))
    result = Result.isResult(next) ? (next as Checked) : yield* Effect.result(next)
    remember(run.secrets, Result.getOrUndefined(result))
  }
  return result
}

const isSimple = ({ shape, value }: ParamSpec): boolean => shape === "single" && value.path === undefined

/** Whatever makes a parameter that is not simple, or a secret one, gives it these. */
export const decodersOf = (param: ParamSpec): Decoders =>
  param.decoders ?? broken(`${labelOf(param)} lacks its decoders`)

export const refuse = (reason: string, index: number): Decoded => Result.fail([{ reason, index }])

/** Only loading passes `readsFiles`: explaining or setting a value must not use up stdin. */
export function* decode(run: Run, param: ParamSpec, found: Found, readsFiles = false): Work<Decoded> {
  if (param.value.secret) remember(run.secrets, found.texts, true)
  if (found.refusal !== undefined) return Result.fail([{ reason: found.refusal }])
  if (found.decoded !== undefined)
    return yield* decodeAbsent(run, specWith(param, { byDefault: found.decoded }), readsFiles)
  if (!isSimple(param)) return yield* decodersOf(param).decode(run, param, found, readsFiles)
  return yield* decodeLast(found, (text) => applySteps(run, param.steps, param.value.decode(text)))
}

/** A parameter that takes one value gets the last that was given. */
export function* decodeLast({ texts }: Found, decodeText: (text: string) => Work<Checked>): Work<Decoded> {
  const text = texts.at(-1)
  if (text === undefined) return Result.fail([{ reason: "expected one value, got an empty list" }])
  const result = yield* decodeText(text)
  return Result.isFailure(result)
    ? refuse(Result.failureOf(result), texts.length - 1)
    : Result.succeed(Result.successOf(result))
}

export function* finish(run: Run, steps: ReadonlyArray<Step>, value: unknown, from: number): Work<Decoded> {
  const result =
    from < steps.length ? yield* applySteps(run, steps, Result.succeed(value), from) : Result.succeed(value)
  return Result.mapError(result, (reason) => [{ reason }])
}

export const defaultOrigin: Origin = { _tag: "Default" }

/** A single value without a default is a switch, since any other is required. */
const emptyValueOf = (shape: Shape): unknown => {
  if (shape === "single") return false
  if (shape === "count") return 0
  return shape === "map" ? {} : []
}

/** The value of a parameter that is not required and that no source gave. */
export function* decodeAbsent(run: Run, param: ParamSpec, readsFiles: boolean): Work<Decoded> {
  const { byDefault, shape, steps, value } = param
  if (byDefault === undefined) return yield* finish(run, steps, emptyValueOf(shape), 0)
  remember(run.secrets, byDefault.value, value.secret)
  const asPath =
    value.path === undefined ? undefined : yield* decodersOf(param).decodeDefaultPath(run, param, readsFiles)
  return asPath ?? (yield* finish(run, steps, byDefault.value, byDefault.at))
}

/** A refusal's reason, with any secret that a check repeated taken out. */
const reasonOf = (param: ParamSpec, { texts }: Pick<Found, "texts">, { reason }: Refusal): string =>
  masked(reason, param.value.secret ? texts : [], "parts")

/** All the reasons on one line. */
export const reasonsOf = (param: ParamSpec, found: Found, refusals: ReadonlyArray<Refusal>): string =>
  refusals.map((refusal) => reasonOf(param, found, refusal)).join("; ")

export const problemOf = (param: ParamSpec, found: Found, refusal: Refusal): LoadProblem => {
  const { index } = refusal
  const origin = (index === undefined ? undefined : found.origins?.[index]) ?? found.origin
  const text = param.value.secret ? undefined : (refusal.text ?? found.texts[index ?? -1])
  const near = text === undefined || param.value.choices === undefined ? undefined : suggest(text, param.value.choices)
  // A file's text is not quoted: the wrong line of a file may hold anything, and the position shows it.
  const shown = text === undefined || origin._tag === "File" ? "" : ` ${quote(text)}`
  return {
    kind: "invalidValue",
    parameter: param.name,
    message: `invalid value${shown} for ${labelOf(param)}: ${reasonOf(param, found, refusal)}`,
    origin,
    hint: near === undefined || near === text ? found.hint : `did you mean ${near}?`,
    inSettings: isSetting(origin) && !found.isInput
  }
}
