/** Asks the sources of a chain, in order, for a parameter's text. */

import * as Effect from "#seam/Effect"
import * as Option from "#seam/Option"
import type { Source } from "../../Source.js"
import { flagNamed } from "../describe/command.js"
import type { FallbackConfig, ParamSpec } from "../describe/param.js"
import { type Level, pathOf, wordsOf } from "../parse/line.js"
import { type Chain, fileVariablesOf, keyOf, variablesOf } from "./chain.js"
import { decodersOf } from "./decode.js"
import { type Found, onWindows, type Run, split, type Work } from "./found.js"

/**
 * What was typed for a flag, else for the flag of the same name on the first of `others` that has any.
 * A secret flag never takes the text of a plain one, nor the other way round.
 */
const typedFor = (level: Level, flag: ParamSpec, others: ReadonlyArray<Level>): ReadonlyArray<string> | undefined => {
  let texts = level.typed.get(flag)
  for (const other of others) {
    const twin = other.typed.size > 0 && level.spec.flags.includes(flag) ? flagNamed(other.spec, flag.name) : undefined
    if (twin?.name === flag.name && twin.isSwitch === flag.isSwitch && twin.value.secret === flag.value.secret)
      texts ??= other.typed.get(twin)
  }
  return texts
}

const typedAnswer = (
  run: Run | undefined,
  param: ParamSpec,
  texts: ReadonlyArray<string> | undefined
): Array<Found> => {
  if (texts === undefined) return []
  const origin = { _tag: param.kind === "flag" ? "Flag" : "Argument", name: param.name } as const
  if (run?.line.isFromValues) return [{ origin, texts }]
  return texts.length === 0 ? [] : [{ origin, texts: split(param, texts, undefined, run && onWindows(run, "typed")) }]
}

const fromCommandLine = (run: Run, { level, above }: Chain, param: ParamSpec): Array<Found> => {
  const isWords = param.kind === "argument" && !run.line.isFromValues
  const typed = typedAnswer(run, param, isWords ? wordsOf(level, param) : typedFor(level, param, above))
  const given = level.given?.get(param)
  return given === undefined ? typed : [...typed, given]
}

/** For a required flag that no source has: what was typed for a subcommand's flag of the same name. */
export const typedBelow = ({ level, levels }: Chain, param: ParamSpec, run?: Run): Found | undefined =>
  typedAnswer(run, param, typedFor(level, param, levels.slice(levels.indexOf(level) + 1)))[0]

const fromEnv = (run: Run, chain: Chain, param: ParamSpec): Array<Found> => {
  const { env } = run
  const answers: Array<Found> = []
  for (const name of variablesOf(chain, param)) {
    const text = env.get(name)
    if (text) answers.push({ origin: { _tag: "Env", name }, texts: split(param, [text], ",", onWindows(run, "typed")) })
    for (const pointer of fileVariablesOf(param, [name])) {
      const path = env.get(pointer)
      if (path) answers.push({ origin: { _tag: "Env", name: pointer }, texts: [path], isSecretFile: true })
    }
  }
  return answers
}

const fromFiles = (run: Run, chain: Chain, param: ParamSpec): Array<Found> =>
  (chain.config && run.files.get(chain.config.files))?.flatMap((file) => file.find(chain, param)) ?? []

function* fromAuthor(run: Run, source: Source<unknown, unknown>, chain: Chain, param: ParamSpec): Work<Array<Found>> {
  const key = keyOf(chain, param)
  if (key === undefined) return []
  const result = source.get({ key, path: pathOf(chain.levels), secret: param.value.secret === true })
  const given: unknown = Effect.isEffect(result) ? yield* result : result
  const answer = Option.isOption(given) ? Option.getOrUndefined(given) : given
  if (answer === undefined || answer === null) return []
  const texts = Array.isArray(answer)
    ? answer.map(String)
    : split(param, [String(answer)], undefined, onWindows(run, "stored"))
  return [{ origin: { _tag: "Source", name: source.name }, texts }]
}

function* fromEffectConfig(run: Run, param: ParamSpec, given: FallbackConfig): Work<Array<Found>> {
  const { fromConfig } = (yield* given.reader) as typeof import("./fallbackConfig.js") // as `FallbackConfig` says
  return yield* fromConfig(run, param, given)
}

/** Only a source that may have to wait gives a generator, since one for each question would slow every run. */
type Ask = (run: Run, chain: Chain, param: ParamSpec) => Array<Found> | Work<Array<Found>>

const sources: Readonly<Record<Extract<Chain["order"][number], string>, Ask>> = {
  flags: fromCommandLine,
  env: fromEnv,
  config: fromFiles,
  fallbackConfig: (run, _, param) => (param.fallbackConfig ? fromEffectConfig(run, param, param.fallbackConfig) : [])
}

/** The answers of a chain's sources, highest first, and the rank of the source that gave the first. */
export interface Answers {
  readonly found: ReadonlyArray<Found>
  readonly rank: number
}

/** The rank of a value that no source gave, but that follows from a rival's. */
export const impliedRank = -1

/** Stops at the first source that answers, unless `all`. The chain's files must have been read. */
export function* lookUp(run: Run, chain: Chain, param: ParamSpec, all = false): Work<Answers> {
  const found: Array<Found> = []
  let rank = 0
  for (const source of chain.order) {
    const asked =
      typeof source === "string" ? sources[source](run, chain, param) : fromAuthor(run, source, chain, param)
    for (const answer of Array.isArray(asked) ? asked : yield* asked) {
      found.push(answer.isSecretFile ? yield* decodersOf(param).readSecret(run, param, answer) : answer)
      if (!all) return { found, rank }
    }
    if (found.length === 0) rank++
  }
  return { found, rank }
}
