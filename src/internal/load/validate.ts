/** Runs every `Command.validate` of the loaded commands. */
import * as Effect from "#seam/Effect"
import { type Problem, UsageError } from "../../CliError.js"
import type { Work } from "../chain/found.js"
import { notPromised } from "../describe/command.js"
import type { Loaded } from "./load.js"

/** Fails with all that they object to. */
export function* validate(levels: ReadonlyArray<Loaded>): Work<void> {
  const problems: Array<Problem> = []
  for (const { chain, input } of levels) {
    for (const validator of chain.level.spec.validators) {
      const result = notPromised(validator(input), "Command.validate")
      const message = Effect.isEffect(result) ? yield* result : result
      if (typeof message === "string") problems.push({ kind: "invalidInput", message })
    }
  }
  if (problems.length > 0) yield* new UsageError({ problems })
}
