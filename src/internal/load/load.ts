/** The load phase: one pass over the sources for every parameter on the path, then prompts for what is missing. */

import * as Result from "#seam/Result"
import { type Problem, SettingsError, UsageError } from "../../CliError.js"
import type { Origin } from "../../Source.js"
import { type Chain, commandNameOf, keyOf, mainVariable } from "../chain/chain.js"
import { decode, decodeAbsent, decodersOf, defaultOrigin, problemOf } from "../chain/decode.js"
import type { Found, LoadProblem, Run, Work } from "../chain/found.js"
import { type Answers, impliedRank, lookUp, typedBelow } from "../chain/sources.js"
import { fromStandalone } from "../describe/command.js"
import { isRequired, labelOf, missingKind, type ParamSpec, specWith } from "../describe/param.js"
import { onDemand } from "../io/onDemand.js"
import { warn } from "../output/problems.js"
import { mayAsk } from "./mayAsk.js"

const askModule = onDemand("load/ask", () => import("./ask.js"))

/** The values of one command on the path. */
export interface Loaded {
  readonly chain: Chain
  input: Record<string, unknown>
  readonly origins: Map<ParamSpec, Origin>
}

interface Missing {
  readonly loaded: Loaded
  readonly key: string
  readonly param: ParamSpec
}

const absent: Found = { origin: defaultOrigin, texts: [] }

const warnOfDeprecated = (parameter: string, label: string, advice: string, origin?: Origin): ReturnType<typeof warn> =>
  warn({ kind: "deprecated", parameter, message: `${label} is deprecated${advice && `: ${advice}`}`, origin })

/** A parameter's value, or undefined after adding to `problems`. */
export function* resolve(
  run: Run,
  param: ParamSpec,
  found: Found | undefined,
  problems: Array<LoadProblem>,
  readsFiles = false
): Work<{ readonly value: unknown } | undefined> {
  if (found?.warning !== undefined) yield* warn({ message: found.warning, origin: found.origin })
  if (found !== undefined && param.deprecated !== undefined)
    yield* warnOfDeprecated(param.name, labelOf(param), param.deprecated, found.origin)
  const decoded =
    found === undefined ? yield* decodeAbsent(run, param, readsFiles) : yield* decode(run, param, found, readsFiles)
  if (Result.isSuccess(decoded)) return { value: Result.successOf(decoded) }
  for (const refusal of Result.failureOf(decoded)) problems.push(problemOf(param, found ?? absent, refusal))
  return undefined
}

/** The answers for a command's inputs, with its constraints applied. */
function* answersOf(run: Run, chain: Chain, problems: Array<LoadProblem>): Work<Map<ParamSpec, Answers>> {
  const answers = new Map<ParamSpec, Answers>()
  for (const param of chain.level.spec.inputs) answers.set(param, yield* lookUp(run, chain, param))
  problems.push(...(chain.level.spec.brought.applyConstraints?.(chain.level.spec, answers) ?? []))
  return answers
}

/**
 * The value of a good text that needs no check, file or warning, as most do; undefined for any other, which `resolve`
 * takes. It saves three generators for each parameter.
 */
const decodeSimple = (param: ParamSpec, { origin, texts }: Found): unknown => {
  const { shape, steps, value, deprecated } = param
  const isTyped = origin._tag === "Flag" || origin._tag === "Argument"
  const isPlain = shape === "single" && steps.length === 0 && value.path === undefined && !value.secret
  const text = texts[texts.length - 1]
  if (!isTyped || !isPlain || deprecated !== undefined || text === undefined) return undefined
  return Result.getOrUndefined(value.decode(text))
}

