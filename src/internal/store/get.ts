/** Reads one setting through the whole chain, for `Config.get`. */

import * as Option from "#seam/Option"
import type { Value } from "../../Value.js"
import { type Chain, keyNamesOf } from "../chain/chain.js"
import { defaultOrigin } from "../chain/decode.js"
import { decoders } from "../chain/decoders.js"
import { anchored, type Found, itemsOf, type LoadProblem, type Run, type Work } from "../chain/found.js"
import { lookUp } from "../chain/sources.js"
import { idOf } from "../config/keys.js"
import { paramsOf } from "../config/match.js"
import { openFiles } from "../config/open.js"
import { defaultTexts } from "../describe/defaults.js"
import { type ParamSpec, specWith } from "../describe/param.js"
import { errorOf, resolve } from "../load/load.js"

/** The parameter on the running path that a key stands for, with its chain. Its exact spelling comes first. */
const ownerOf = (run: Run, key: string): readonly [Chain, ParamSpec] | undefined => {
  const candidates = run.chains.flatMap((chain) => paramsOf(chain).map((param) => [chain, param] as const))
  const spelled = (same: (spelling: string) => boolean): (typeof candidates)[number] | undefined =>
    candidates.findLast(([chain, param]) =>
      keyNamesOf(chain, param).some((name) => chain.sections.some((section) => same(section + name)))
    )
  return spelled((spelling) => spelling === key) ?? spelled((spelling) => idOf(spelling) === idOf(key))
}

export function* openOrFail(run: Run, chain: Chain): Work<void> {
  const problems: Array<LoadProblem> = []
  yield* openFiles(run, chain, problems)
  if (problems.length === 0) return
  run.files.clear() // otherwise the next read would go on without the broken file
  return yield* errorOf(problems)
}

function* firstAnswer(run: Run, chain: Chain, param: ParamSpec): Work<Found | undefined> {
  yield* openOrFail(run, chain)
  return (yield* lookUp(run, chain, param)).found[0]
}

function* decodeOrFail(run: Run, param: ParamSpec, found: Found | undefined): Work<unknown> {
  const problems: Array<LoadProblem> = []
  const value = yield* resolve(run, param, found, problems)
  return value === undefined ? yield* errorOf(problems) : value.value
}

/** A key that the author declared, with its own type, check and default. */
export function* getDeclared(run: Run, param: ParamSpec): Work<unknown> {
  const chain = run.chains.findLast((candidate) => paramsOf(candidate).includes(param)) ?? (run.chains.at(-1) as Chain)
  return yield* decodeOrFail(run, param, yield* firstAnswer(run, chain, param))
}

/** Any key, decoded as `value`; none when no source and no default has it. */
export function* getAny(
  run: Run,
  key: string,
  value: Value<unknown>,
  shape: "single" | "list"
): Work<Option.Option<unknown>> {
  const asked = specWith({ kind: "key", name: key, value }, { shape, decoders })
  const [chain, owner] = ownerOf(run, key) ?? [run.chains.at(-1) as Chain, asked]
  const texts = defaultTexts(owner)
  const found = (yield* firstAnswer(run, chain, owner)) ?? (texts && { origin: defaultOrigin, texts })
  if (found === undefined) return Option.none()
  const secret = value.secret === true || owner.value.secret === true
  const items = { ...found, decoded: undefined, texts: itemsOf(found) }
  const plain = value.path === undefined ? items : anchored(run, items)
  // Loading has already warned about a flag's value.
  const warning = owner === asked ? found.warning : undefined
  return Option.some(yield* decodeOrFail(run, specWith(asked, { value: { ...value, secret } }), { ...plain, warning }))
}
