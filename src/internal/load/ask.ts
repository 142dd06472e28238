/** Asks for a required value that no source gave, in the form that fits its type. */

import * as Effect from "#seam/Effect"
import * as Result from "#seam/Result"
import { decode, reasonsOf } from "../chain/decode.js"
import { type Found, onWindows, type Run, split, type Work } from "../chain/found.js"
import { isPlural, type ParamSpec } from "../describe/param.js"
import { warn } from "../output/problems.js"
import { pathKeys } from "../prompt/completePath.js"
import { Prompt } from "../prompt/service.js"

/** `listen-addr` is asked for as "Listen Addr". */
const titleOf = (name: string): string =>
  name
    .replace(/([a-z\d])([A-Z])/g, "$1 $2")
    .split(/[-_. ]+/)
    .map((word) => word.charAt(0).toUpperCase() + word.slice(1))
    .join(" ")

export function* askFor(run: Run, param: ParamSpec): Work<unknown> {
  const prompt = yield* Prompt
  const context = yield* Effect.context<unknown>()
  const message = param.prompt ?? titleOf(param.name)
  const check = (texts: ReadonlyArray<string>): Effect.Effect<unknown, string> => {
    const found: Found = { origin: { _tag: "Prompt" }, texts }
    // Decoding gives its refusals as a value.
    return Effect.flatMap(
      Effect.orDie(
        Effect.provide(
          Effect.gen(() => decode(run, param, found, true)),
          context
        )
      ),
      (decoded) => Effect.mapError(Effect.fromResult(decoded), (refusals) => reasonsOf(param, found, refusals))
    )
  }

  const words = param.value.choices
  if (words === undefined && param.value.json !== "boolean") {
    return yield* prompt.text({
      message,
      default: undefined,
      placeholder: isPlural(param) ? `separate values with "${param.repeat.separator ?? ","}"` : param.description,
      secret: param.value.secret === true,
      accept: (text) =>
        text === "" ? Effect.fail("a value is required") : check(split(param, [text], ",", onWindows(run, "typed"))),
      keys: isPlural(param) ? [] : pathKeys(run, param.value)
    })
  }
  const choices = (words ?? ["true", "false"]).map((word) => ({ label: word, value: word }))
  const { min = 0, max = Number.POSITIVE_INFINITY } = param.repeat
  for (;;) {
    const texts = isPlural(param)
      ? yield* prompt.multiSelect({ message, choices, default: [], min, max, continueLabel: "continue", keys: [] })
      : words === undefined
        ? [String(yield* prompt.confirm({ message, default: false, keys: [] }))]
        : [yield* prompt.select({ message, choices, default: undefined, keys: [] })]
    const result = yield* Effect.result(check(texts))
    if (Result.isSuccess(result)) return Result.successOf(result)
    yield* warn({ message: Result.failureOf(result) })
  }
}
