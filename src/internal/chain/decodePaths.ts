/** Decodes paths, and the files that they name. */
import * as Effect from "#seam/Effect"
import * as Result from "#seam/Result"
import type { Value } from "../../Value.js"
import { isPlural, labelOf, type ParamSpec, type Step } from "../describe/param.js"
import { describeFileError } from "../io/fileErrors.js"
import { onDemand } from "../io/onDemand.js"
import { noHome, resolvePath } from "../io/paths.js"
import { applySteps, type Checked, type Decoded, decode, defaultOrigin } from "./decode.js"
import type { LoadProblem, Run, Work } from "./found.js"
import type { Answers } from "./sources.js"

const fileTextModule = onDemand("chain/fileText", () => import("./fileText.js"))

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
export function* decodeText(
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

/** A default path is resolved and checked like a typed one. Undefined for a default that is no path any more. */
export function* decodeDefaultPath(run: Run, param: ParamSpec, readsFiles: boolean): Work<Decoded | undefined> {
  const { byDefault, itemSteps } = param
  const texts = byDefault?.at === 0 && itemSteps.length === 0 ? [byDefault.value].flat() : []
  if (texts.length === 0 || !texts.every((text): text is string => typeof text === "string" && text !== ""))
    return undefined
  const decoded = yield* decode(run, param, { origin: defaultOrigin, texts }, readsFiles)
  return Result.mapError(decoded, (refusals) =>
    refusals.map(({ reason, index = -1 }) => ({ reason, text: texts[index] }))
  )
}

/** Stdin can be read only once. Two parameters that name it are refused here, before either waits for it. */
export const checkStdin = (all: ReadonlyArray<Map<ParamSpec, Answers>>, problems: Array<LoadProblem>): void => {
  const readers: Array<string> = []
  for (const answers of all) {
    for (const [param, { found }] of answers) {
      if (!param.readsFile) continue
      const texts = found[0]?.texts ?? [param.byDefault?.value].flat()
      for (const text of isPlural(param) ? texts : texts.slice(-1)) if (text === "-") readers.push(labelOf(param))
    }
  }
  if (readers.length > 1)
    problems.push({
      kind: "conflict",
      message: `${readers.join(" and ")} cannot both read stdin`,
      hint: "name a file in place of one -",
      inSettings: false
    })
}
