/** Checks what the user gave for a declared setting, and puts it into the form in which it is stored. */
import * as Result from "#seam/Result"
import { UsageError, usage } from "../../CliError.js"
import { decode, problemOf } from "../chain/decode.js"
import { type Found, onWindows, type Run, split, type Work } from "../chain/found.js"
import type { Document } from "../config/document.js"
import { isPlural, labelOf, type ParamSpec } from "../describe/param.js"
import type { Literal, NewValue } from "../formats/splice.js"
import { isWindows, resolvePath, upwardsFrom } from "../io/paths.js"

export function* check(run: Run, param: ParamSpec, given: ReadonlyArray<string>): Work<ReadonlyArray<string>> {
  if (!isPlural(param) && given.length !== 1)
    return yield* usage(`${labelOf(param)} takes one value, got ${given.length}`)
  const texts = split(param, given, undefined, onWindows(run, "typed"))
  const found: Found = { origin: { _tag: "Argument", name: "value" }, texts }
  const decoded = yield* decode(run, param, found)
  if (Result.isSuccess(decoded)) return texts
  const problems = Result.failureOf(decoded).map((refusal) => problemOf(param, found, refusal))
  return yield* new UsageError({ problems: problems.map(({ inSettings: _, origin: __, ...problem }) => problem) })
}

/** Whether `outer` is `inner` or a folder above it. */
const isAbove = (run: Run, outer: string, inner: string): boolean =>
  upwardsFrom(run, inner).some((each) => (isWindows(run) ? each.toLowerCase() === outer.toLowerCase() : each === outer))

/**
 * A path that was typed in the cwd, as a file in `folder` must say it. It stays relative, and so fit to be shared,
 * where it or the cwd lies within that folder.
 */
export const pathFrom = (run: Run, folder: string, typed: string): string => {
  const { cwd, path: rules } = run.io
  const target = resolvePath(run, typed)
  if (target === undefined) return typed
  const isAbsolute = !typed.startsWith("..") && resolvePath(run, typed, folder) === target
  if (typed === "-" || isAbsolute || folder === cwd) return typed

  const bases = upwardsFrom(run, folder)
  const up = bases.findIndex((base) => isAbove(run, base, target))
  const base = bases[up]
  if (base === undefined || (up > 0 && !isAbove(run, folder, cwd))) return target
  const down = target.slice(base.length).split(rules.sep).filter(Boolean)
  return [...(up === 0 ? ["."] : Array(up).fill("..")), ...down].join("/")
}

/** Numbers and booleans are written as such, in the form that every format reads. */
const literalOf = (param: ParamSpec | undefined, text: string): Literal => {
  const json = param?.value.json
  const decoded = param === undefined ? undefined : Result.getOrUndefined(param.value.decode(text))
  if (json === "boolean" && typeof decoded === "boolean") return { text: String(decoded), bare: true }
  // TOML has no integer beyond 64 bits.
  return { text, bare: json !== undefined && /^-?(0|[1-9]\d{0,17})(\.\d+)?$/.test(text) && text !== "-0" }
}

/** Joins a list into one text, and fails if that would not split back into the same items. */
function* joined(run: Run, param: ParamSpec, texts: ReadonlyArray<string>): Work<Literal> {
  const separator = param.repeat.separator ?? ","
  const text = texts.map((item) => item.replaceAll(separator, `\\${separator}`)).join(separator)
  const again = split(param, [text], ",", onWindows(run, "stored"))
  if (JSON.stringify(again) === JSON.stringify(texts)) return { text, bare: false }
  return yield* usage("a list on one line of a file cannot hold an item that ends with a backslash")
}

export function* newValue(
  run: Run,
  { format }: Document,
  param: ParamSpec | undefined,
  texts: ReadonlyArray<string>
): Work<NewValue> {
  const literals = texts.map((text) => literalOf(param, text))
  if (param === undefined || !isPlural(param)) return literals.length === 1 ? (literals[0] as Literal) : literals
  // In the plain format and INI, each line of a list is split again.
  const isSplit = param.repeat.separator !== undefined && (format === "plain" || format === "ini")
  return format === "dotenv" || isSplit ? yield* joined(run, param, texts) : literals
}
