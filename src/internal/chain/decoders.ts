/** The decoding of all but one plain value: lists, counts, maps, paths and the files of secrets. */
import * as Result from "#seam/Result"
import { boolean, integer } from "../../Value.js"
import type { ParamSpec, RepeatOptions } from "../describe/param.js"
import { onDemand } from "../io/onDemand.js"
import { mostProblems } from "../parse/line.js"
import { type Decoded, decodeLast, finish, type Refusal, refuse } from "./decode.js"
import { checkStdin, decodeDefaultPath, decodeText } from "./decodePaths.js"
import type { Found, Run, Work } from "./found.js"

const secretFileModule = onDemand("chain/secretFile", () => import("./secretFile.js"))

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
    else if (!seen?.has(identity(Result.successOf(item), text))) {
      seen?.add(identity(Result.successOf(item), text))
      items[count++] = Result.successOf(item)
    }
  }
  if (refusals.length > 0) return Result.fail(refusals)
  items.length = count
  const reason = countComplaint(repeat, count)
  return reason === undefined ? Result.succeed(items) : Result.fail([{ reason }])
}

function* decode(run: Run, param: ParamSpec, found: Found, readsFiles: boolean): Work<Decoded> {
  const { shape, steps } = param
  if (shape === "single") return yield* decodeLast(found, (text) => decodeText(run, param, text, steps, readsFiles))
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

function* readSecret(run: Run, param: ParamSpec, pointer: Found): Work<Found> {
  return yield* (yield* secretFileModule).readSecret(run, param, pointer)
}

export const decoders = { decode, decodeDefaultPath, checkStdin, readSecret }
