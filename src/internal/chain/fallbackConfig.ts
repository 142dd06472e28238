/** Asks the Effect `Config` that `withFallbackConfig` gave a parameter. Loaded only where there is one. */

import type { Config } from "effect/Config"
import * as Redacted from "effect/Redacted"
import { describeError, optionOf } from "#seam/Config"
import { fromVariables, readFrom } from "#seam/ConfigProvider"
import * as Effect from "#seam/Effect"
import * as Option from "#seam/Option"
import * as Result from "#seam/Result"
import type { Origin } from "../../Source.js"
import { defaultTexts } from "../describe/defaults.js"
import { type FallbackConfig, type ParamSpec, specWith } from "../describe/param.js"
import { mask } from "../text/escape.js"
import type { Found, Run, Work } from "./found.js"

/** A `Config` does not tell its keys, so it is run on an empty provider that notes what it is asked for. */
function* originOf(config: Config<unknown>): Work<Origin> {
  const asked = new Set<string>()
  const empty = { get: (name: string): undefined => void asked.add(name), names: () => [] }
  yield* Effect.exit(readFrom(fromVariables(Effect.succeed(empty)), config))
  return { _tag: "Source", name: `Config ${[...asked].join(", ")}`.trimEnd() }
}

/** A value as text, for `config explain` and the constraints. */
const textsOf = (param: ParamSpec, value: unknown, at: number): ReadonlyArray<string> =>
  Redacted.isRedacted(value) && !param.value.secret
    ? [mask]
    : (defaultTexts(specWith(param, { byDefault: { value, at, shown: true } })) ?? [])

export function* fromConfig(run: Run, param: ParamSpec, { config, at }: FallbackConfig): Work<Array<Found>> {
  const result = yield* Effect.result(optionOf(config))
  if (Result.isFailure(result)) {
    const error = Result.failureOf(result)
    const reason = (describeError(error, run.env) ?? error.message).replace(/^invalid value for \S+: /, "")
    // Effect's message may quote the value.
    const refusal = param.value.secret ? "it could not be read" : reason
    return [{ origin: yield* originOf(config), texts: [], refusal }]
  }
  const answer = Result.successOf(result)
  if (Option.isNone(answer)) return []
  const { value } = answer
  return [{ origin: yield* originOf(config), texts: textsOf(param, value, at), decoded: { value, at, shown: true } }]
}
