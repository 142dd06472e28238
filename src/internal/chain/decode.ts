/** Turns a source's text into a parameter's value. Text from every source takes this one way. */

import * as Effect from "#seam/Effect"
import * as Result from "#seam/Result"
import type { Origin } from "../../Source.js"
import { boolean, integer, type Value } from "../../Value.js"
import { labelOf, type ParamSpec, type RepeatOptions, type Shape, type Step, specWith } from "../describe/param.js"
import { describeFileError } from "../io/fileErrors.js"
import { onDemand } from "../io/onDemand.js"
import { noHome, resolvePath } from "../io/paths.js"
import { mostProblems } from "../parse/problems.js"
import { quote } from "../text/escape.js"
import { masked, remember } from "../text/secrets.js"
import { suggest } from "../text/suggest.js"
import { type Found, isSetting, type LoadProblem, type Run, type Work } from "./found.js"

const fileTextModule = onDemand("chain/fileText", () => import("./fileText.js"))

type Checked = Result.Result<unknown, string>

/** A refusal: what was expected, and of which text when one is to blame. */
export interface Refusal {
  readonly reason: string
  readonly index?: number
  /** The text to blame, where no source gave it. */
  readonly text?: string | undefined
}

export type Decoded = Result.Result<unknown, ReadonlyArray<Refusal>>

/** A step may make a secret of a plain text, as `map(Redacted.make)` does. */
function* applySteps(run: Run, steps: ReadonlyArray<Step>, start: Checked, from = 0): Work<Checked> {
  let result = start
  for (let index = from; index < steps.length && Result.isSuccess(result); index++) {
    const next = (steps[index] as Step)(Result.successOf(result))
    result = Result.isResult(next) ? (next as Checked) : yield* Effect.result(next)
    remember(run.secrets, Result.getOrUndefined(result))
  }
  return result
}

export function* decodePath(run: Pick<Run, "io" | "env" | "fs">, value: Value<unknown>, text: string): Work<Checked> {
  if (text === "") return Result.fail("expected a path")
  if (text === "-" && value.path !== "directory") return value.decode(text)
  const path = resolvePath(run, text)
  if (path === undefined) return Result.fail(noHome)
  if (value.path !== "any") {
    const info = yield* Effect.result(run.fs.stat(path))
    if (Result.isFailure(info)) return Result.fail(describeFileError(Result.failureOf(info)))
    if ((Result.successOf(info).type === "Directory") !== (value.path === "directory")) {
      return Result.fail(value.path === "file" ? "it is a directory" : "it is not a directory")
    }
  }
  return value.decode(path)
}

/** One text, through its type and some steps. Without `readsFiles`, a `fileText` stops at its path. */
function* decodeText(
  run: Run,
  param: ParamSpec,
  text: string,
  steps: ReadonlyArray<Step>,
  readsFiles: boolean
): Work<Checked> {
  let result = param.value.path === undefined ? param.value.decode(text) : yield* decodePath(run, param.value, text)
  if (param.readsFile) {
    if (Result.isFailure(result) && text !== "")
      return Result.fail(`cannot read ${resolvePath(run, text) ?? text}: ${Result.failureOf(result)}`)
    if (Result.isFailure(result) || !readsFiles) return result
    const { readText } = yield* fileTextModule
    result = yield* Effect.result(readText(run, String(Result.successOf(result))))
  }
  return steps.length > 0 ? yield* applySteps(run, steps, result) : result
}

const refuse = (reason: string, index: number): Decoded => Result.fail([{ reason, index }])

const decodeCount = (texts: ReadonlyArray<string>): Decoded => {
  let count = 0
  for (const [index, text] of texts.entries()) {
    const number = /^\d+$/.test(text) ? Result.getOrUndefined(integer.decode(text)) : undefined
    const on = Result.getOrUndefined(boolean.decode(text))
    if (number === undefined && on === undefined) return refuse("expected a count, such as 0 or 2", index)
    count = number ?? (on ? count + 1 : 0)
  }
  return Result.succeed(count)
}

