/** Says, for each setting of a command, which value it has, from where, and what that overrode. */

import type * as Redacted from "effect/Redacted"
import * as Effect from "#seam/Effect"
import * as Result from "#seam/Result"
import type { Problem } from "../../CliError.js"
import type { Origin } from "../../Source.js"
import { type Chain, chainsOf, keyOf, mainVariable } from "../chain/chain.js"
import { applyConstraints } from "../chain/constraints.js"
import { decode, defaultOrigin, reasonsOf } from "../chain/decode.js"
import { type Found, itemsOf, type LoadProblem, type Run, type Work } from "../chain/found.js"
import { type Answers, lookUp } from "../chain/sources.js"
import { paramsOf } from "../config/match.js"
import { openAndCheck } from "../config/open.js"
import { defaultTexts } from "../describe/defaults.js"
import { isPlural, isRequired, type ParamSpec } from "../describe/param.js"
import { asKnown } from "../parse/line.js"
import { pathTo, throughDefaults } from "../parse/tree.js"
import { guarded } from "./guarded.js"

/** A value as its source wrote it. */
export interface Given {
  readonly value: string | ReadonlyArray<string> | Redacted.Redacted<string | ReadonlyArray<string>>
  /** Where the value has a secret part, such as a URL's password: the same with that masked, to be shown in its place. */
  readonly masked?: string | ReadonlyArray<string> | undefined
  readonly origin: Origin
}

/** One setting of a command. */
export interface Setting {
  readonly key: string
  /** Undefined when no source has it and it has no default. */
  readonly used: Given | undefined
  /** The values that lost, highest first. */
  readonly overridden: ReadonlyArray<Given>
  readonly required: boolean
  /** The variable that would set it. */
  readonly env: string | undefined
  /** Why the value in use would be refused. */
  readonly problem: string | undefined
}

/** The settings of a command, and the files behind them. */
export interface Explanation {
  /** The command's names, from the program's own down. */
  readonly command: ReadonlyArray<string>
  readonly settings: ReadonlyArray<Setting>
  /** Highest first. */
  readonly files: ReadonlyArray<{ readonly path: string; readonly found: boolean }>
  /** What is wrong beyond single values, such as a file that does not parse. */
  readonly problems: ReadonlyArray<Problem>
}

const givenOf = (param: ParamSpec, found: Found): Given => {
  const { texts, origin } = found
  const items = itemsOf(found)
  const count = param.shape === "count" && texts.every((text) => text === "true") ? String(texts.length) : undefined
  const value = isPlural(param) ? items : (count ?? items.at(-1) ?? "")
  return { ...guarded(value, param.value.secret === true), origin }
}

/** The value of a parameter that no source gives: its default, or else false for a switch and 0 for a count. */
const defaultOf = (param: ParamSpec): Array<Found> => {
  const implied = param.byDefault === undefined && param.isSwitch && !isPlural(param)
  const texts = implied ? [param.shape === "count" ? "0" : "false"] : defaultTexts(param)
  return texts === undefined ? [] : [{ origin: defaultOrigin, texts }]
}

function* explainLevel(run: Run, chain: Chain, problems: Array<LoadProblem>): Work<Array<Setting>> {
  const isSetting = (param: ParamSpec): boolean =>
    param.kind !== "argument" || (param.env ?? param.configKey ?? param.fallbackConfig) !== undefined
  const all = new Map<ParamSpec, Answers>()
  for (const param of paramsOf(chain)) all.set(param, yield* lookUp(run, chain, param, true))
  const winners = new Map(all)
  problems.push(...applyConstraints(chain.level.spec, winners))

  const settings: Array<Setting> = []
  for (const [param, { found }] of all) {
    if (!isSetting(param) || (param.hidden && found.length === 0)) continue
    const answer = winners.get(param)?.found[0]
    const candidates = [...found, ...defaultOf(param)]
    const used = answer ?? candidates[found.length]
    const decoded = answer === undefined ? undefined : yield* decode(run, param, answer)
    settings.push({
      key: keyOf(chain, param) ?? param.name,
      used: used && givenOf(param, used),
      overridden: candidates.filter((other) => other !== used).map((other) => givenOf(param, other)),
      required: isRequired(param),
      env: mainVariable(chain, param),
      problem:
        answer && decoded && Result.isFailure(decoded) ? reasonsOf(param, answer, Result.failureOf(decoded)) : undefined
    })
  }
  return settings
}

export function* explain(current: Run, names: ReadonlyArray<string> | undefined): Work<Explanation> {
  const levels =
    names === undefined
      ? current.line.levels
      : yield* Effect.flatMap(pathTo(current.line.levels, names), throughDefaults)
  const run: Run = { ...current, chains: chainsOf(levels), files: new Map() }
  const problems: Array<LoadProblem> = []
  const opened = yield* openAndCheck(run, run.chains, problems)
  const settings: Array<Setting> = []
  for (const chain of run.chains) settings.push(...(yield* explainLevel(run, chain, problems)))
  return {
    command: asKnown(levels).map(({ spec }) => spec.name),
    settings,
    files: opened.map(({ place, document }) => ({ path: place.path, found: document !== undefined })),
    problems: problems.map(({ inSettings: _, ...problem }) => problem)
  }
}