function* loadLevel(
  run: Run,
  chain: Chain,
  answers: Map<ParamSpec, Answers>,
  problems: Array<LoadProblem>,
  missing: Array<Missing>
): Work<Loaded> {
  const { spec } = chain.level
  if (spec.deprecated !== undefined) yield* warnOfDeprecated(spec.name, `'${commandNameOf(chain)}'`, spec.deprecated)
  const loaded: Loaded = { chain, input: {}, origins: new Map() }
  for (let index = 0; index < spec.keys.length; index++) {
    const key = spec.keys[index] as string
    const param = spec.inputs[index] as ParamSpec
    const answer = answers.get(param)
    const found = answer?.found[0] ?? (isRequired(param) ? typedBelow(chain, param, run) : undefined)
    loaded.origins.set(param, found?.origin ?? defaultOrigin)
    if (found === undefined && isRequired(param)) {
      loaded.input[key] = undefined // keeps the keys in the order of the description
      missing.push({ loaded, key, param })
      continue
    }
    const simple = found && decodeSimple(param, found)
    if (simple !== undefined) {
      loaded.input[key] = simple
      continue
    }
    const asGiven = answer?.rank === impliedRank ? specWith(param, { deprecated: undefined }) : param
    // A run that has failed already does not wait for stdin.
    loaded.input[key] = (yield* resolve(run, asGiven, found, problems, problems.length === 0))?.value
  }
  return loaded
}

export const missingProblem = (chain: Chain, param: ParamSpec): LoadProblem => {
  const variable = mainVariable(chain, param)
  const key = chain.config === undefined ? undefined : keyOf(chain, param)
  const ways = [variable, key && `"${key}" in a config file`].filter((way) => way !== undefined)
  const choices = param.value.choices === undefined ? "" : ` (one of ${param.value.choices.join(", ")})`
  return {
    kind: missingKind(param),
    parameter: param.name,
    message: `missing ${param.kind === "flag" ? "required flag" : "argument"} ${labelOf(param)}${choices}`,
    hint: ways.length === 0 ? undefined : `give it on the command line, or set ${ways.join(" or ")}`,
    inSettings: false
  }
}

/** One error for all of a run's problems: a `UsageError` if any is in the command line, and else a `SettingsError`. */
export const errorOf = (problems: ReadonlyArray<LoadProblem>): UsageError | SettingsError => {
  const distinct = new Map<string, Problem>(
    problems.map(({ inSettings: _, ...problem }) => [JSON.stringify([problem.message, problem.origin]), problem])
  )
  const Failure = problems.every(({ inSettings }) => inSettings) ? SettingsError : UsageError
  return new Failure({ problems: [...distinct.values()] })
}

export const runningChains = ({ chains }: Run): ReadonlyArray<Chain> =>
  fromStandalone(chains, ({ level }) => level.spec)

/** Loads every command that will run. */
export function* load(run: Run, problems: Array<LoadProblem>): Work<Array<Loaded>> {
  const { line } = run
  if (line.lost) return yield* errorOf(problems)
  const chains = runningChains(run)

  const beforeFiles = problems.length
  const [source] = chains.flatMap(({ config, standalone }) => (standalone ? [] : (config?.files ?? [])))
  if (source !== undefined) {
    const { openAndCheck } = (yield* source.reader) as typeof import("../config/open.js") // as `FileSource` says
    yield* openAndCheck(run, chains, problems)
  }
  for (const chain of chains) yield* chain.level.spec.brought.derivation?.open(run, chain, problems) ?? []
  // A file that could not be read may hold what seems to be missing.
  const filesAreSound = problems.length === beforeFiles

  const missing: Array<Missing> = []
  const levels: Array<Loaded> = []
  const answers: Array<Map<ParamSpec, Answers>> = []
  for (const chain of chains) answers.push(yield* answersOf(run, chain, problems))
  const reader = answers.flatMap((level) => [...level.keys()]).find(({ readsFile }) => readsFile)
  if (reader !== undefined) decodersOf(reader).checkStdin(answers, problems)
  for (const [index, chain] of chains.entries())
    levels.push(yield* loadLevel(run, chain, answers[index] as Map<ParamSpec, Answers>, problems, missing))

  if (missing.length > 0 && problems.length === 0 && (yield* mayAsk(run))) {
    const { askFor } = yield* askModule
    for (const { loaded, key, param } of missing) {
      loaded.input[key] = yield* askFor(run, param)
      loaded.origins.set(param, { _tag: "Prompt" })
    }
  } else if (filesAreSound) {
    for (const item of missing)
      if (!line.excused.has(item.param)) problems.push(missingProblem(item.loaded.chain, item.param))
  }
  for (const loaded of filesAreSound ? levels : [])
    yield* loaded.chain.level.spec.brought.derivation?.assemble(loaded, levels, problems) ?? []
  return problems.length > 0 ? yield* errorOf(problems) : levels
}