const decodeMap = ({ texts, keys }: Found): Decoded => {
  const pairs: Array<[string, string]> = []
  for (const [index, text] of texts.entries()) {
    const key = keys?.[index]
    const equals = text.indexOf("=")
    if (key === undefined && equals < 1) return refuse("expected key=value", index)
    pairs.push(key === undefined ? [text.slice(0, equals), text.slice(equals + 1)] : [key, text])
  }
  return Result.succeed(Object.fromEntries(pairs)) // it defines properties, so `__proto__` is a key like any other
}

/** What `unique` compares: a date's time, a URL's address, any other object's text, and else the value itself. */
const identity = (item: unknown, text: string): unknown => {
  if (item instanceof Date) return item.getTime()
  if (item instanceof URL) return item.href
  return typeof item === "object" ? text : item
}

const countComplaint = (
  { min = 0, max = Number.POSITIVE_INFINITY }: RepeatOptions,
  count: number
): string | undefined => {
  const values = (limit: number): string => `${limit} ${limit === 1 ? "value" : "values"}`
  if (count < min) return `expected at least ${values(min)}, got ${count}`
  return count > max ? `expected at most ${values(max)}, got ${count}` : undefined
}

function* decodeList(run: Run, param: ParamSpec, texts: ReadonlyArray<string>, readsFiles: boolean): Work<Decoded> {
  const { value, itemSteps, repeat } = param
  // It starts at full size, since growing a long list copies it many times.
  const items = new Array<unknown>(texts.length)
  let count = 0
  const refusals: Array<Refusal> = []
  const seen = repeat.unique ? new Set<unknown>() : undefined
  for (let index = 0; index < texts.length && refusals.length < mostProblems; index++) {
    const text = texts[index] as string
    const item =
      value.path === undefined && itemSteps.length === 0
        ? value.decode(text)
        : yield* decodeText(run, param, text, itemSteps, readsFiles)
    if (Result.isFailure(item)) refusals.push({ reason: Result.failureOf(item), index })
    else if (seen === undefined || seen.size < seen.add(identity(Result.successOf(item), text)).size)
      items[count++] = Result.successOf(item)
  }
  if (refusals.length > 0) return Result.fail(refusals)
  items.length = count
  const reason = countComplaint(repeat, count)
  return reason === undefined ? Result.succeed(items) : Result.fail([{ reason }])
}

/** Only loading passes `readsFiles`: explaining or setting a value must not use up stdin. */
export function* decode(run: Run, param: ParamSpec, found: Found, readsFiles = false): Work<Decoded> {
  if (param.value.secret) remember(run.secrets, found.texts, true)
  if (found.refusal !== undefined) return Result.fail([{ reason: found.refusal }])
  if (found.decoded !== undefined)
    return yield* decodeAbsent(run, specWith(param, { byDefault: found.decoded }), readsFiles)
  const { shape, steps } = param
  if (shape === "single") {
    const index = found.texts.length - 1
    const text = found.texts[index]
    if (text === undefined) return Result.fail([{ reason: "expected one value, got an empty list" }])
    const result = yield* decodeText(run, param, text, steps, readsFiles)
    return Result.isFailure(result) ? refuse(Result.failureOf(result), index) : Result.succeed(Result.successOf(result))
  }
  const whole =
    shape === "count"
      ? decodeCount(found.texts)
      : shape === "map"
        ? decodeMap(found)
        : yield* decodeList(run, param, found.texts, readsFiles)
  return Result.isFailure(whole) || (param.readsFile && !readsFiles)
    ? whole
    : yield* finish(run, steps, Result.successOf(whole), 0)
}

function* finish(run: Run, steps: ReadonlyArray<Step>, value: unknown, from: number): Work<Decoded> {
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
  if (value.path !== undefined && byDefault.at === 0 && param.itemSteps.length === 0) {
    // A default path is resolved and checked like a typed one.
    const texts = [byDefault.value].flat()
    if (texts.length > 0 && texts.every((text): text is string => typeof text === "string" && text !== "")) {
      const decoded = yield* decode(run, param, { origin: defaultOrigin, texts }, readsFiles)
      return Result.mapError(decoded, (refusals) =>
        refusals.map(({ reason, index = -1 }) => ({ reason, text: texts[index] }))
      )
    }
  }
  return yield* finish(run, steps, byDefault.value, byDefault.at)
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
    inSettings: isSetting(origin)
  }
}
